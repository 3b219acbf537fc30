import { withValidity } from "../../columns/derive.js";
import type { Table } from "../../columns/table.js";
import { isNullable } from "../../core/dtype.js";
import type { DataProblem } from "../../core/errors.js";
import { append } from "../../core/groups.js";
import { withoutRows } from "../../dsl/schema-validate.js";
import { buildTable } from "../../runtime/steps/take-rows.js";
import type { Reading } from "../reading.js";
import type { Judge } from "../rules/judge.js";
import { NO_MISFITS } from "../rules/misfits.js";
import type { Ledger, Page } from "./ledger.js";
import type { BadRow, BadRowOptions } from "./options.js";

/** A table of rows that fit their dtypes, though they may yet break rules. */
interface Batch {
  readonly table: Table;
  readonly page: Page;
  /** The number of the page's first row, as problems count rows. */
  readonly firstRow: number;
  /** Which of the page's rows the table has. */
  readonly rows: Int32Array;
}

/**
 * Passes tables on without their bad rows, each of which goes to `onBadRow` before the table that lacks it.
 * While a rule that reads other rows has no verdict, the tables are held back.
 */
export async function* sifted(
  reading: Reading<Reading["options"] & BadRowOptions>,
  ledger: Ledger,
  tables: AsyncIterable<Table>,
  judge: Judge | undefined,
): AsyncGenerator<Table> {
  const { problems, options } = reading;
  const faults = new Map<number, DataProblem[]>();
  function gatherFaults(): void {
    problems.throwIfAny();
    for (const problem of problems.takeSetAside()) append(faults, problem.row!, problem);
  }

  async function released({ table, page, firstRow, rows }: Batch): Promise<Table> {
    gatherFaults();
    const broken = positionsWhere(rows.length, (i) => faults.has(firstRow + rows[i]));
    const faulty = Array.from(positionsWhere(page.lines.length, (row) => faults.has(firstRow + row)));
    const badRow = (row: number): BadRow => ({
      line: page.lines[row],
      text: page.textOf(row),
      problems: faults.get(firstRow + row)!,
    });
    for (const row of [...page.unparsed, ...faulty.map(badRow)].sort((a, b) => a.line - b.line)) {
      options.signal?.throwIfAborted();
      await options.onBadRow!(row);
    }
    for (const row of faulty) faults.delete(firstRow + row);
    return withoutRows(table, broken);
  }

  const held: Batch[] = [];
  let nextRow = 0;
  for await (const read of tables) {
    gatherFaults();
    const [page, firstRow] = [ledger.turnPage(), nextRow];
    nextRow += read.height;
    const rows = positionsWhere(read.height, (row) => !faults.has(firstRow + row));
    const fitting = withoutMisfits(
      read,
      positionsWhere(read.height, (row) => faults.has(firstRow + row)),
    );
    const locate = (i: number): Pick<DataProblem, "row" | "line"> => ({
      row: firstRow + rows[i],
      line: page.lines[rows[i]],
    });
    const table = judge ? await judge.see(fitting, locate, NO_MISFITS) : fitting;
    held.push({ table, page, firstRow, rows });
    if (!judge?.isWaiting) yield await released(held.pop()!);
  }
  judge?.conclude(NO_MISFITS);
  held.reverse();
  while (held.length > 0) yield await released(held.pop()!);
}

function positionsWhere(length: number, holds: (position: number) => boolean): Int32Array {
  const positions = new Int32Array(length);
  let count = 0;
  for (let position = 0; position < length; position++) if (holds(position)) positions[count++] = position;
  return positions.subarray(0, count);
}

/** The nulls that were refused go with their rows. */
function withoutMisfits(read: Table, misfits: Int32Array): Table {
  const { fields, columns, height } = withoutRows(read, misfits);
  return buildTable(fields, height, (name) =>
    isNullable(fields.get(name)!) ? columns.get(name)! : withValidity(columns.get(name)!, null),
  );
}

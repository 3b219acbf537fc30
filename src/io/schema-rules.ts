import type { Table } from "../columns/table.js";
import { rowsOf } from "../columns/table-rows.js";
import { type Dtype, isNullable } from "../core/dtype.js";
import { fieldsOf, rulesOf } from "../dsl/schema.js";
import type { Catchall, Violation } from "../dsl/schema-rules.js";
import type { AnySchema, ReadOptions } from "./options.js";
import type { Finding } from "./problems.js";
import type { Reading } from "./reading.js";
import { narrowed, withIsoTexts } from "./ruled-columns.js";

/** Rules are users' code, so an abort gets its turn after this many rows. */
const ROWS_A_TURN = 1 << 14;

/** Whether a file may lack this column or struct field, which is then all null. */
export function mayBeMissing(
  options: AnySchema<ReadOptions>,
  path: string,
  dtype: Dtype | undefined,
): boolean {
  if (dtype === undefined || !isNullable(dtype)) return false;
  if (options.missingColumns !== undefined) return options.missingColumns === "null";
  return rulesOf(options.schema)?.optional.has(path) ?? false;
}

/** Why a key that the schema does not name is a problem, if it is one, in the struct at `path` or in the row. */
export function refusalAt(options: AnySchema<ReadOptions>, path: readonly string[]): string | undefined {
  const lack = `has no such ${path.length === 0 ? "column" : "field"}`;
  if (options.extraColumns !== undefined)
    return options.extraColumns === "error" ? `the schema ${lack}` : undefined;
  return rulesOf(options.schema)?.otherKeys(path) === "refused"
    ? `the schema is strict, and ${lack}`
    : undefined;
}

/** What the values under such a key are held to. Like strictness, it gives way to the option `extraColumns`. */
export function catchallAt(options: AnySchema<ReadOptions>, path: readonly string[]): Catchall | undefined {
  const others = options.extraColumns === undefined ? rulesOf(options.schema)?.otherKeys(path) : undefined;
  return others === "refused" ? undefined : others;
}

/** Passes tables on, once what breaks the rules of a schema made by `fromZod` is among the problems. */
export async function* underRules(reading: Reading, tables: AsyncIterable<Table>): AsyncGenerator<Table> {
  const { problems, input } = reading;
  const options: AnySchema<ReadOptions> = reading.options;
  const rules = rulesOf(options.schema);
  if (rules === undefined) return yield* tables;
  const lines: number[] = (reading.lines = []);
  let firstRow = 0;
  function report({ path, ...detail }: Violation): void {
    const column = path.length === 0 ? undefined : path.join(".");
    problems.add("refinement", column, () => ({ ...detail, line: lines[detail.row - firstRow] }));
  }

  let known = 0;
  for await (const read of tables) {
    const table = withIsoTexts(read, rules);
    // A table with misfits holds stand-ins for them, which would break rules that the file does not.
    const isSound = misfitsIn(reading) === known && !problems.findings().some(losesColumn);
    for (let start = 0; isSound && start < table.height; start += ROWS_A_TURN) {
      rules.check(rowsOf(table, start, start + ROWS_A_TURN), report, firstRow + start);
      await input.pause();
    }
    lines.splice(0, table.height);
    [firstRow, known] = [firstRow + table.height, misfitsIn(reading)];
    yield narrowed(table, fieldsOf(options.schema));
  }
}

/** The problems that keep a table from the rules: all but those that the rules themselves find. */
function misfitsIn({ problems, options }: Reading): number {
  const ruled = options.extraColumns === undefined ? ["refinement", "extra-column"] : ["refinement"];
  const misfits = problems.findings().filter(({ kind }) => !ruled.includes(kind));
  return misfits.reduce((total, { count }) => total + count, 0);
}

/** Whether a whole column could not be read, which is recorded once and not for each table. */
function losesColumn({ kind, first }: Finding): boolean {
  return kind === "missing-column" || (kind === "wrong-dtype" && first[0].row === undefined);
}

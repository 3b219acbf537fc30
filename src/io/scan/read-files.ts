import type { Column } from "../../columns/column.js";
import { repeatScalar } from "../../columns/repeat.js";
import type { Table } from "../../columns/table.js";
import { concatTables } from "../../columns/table-rows.js";
import { baseOf, type Fields } from "../../core/dtype.js";
import type { Checked } from "../../plan/checked.js";
import { project } from "../../runtime/steps/take-rows.js";
import { isWanted, startReading, type Summary } from "../reading.js";
import { hasRules, underRules } from "../schema-rules.js";
import type { Batch } from "./batch.js";
import { claim, filesOf, type ScanFile } from "./files.js";
import { mayMatch } from "./may-match.js";
import type { FilesOrigin, ScanOptions } from "./origin.js";
import { checkAgrees, type Constants, constantsOf, storedFields } from "./partitions.js";

/** What a plan asks of its files. */
export interface Demand {
  readonly fields: Fields;
  /** Rows for which any of these is not true will be dropped, so they need not be read. */
  readonly conditions: readonly Checked[];
  readonly batchRows: number;
  /** Whether each batch is done with by the time that the next is asked for. */
  readonly isLent: boolean;
  readonly signal: AbortSignal | undefined;
}

/** Rules are about whole rows and whole files, so a file that is under them is read whole. */
export function isReadWhole({ options }: FilesOrigin): boolean {
  return hasRules(options.schema);
}

/** The rows of each file in turn. One file is open at a time. */
export async function* readFiles(origin: FilesOrigin, demand: Demand): AsyncGenerator<Batch> {
  const files = (await filesOf(origin.sources))
    .map((file) => ({ ...file, constants: constantsOf(file, origin.fields) }))
    .filter(({ constants }) => mayMatch(demand.conditions, (name) => summaryOfConstant(constants, name)));
  if (files.length === 0) yield { table: concatTables(demand.fields, []), file: undefined, firstRow: 0 };

  const { onProgress } = origin.options;
  const isSized = files.every(({ size }) => size !== undefined);
  const totalBytes = isSized ? files.reduce((sum, { size }) => sum + size!, 0) : undefined;
  let bytes = 0;
  for (const file of files) {
    const before = bytes;
    const options: ScanOptions = {
      ...origin.options,
      signal: demand.signal,
      onProgress: onProgress && ((own) => onProgress({ bytes: (bytes = before + own.bytes), totalBytes })),
    };
    yield* readFile(file, file.constants, { ...origin, options }, demand);
  }
}

function summaryOfConstant(constants: Constants, name: string): Summary | undefined {
  return constants.has(name) ? { only: constants.get(name)! } : undefined;
}

async function* readFile(
  file: ScanFile,
  constants: Constants,
  origin: FilesOrigin,
  { fields, conditions, batchRows, isLent, signal }: Demand,
): AsyncGenerator<Batch> {
  claim(file, origin.spentPipes);
  const reading = await startReading(
    file.source,
    origin.options,
    await storedFields(file, constants, origin),
  );
  const { input, problems } = reading;
  /** The rows of the file so far, and those of them that `onBadRow` has not taken. */
  let [rowsRead, firstRow] = [0, 0];
  // Which rows are bad must not depend on the query.
  if (!isReadWhole(origin) && reading.ledger === undefined) {
    reading.narrowing = {
      columns: new Set(fields.keys()),
      isLent,
      admits: (summaryOf) =>
        mayMatch(conditions, (name) => summaryOfConstant(constants, name) ?? summaryOf(name)),
      skipTo: (row) => (firstRow = rowsRead = row),
    };
  }

  function withConstants({ fields: read, columns, height }: Table): Table {
    const all = new Map<string, Column>(columns);
    for (const [column, value] of constants) {
      if (!isWanted(reading, column)) continue;
      const stored = columns.get(column);
      if (stored === undefined)
        all.set(column, repeatScalar(baseOf(origin.fields.get(column)!), value, height));
      else if (problems.total === 0) checkAgrees(stored, value, { file: input.name!, column, row: rowsRead });
    }
    return { fields: new Map([...origin.fields, ...read]), columns: all, height };
  }
  async function* completed(): AsyncGenerator<Table> {
    for await (const table of origin.format.tables(reading, batchRows)) {
      yield constants.size === 0 ? table : withConstants(table);
      rowsRead += table.height;
    }
  }

  try {
    for await (const table of underRules(reading, completed())) {
      problems.throwIfAny();
      signal?.throwIfAborted();
      yield { table: project(table, fields), file: reading.ledger ? undefined : input.name, firstRow };
      firstRow += table.height;
    }
    problems.throwIfAny();
    input.finish();
  } finally {
    await input.close();
  }
}

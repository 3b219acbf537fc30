import type { Table } from "../../columns/table.js";
import { rowsOf } from "../../columns/table-rows.js";

/** Some consecutive rows of a step's input, and where they are, for errors. */
export interface Batch {
  readonly table: Table;
  /** Set while the rows are still those of one named file, one for one. */
  readonly file: string | undefined;
  /** Counted within that file, and otherwise within the step's input. */
  readonly firstRow: number;
}

/** There is always at least one, though it may have no rows. */
export type Batches = AsyncIterable<Batch>;

export function partOf({ table, file, firstRow }: Batch, start: number, end: number): Batch {
  return { table: rowsOf(table, start, end), file, firstRow: firstRow + start };
}

/** Tables that belong to no file, counted from the first. */
export async function* numbered(tables: AsyncIterable<Table> | Iterable<Table>): AsyncGenerator<Batch> {
  let firstRow = 0;
  for await (const table of tables) {
    yield { table, file: undefined, firstRow };
    firstRow += table.height;
  }
}

export async function* tablesOf(batches: Batches): AsyncGenerator<Table> {
  for await (const { table } of batches) yield table;
}

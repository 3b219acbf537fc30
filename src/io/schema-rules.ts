import type { Table } from "../columns/table.js";
import { type Dtype, isNullable } from "../core/dtype.js";
import type { Catchall } from "../dsl/refinements.js";
import { contractOf, refinementsOf } from "../dsl/schema.js";
import { sifted } from "./bad-rows/sift.js";
import type { AnySchema, ReadOptions } from "./options.js";
import type { Reading } from "./reading.js";
import { Judge } from "./rules/judge.js";
import { MisfitWatch } from "./rules/misfits.js";

/** Whether a file may lack this column or struct field, which is then all null. */
export function mayBeMissing(
  options: AnySchema<ReadOptions>,
  path: string,
  dtype: Dtype | undefined,
): boolean {
  if (dtype === undefined || !isNullable(dtype)) return false;
  if (options.missingColumns !== undefined) return options.missingColumns === "null";
  return refinementsOf(options.schema)?.optional.has(path) ?? false;
}

/** Why a key that the schema does not name is a problem, if it is one, in the struct at `path` or in the row. */
export function refusalAt(options: AnySchema<ReadOptions>, path: readonly string[]): string | undefined {
  const lack = `has no such ${path.length === 0 ? "column" : "field"}`;
  if (options.extraColumns !== undefined)
    return options.extraColumns === "error" ? `the schema ${lack}` : undefined;
  return refinementsOf(options.schema)?.otherKeys(path) === "refused"
    ? `the schema is strict, and ${lack}`
    : undefined;
}

/** What the values under such a key are held to. Like strictness, it gives way to the option `extraColumns`. */
export function catchallAt(options: AnySchema<ReadOptions>, path: readonly string[]): Catchall | undefined {
  const others =
    options.extraColumns === undefined ? refinementsOf(options.schema)?.otherKeys(path) : undefined;
  return others === "refused" ? undefined : others;
}

/**
 * Passes tables on, once what breaks the schema's rules is among the problems. A rule that reads other rows is
 * judged after the last table, so whoever takes them must look at the problems once more at the end.
 * With the option `onBadRow`, the tables are without their bad rows instead.
 * @param isWhole whether there is only one table
 */
export async function* underRules(
  reading: Reading,
  tables: AsyncIterable<Table>,
  isWhole = false,
): AsyncGenerator<Table> {
  const { schema }: AnySchema<ReadOptions> = reading.options;
  const judge = schema !== undefined && hasRules(schema) ? new Judge(reading, contractOf(schema)) : undefined;
  if (reading.ledger !== undefined) return yield* sifted(reading, reading.ledger, tables, judge);
  if (judge === undefined) return yield* tables;
  const misfits = new MisfitWatch(reading);
  const lines: number[] = (reading.lines = []);
  let firstRow = 0;
  for await (const table of tables) {
    const [start, ownLines] = [firstRow, Float64Array.from(lines.splice(0, table.height))];
    firstRow += table.height;
    const judged = await judge.see(
      table,
      (row) => ({ row: start + row, line: ownLines[row] }),
      misfits.since(),
    );
    if (isWhole) judge.conclude(misfits.since());
    yield judged;
  }
  if (!isWhole) judge.conclude(misfits.since());
}

/** Whether a schema asks for more than dtypes, so that a reader needs all of its columns and rows. */
export function hasRules(schema: unknown): boolean {
  const { rules, refinements } = contractOf(schema);
  return rules.length > 0 || refinements !== undefined;
}

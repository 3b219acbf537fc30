import { describeValue } from "../../core/describe-value.js";
import { type EnumDtype, type Fields, kindOf } from "../../core/dtype.js";
import { typoHint } from "../../io/typos.js";
import { ask } from "../../sql/database/ask.js";
import type { Doubt } from "../../sql/database/doubts.js";
import { columnLabel } from "../../sql/database/fit.js";
import { readingsOf } from "../../sql/database/readings.js";
import { clause, joined, raw, type Sql, sql } from "../../sql/sql.js";
import type { Remark } from "../check/check-file.js";
import { counted } from "../words.js";
import { commonest, fromTable, type LiveTable } from "./look-up.js";

const MOST_EXAMPLES = 5;
const MOST_TALLIED = 100;

/** PostgreSQL gives at most 1,664 columns. */
const MOST_COUNTS = 1000;

/** Counts the rows that bear out each doubt that the catalog leaves, in one pass. */
export async function checkValues(
  table: LiveTable,
  fields: Fields,
): Promise<{ rows: number; errors: Remark[]; borneOut: Doubt[] }> {
  const doubts = [...readingsOf(table.columns, fields, table.driver.engine).values()].flatMap(
    (reading) => reading.doubts,
  );
  const [rows, ...counts] = await countAll(table, [
    raw("count(*)"),
    ...doubts.map(({ test }) => sql`count(*) FILTER (WHERE ${test})`),
  ]);
  const errors: Remark[] = [];
  for (const [index, doubt] of doubts.entries()) {
    if (counts[index] > 0) errors.push(await describe(table, doubt, counts[index], fields));
  }
  return { rows, errors, borneOut: doubts.filter((_, index) => counts[index] > 0) };
}

async function countAll(table: LiveTable, counts: readonly Sql[]): Promise<number[]> {
  const answers: number[] = [];
  for (let start = 0; start < counts.length; start += MOST_COUNTS) {
    const some = counts.slice(start, start + MOST_COUNTS);
    const dtypes = Object.fromEntries(some.map((_, index) => [`n${index}`, "i64" as const]));
    const [row] = await table.reading(() =>
      ask(table.driver, clause("SELECT", joined(some, ", "), fromTable(table)), dtypes),
    );
    answers.push(...(Object.values(row) as number[]));
  }
  return answers;
}

async function describe(
  table: LiveTable,
  { kind, path, words, test }: Doubt,
  count: number,
  fields: Fields,
): Promise<Remark> {
  const common = { kind, column: path.join("."), count };
  const subject = columnLabel(path);
  const dtype = fields.get(path[0])!;
  if (words === "a null")
    return { ...common, message: `${subject} has ${counted(count, "null")}, but is not nullable` };
  if (kind !== "unknown-enum-value" || kindOf(dtype) !== "enum") {
    return { ...common, message: `${subject} has ${words} in ${counted(count, "row")}` };
  }
  const values = await commonest(table, path[0], test, MOST_TALLIED);
  return {
    ...common,
    message: `${subject} has ${counted(count, "value")} outside its enum`,
    examples: values.slice(0, MOST_EXAMPLES).map(({ value }) => ({
      value,
      message: `found ${describeValue(value)}${typoHint(value, (dtype as EnumDtype).values)}`,
    })),
    values: values.reduce((sum, value) => sum + value.count, 0) === count ? values : undefined,
  };
}

import { col, len, schema, struct } from "typeframe";
import { readParquet, scanParquet, toParquet } from "typeframe/io";
import { expect, test } from "vitest";

// Groups this tall hand their memory on to the next, so whatever still pointed at it would change.
const [GROUP_ROWS, GROUPS] = [17_000, 4];

const ids = Array.from({ length: GROUP_ROWS * GROUPS }, (_, id) => id);
const Rows = schema({ id: "i64", x: "f64?", kind: "str", name: "str" });
const rows = Rows.fromColumns({
  id: ids,
  x: ids.map((id) => (id % 1001 === 0 ? null : (id * 7919) % 10_007)),
  kind: ids.map((id) => `kind ${Math.floor(id / 5000)}`),
  name: ids.map((id) => `name ${id}`),
});
const file = toParquet(rows, { rowGroupRows: GROUP_ROWS });

test("a whole file is read as it was written, again and again", async () => {
  const frames = [await readParquet(file, Rows), await readParquet(file, Rows)];
  expect(frames.map((df) => df.equals(rows))).toEqual([true, true]);
});

test.each([
  ["no fold", (df) => df],
  ["a few groups", (df) => df.groupBy("kind").agg(col("x").sum(), col("name").first(), len())],
  ["a group for each row", (df) => df.groupBy("id", "name").agg(col("x").first(), col("kind").last())],
  ["distinct rows", (df) => df.unique("id")],
  ["distinct structs", (df) => df.select({ both: struct("id", "x", "kind") }).unique()],
  ["a sorted head", (df) => df.sort("id").head(30_000)],
  ["a tail", (df) => df.tail(40_000)],
  ["a fold after another stage", (df) => df.withRowIndex().unique("index")],
])("a scan with %s keeps nothing that the next row group overwrites", async (_, query) => {
  const results = [];
  for (const batchRows of [GROUP_ROWS, 10_000])
    results.push(await query(scanParquet(file, { schema: Rows, batchRows })).collect());
  expect(results.map((df) => df.equals(query(rows)))).toEqual([true, true]);
});

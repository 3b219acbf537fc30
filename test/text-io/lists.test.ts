import { enumOf, LimitError, listOf, schema, structOf } from "typeframe";
import { readJsonBatches, toCsv, toJson } from "typeframe/io";
import { expect, test } from "vitest";
import { collect, csv, dataErrorOf, day, dribble, json, lines } from "./helpers.js";

const Orders = schema({
  tags: listOf(enumOf("new", "gift")),
  lines: listOf(structOf({ sku: "str", net: "decimal[2]", days: listOf("date?").nullable() })).nullable(),
});

test("a list is JSON in either format", () => {
  const frame = Orders.fromRows([
    { tags: ["new", "gift"], lines: [{ sku: "a", net: "1.5", days: ["2026-01-31", null] }] },
    { tags: [], lines: null },
  ]);
  const first = '[{"sku":"a","net":"1.50","days":["2026-01-31",null]}]';
  expect(toJson(frame, { lines: true })).toBe(
    `{"tags":["new","gift"],"lines":${first}}\n{"tags":[],"lines":null}\n`,
  );
  expect(toCsv(frame)).toBe(`tags,lines\n"[""new"",""gift""]","${first.replaceAll('"', '""')}"\n[],\n`);
});

test("an array stays text unless lists are asked for", async () => {
  const text =
    '{"a":[1, 2.5],"b":[[],["2026-01-31",null]],"c":[{"x":1},{"y":[true]}],"d":[],"e":[1,"x"]}\n{"a":[]}';
  expect((await json(text)).values("a")).toEqual(["[1,2.5]", "[]"]);
  const { dtypes, rows } = await json(text, { arrays: "list" });
  expect(dtypes).toEqual({
    a: listOf("f64"),
    b: listOf(listOf("date?")).nullable(),
    c: listOf(structOf({ x: "i64?", y: listOf("bool").nullable() })).nullable(),
    d: listOf("str").nullable(),
    e: listOf("str").nullable(),
  });
  expect(rows()[0]).toMatchObject({ a: [1, 2.5], b: [[], [day("2026-01-31"), null]], d: [], e: ["1", "x"] });
});

test("a column with other values among its arrays is text, with a warning", async () => {
  const { values, warnings } = await json('{"a":[1]}\n{"a":[2]}\n{"a":3}', { arrays: "list" });
  expect(values("a")).toEqual(["[1]", "[2]", "3"]);
  expect(warnings).toEqual([expect.stringContaining("line 3 has a number where most have an array")]);
});

test("a stream's items may turn out to be null", async () => {
  const text = `${lines(10_000, () => '{"a":[1]}')}{"a":[null]}`;
  const batches = await collect(readJsonBatches(dribble(text, 9999), { arrays: "list", batchRows: 5000 }));
  expect(batches.at(-1)!.toRows()).toEqual([{ a: [null] }]);
});

test.each([
  ['"tags":["new","old"]', "tags", 'found "old"'],
  ['"tags":[null]', "tags", "only a nullable dtype holds null"],
  ['"tags":"new"', "tags", "expected list("],
  ['"tags":[],"lines":[{"sku":"a","net":1},{"sku":"b","net":0.001}]', "lines.net", "3 digits"],
  ['"tags":[],"lines":[{"sku":"a","net":1,"days":[[]]}]', "lines.days", "expected date?"],
  ['"tags":[],"lines":[{"sku":"a","nett":1}]', "lines.net", "the nearest key is 'nett'"],
])("{%s} is refused with its row", async (members, column, words) => {
  const error = await dataErrorOf(json(`{"tags":["new","new","new"]}\n{${members}}`, { schema: Orders }));
  expect(error).toMatchObject({ line: 2, row: 1, column, total: 1, message: expect.stringContaining(words) });
});

test("a CSV cell that is not one array is refused, and so are other keys on request", async () => {
  const options = { schema: schema({ a: listOf(structOf({ x: "i64" })) }) };
  const error = await dataErrorOf(csv('a,n\n"[{""x"":1}",1\n[] [],1\n"[{""x"":2}]",1\n', options));
  expect(error.problems.map(({ line }) => line)).toEqual([2, 3]);
  const other = csv('a\n"[{""x"":1},{""x"":1}]"\n"[{""x"":1,""y"":2}]"\n', {
    ...options,
    extraColumns: "error",
  });
  expect(await dataErrorOf(other)).toMatchObject({ column: "a.y", line: 3, row: 1 });
});

test("a later item settles the order of dates", async () => {
  const { values } = await json('{"a":["03/04/2026"]}\n{"a":["04/13/2026"]}', {
    schema: schema({ a: listOf("date") }),
  });
  expect(values("a")).toEqual([[day("2026-03-04")], [day("2026-04-13")]]);
});

test("items that share few keys count towards the limit on sparse cells", async () => {
  const text = JSON.stringify({ a: Array.from({ length: 500 }, (_, key) => ({ [key]: 1 })), b: 1 });
  await expect(json(text, { arrays: "list", limits: { maxSparseCells: 1000 } })).rejects.toThrow(LimitError);
});

import { type Dtype, enumOf, LimitError, schema, structOf } from "typeframe";
import { readJson, readJsonBatches } from "typeframe/io";
import { describe, expect, test } from "vitest";
import { collect, dataErrorOf, day, dribble, json, lines } from "./helpers.js";

const records = (values: readonly string[]): string => lines(values.length, (row) => `{"x": ${values[row]}}`);

test.each([
  '[{"a":1,"b":"é"},{"b":"\\u00e9","a":2}]',
  '\ufeff[\r\n  {\r\n "a": 1, "b": "é" },\r\n {"a": 2, "\\u0062": "é"}\r\n]\r\n',
  '{"a":1,"b":"é"}\n\n{"a":2,"b":"é"}',
  Buffer.from('\ufeff{"a":1,"b":"é"}\r{"a":2,"b":"é"}\r', "utf16le"),
])("an array and JSON Lines are told apart: %#", async (content) => {
  const rows = [
    { a: 1, b: "é" },
    { a: 2, b: "é" },
  ];
  expect((await json(content)).rows()).toEqual(rows);
  expect((await readJson(dribble(content, 1))).toRows()).toEqual(rows);
});

describe("inference, and a schema of the same dtype", () => {
  test.each<[string[], Dtype, unknown[]]>([
    [["1", "null"], "i64?", [1, null]],
    [["1", "1.234", "1E2", "NaN", "-Infinity"], "f64", [1, 1.234, 100, NaN, -Infinity]],
    [["0.5", "100000000000000000000"], "f64", [0.5, 1e20]],
    [["true", "false"], "bool", [true, false]],
    [['"2026-03-14"'], "date", [day("2026-03-14")]],
    [['"2026-03-14"', '"2026-03-14T01:00:00+01:00"'], "datetime", [day("2026-03-14"), day("2026-03-14")]],
    [['"1"', '"NA"', '""', '"\\ud800\\n"'], "str", ["1", "NA", "", "\ud800\n"]],
    [['"a"', "1.50", "true", '{"k": "a b"}'], "str", ["a", "1.50", "true", '{"k":"a b"}']],
    [["[1, [2]]"], "str", ["[1,[2]]"]],
    [["9007199254740993", "0.5"], "str", ["9007199254740993", "0.5"]],
    [["9223372036854775809"], "str", ["9223372036854775809"]],
    [["null"], "str?", [null]],
    [
      ['{"p": {"q": 1}}', "null", '{"p": {"q": 2}, "r": true}'],
      structOf({ p: structOf({ q: "i64" }), r: "bool?" }).nullable(),
      [{ p: { q: 1 }, r: null }, null, { p: { q: 2 }, r: true }],
    ],
  ])("%j", async (cells, dtype, expected) => {
    for (const options of [{}, { schema: schema({ x: dtype }) }]) {
      const { dtypes, values } = await json(records(cells), options);
      expect([dtypes.x, values("x")]).toEqual([dtype, expected]);
    }
  });
});

test("integers past 2^53 stay exact", async () => {
  const { frame } = await json(records(["9007199254740993", "-9223372036854775808"]));
  expect(frame.toRows({ int64: "bigint" })).toEqual([{ x: 9007199254740993n }, { x: -(2n ** 63n) }]);
});

test("a field that first appears in the last record is found", async () => {
  const { frame, dtypes } = await json(`${lines(40_000, (row) => `{"a":${row}}`)}{"__proto__":true,"a":0}`);
  expect(Object.entries(dtypes)).toEqual([
    ["a", "i64"],
    ["__proto__", "bool?"],
  ]);
  expect(Object.values(frame.tail(1).toRows()[0])).toEqual([0, true]);
});

describe("a schema", () => {
  test("takes the usual spellings of dates, and doubts as CSV does", async () => {
    const options = { schema: schema({ x: "date" }) };
    const { values } = await json(records(['"03\\/04\\/2026"', '"03/14/2026"']), options);
    expect(values("x")).toEqual([day("2026-03-04"), day("2026-03-14")]);
    expect((await dataErrorOf(json(records(['"03/04/2026"']), options))).message).toContain("dateOrder");
  });

  test.each<[Dtype, string, unknown]>([
    ["i64", '"1"', "1"],
    ["i64", "null", null],
    ["f64?", '"n/a"', "n/a"],
    ["bool", "1", 1],
    ["date?", '""', ""],
    [enumOf("a").nullable(), '"NA"', "NA"],
    [structOf({ a: "i64" }), "true", true],
  ])("of %j refuses %s", async (dtype, cell, value) => {
    const error = await dataErrorOf(json(`[\n{\n"x": ${cell}}]`, { schema: schema({ x: dtype }) }));
    expect(error).toMatchObject({ column: "x", line: 3, row: 0, value, total: 1 });
  });

  test("names the field of a struct, and an extra one on request", async () => {
    const options = { schema: schema({ x: structOf({ a: "i64" }) }) };
    expect((await dataErrorOf(json(records(['{"a": 0.5}']), options))).column).toBe("x.a");
    const extra = json(records(['{"a": 1}', '{"a": 1, "b": 2}']), { ...options, extraColumns: "error" });
    expect(await dataErrorOf(extra)).toMatchObject({ column: "x.b", line: 2 });
  });

  test("notices a renamed key", async () => {
    const error = await dataErrorOf(json('{"gust": 1}', { schema: schema({ wind: "i64" }) }));
    expect(error.message).toMatch(/'wind': the record has no such field; the nearest key is 'gust'/);
    const { rows, warnings } = await json('{"gust": 1}', { schema: schema({ wind: "i64?" }) });
    expect([rows(), warnings]).toEqual([[{ wind: null }], [expect.stringContaining("'gust'")]]);
  });

  test("warns when text is made of another kind of value", async () => {
    const { warnings } = await json(records(['"a"', "1776", "2"]), { schema: schema({ x: "str" }) });
    expect(warnings).toEqual([expect.stringMatching(/line 2 .* not a string/)]);
  });
});

test("records wrapped in an object give a warning", async () => {
  expect((await json('{"data": [{"a": 1}]}')).warnings).toEqual([expect.stringMatching(/'data'.*one row/)]);
});

test.each([
  ['[{"a":1},\n{"a":', 2, /truncated/],
  ['[{"a":1}', 1, /array is never closed/],
  ['[{"a":1},]', 1, /no comma after a last item/],
  ['{"a":1}\n{"a":01}', 2, /expected a comma or }/],
  ['{"a":1}\n{"a":"x\n{"a":2}', 2, /string is not closed/],
  ['{"a":"\\x"}', 1, /backslash/],
  ['// note\n[{"a":1}]', 1, /no comments/],
  ['[{"a":1}]\n[{"a":2}]', 2, /nothing after the array/],
  ['{"a":1,\n"a":2}', 2, /'a' is repeated/],
  ['[{"a":1},\n7]', 2, /must be an object, not a number/],
  ["a,b\n1,2\n", 1, /not valid JSON/],
  [" \n", undefined, /empty/],
])("%j is refused", async (text, line, message) => {
  const error = await dataErrorOf(json(text));
  expect([error.line, error.message]).toEqual([line, expect.stringMatching(message)]);
});

test("a struct's field that no record has is missing, like a column", async () => {
  const text = '{"at": {"latitude": 1}}';
  const places = (lat: Dtype) => ({ schema: schema({ at: structOf({ lat }) }) });
  expect((await dataErrorOf(json(text, places("f64")))).message).toMatch(/no such field.*'latitude'/);
  expect((await json(text, places("f64?"))).warnings).toEqual([
    "column 'at.lat': no record has this field; the nearest key is 'latitude'",
  ]);
});

test("an array for each column, and a number in quotes, are explained", async () => {
  expect((await json('{"a": [1, 2], "b": [3, 4]}')).warnings).toEqual([expect.stringContaining("one row")]);
  const error = await dataErrorOf(json('{"a": "1"}', { schema: schema({ a: "i64" }) }));
  expect(error.message).toContain("a value in quotes is text");
});

test("a CR that ends a chunk is a line", async () => {
  const error = await dataErrorOf(readJson(dribble('{"a":1}\r{"a":2}\r\n\r{"a":x}', 1)));
  expect(error.line).toBe(4);
});

describe("records that share few keys", () => {
  const diagonal = lines(10_000, (row) => `{"id":${row},"k${row}":1}`);

  test.each([diagonal, lines(10_000, (row) => `{"byUser":{"k${row}":1}}`)])(
    "are too many cells: %#",
    async (text) => {
      for (const reading of [
        () => json(text),
        () => collect(readJsonBatches(dribble(text, 9999), { batchRows: 10 })),
      ]) {
        const error = await reading().catch((thrown) => thrown);
        expect(error).toBeInstanceOf(LimitError);
        expect(error.message).toMatch(/cells.*10,000 rows of 10,001 columns.*limits\.maxSparseCells/);
      }
    },
  );

  test("are read if columns are chosen, or up to the limit", async () => {
    expect((await json(diagonal, { columns: ["id", "k7"] })).frame.height).toBe(10_000);
    const small = lines(200, (row) => `{"k${row}":1}`);
    expect((await json(small, { limits: { maxSparseCells: 40_000 } })).frame.height).toBe(200);
    await expect(json(small, { limits: { maxSparseCells: 39_999 } })).rejects.toThrow(LimitError);
  });

  test("are not those that fill a hundredth of their cells", async () => {
    const { frame } = await json(
      lines(100, (row) => `{"k${row}":null}`),
      { limits: { maxSparseCells: 1 } },
    );
    expect(frame.height).toBe(100);
  });
});

describe("very wide records", () => {
  const keys = Array.from({ length: 5000 }, (_, index) => `k${index}`);
  const rows = [0, 1, 2].map((row) => Object.fromEntries(keys.map((key, index) => [key, row + index])));
  const text = JSON.stringify(rows);

  test("are read across windows", async () => {
    expect((await readJson(dribble(text, 30_000))).toRows()).toEqual(rows);
  });

  test("are not each compared with every column of another schema", async () => {
    const { warnings } = await json(text, {
      schema: schema(Object.fromEntries(keys.map((key) => [`${key}x`, "i64?"]))),
    });
    expect([warnings[0], warnings.at(-1)]).toEqual([
      expect.stringContaining("the nearest key is 'k0'"),
      expect.stringContaining("the records have keys that the schema lacks"),
    ]);
  });
});

test.each([
  [["1", "2.5", '"n/a"', "null"], "'x': the column is text: line 3 has a string where most have a number"],
  [['""', "true", "false"], "line 1 has a string where most have a boolean"],
  [['{"a": 1}', "[]", '{"a": 2}'], "line 2 has an array where most have an object"],
  [['{"a": 1}', '{"a": 2}', '{"a": false}'], "'x.a': the column is text: line 3 has a boolean"],
  [['"Alien"', "1917", '"Heat"'], undefined],
])("a stray value that makes text of %j is pointed to", async (cells, warning) => {
  expect((await json(records(cells))).warnings).toEqual(warning ? [expect.stringContaining(warning)] : []);
});

test("a time finer than microseconds names the option that reads it", async () => {
  const text = '{"at":"2025-05-14T22:00:25.935632809Z"}';
  const [Times, advice] = [
    schema({ at: "datetime" }),
    expect.stringContaining('subMicroseconds: "truncate"'),
  ];
  expect((await dataErrorOf(json(text, { schema: Times }))).message).toEqual(advice);
  expect(await json(text)).toMatchObject({ dtypes: { at: "str" }, warnings: [advice] });
  for (const options of [{}, { schema: Times }]) {
    const { frame, warnings } = await json(text, { ...options, subMicroseconds: "truncate" });
    expect([frame.equals(Times.fromRows([{ at: "2025-05-14T22:00:25.935632Z" }])), warnings]).toEqual([
      true,
      [],
    ]);
  }
});

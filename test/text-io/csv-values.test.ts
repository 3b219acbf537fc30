import { type Dtype, enumOf, schema, structOf } from "typeframe";
import type { CsvOptions } from "typeframe/io";
import { describe, expect, test } from "vitest";
import { csv, dataErrorOf, day, lines } from "./helpers.js";

const column = (cells: readonly string[], delimiter = ","): string =>
  `x${delimiter}n\n${lines(cells.length, (row) => `"${cells[row]}"${delimiter}${row}`)}`;
const declared = (dtype: Dtype) => ({ schema: schema({ x: dtype }) });
const at = (iso: string): Date => new Date(`${iso}Z`);
const MARCH_14 = day("2026-03-14");

describe("inference, and a schema of the same dtype", () => {
  test.each<[string[], Dtype, unknown[]]>([
    [["1", " -2 ", "+3", "−4"], "i64", [1, -2, 3, -4]],
    [["1", "2.5", ".5", "1e3", "-0"], "f64", [1, 2.5, 0.5, 1000, -0]],
    [["NaN", "inf", "-Infinity"], "f64", [NaN, Infinity, -Infinity]],
    [["1.234", "5.678"], "f64", [1.234, 5.678]],
    [["1,234", "1,234,567"], "i64", [1234, 1234567]],
    [["1,234", "2.5", "12,34,567.5"], "f64", [1234, 2.5, 1234567.5]],
    [["1,234", "0,5"], "f64", [1.234, 0.5]],
    [["1.234", "1.234,5"], "f64", [1234, 1234.5]],
    [["1 234,5", "1\u00a0000", "1'000"], "f64", [1234.5, 1000, 1000]],
    [["NA", "1", "n/a", "NULL", "#N/A", ""], "i64?", [null, 1, null, null, null, null]],
    [["TRUE", "false", " True"], "bool", [true, false, true]],
    [["NA", "US", "NULL", ""], "str", ["NA", "US", "NULL", ""]],
    [["NA", "NA"], "str", ["NA", "NA"]],
    [["10001", "00501"], "str", ["10001", "00501"]],
    [["+14155550123"], "str", ["+14155550123"]],
    [["192.168.100.200"], "str", ["192.168.100.200"]],
    [["1", "9223372036854775808"], "str", ["1", "9223372036854775808"]],
    [["9007199254740993", "0.5"], "str", ["9007199254740993", "0.5"]],
    [["1e999"], "str", ["1e999"]],
    [
      ["2026-03-14", "2026/3/14", "14 Mar 2026", "March 14th, 2026", "Sat, 14-Mar-2026"],
      "date",
      Array(5).fill(MARCH_14),
    ],
    [["03/04/2026", "14/03/2026"], "date", [day("2026-04-03"), MARCH_14]],
    [["3/4/2026", "3/14/2026"], "date", [day("2026-03-04"), MARCH_14]],
    [
      ["01.01.2026", "0001-01-01", "9999-12-31"],
      "date",
      [day("2026-01-01"), day("0001-01-01"), day("9999-12-31")],
    ],
    [
      ["2026-03-14", "2026-03-14 09:30", "3/14/2026 12:05 AM"],
      "datetime",
      [MARCH_14, at("2026-03-14T09:30"), at("2026-03-14T00:05")],
    ],
    [
      ["2026-03-14T09:30:00.25+01:00", "14 Mar 2026 1:00:00 pm GMT"],
      "datetime",
      [at("2026-03-14T08:30:00.25"), at("2026-03-14T13:00")],
    ],
    [["2026-02-29"], "str", ["2026-02-29"]],
    [["2026-03-14T09:30:00.123456789"], "str", ["2026-03-14T09:30:00.123456789"]],
  ])("%j is %s", async (cells, dtype, expected) => {
    for (const options of [{}, declared(dtype)]) {
      const { dtypes, values } = await csv(column(cells), options);
      expect([dtypes.x, values("x")]).toEqual([dtype, expected]);
    }
  });

  test("long integers stay exact", async () => {
    const integers = [1n, 9007199254740993n, -(2n ** 63n), 2n ** 63n - 1n];
    const { frame } = await csv(column(integers.map(String)));
    expect(frame.toRows({ int64: "bigint" }).map(({ x }) => x)).toEqual(integers);
  });
});

describe("the last row of a long file counts", () => {
  const ROWS = 60_000;
  test.each<[string, string, Dtype, unknown]>([
    ["7", "0.5", "f64", 7],
    ["7", "5000000000", "i64", 7],
    ["7.50", "x", "str", "7.50"],
    ["NA", "x", "str", "NA"],
    ["NA", "7", "i64?", null],
    ["1,234", "0,5", "f64", 1.234],
    ["03/04/2026", "03/14/2026", "date", day("2026-03-04")],
    ["2026-03-14", "2026-03-14 09:30", "datetime", MARCH_14],
  ])("%s and then %s", async (usual, last, dtype, first) => {
    const { frame, dtypes } = await csv(column([...Array(ROWS).fill(usual), last]));
    expect([dtypes.x, frame.height, frame.head(1).toRows()[0].x]).toEqual([dtype, ROWS + 1, first]);
  });
});

describe.each<[string, string, Dtype, RegExp, CsvOptions, unknown]>([
  ["1,234", ",", "f64", /"1,234" is ambiguous.*decimal/, { decimal: "," }, 1.234],
  ["1,234", ",", "i64", /"1,234" is ambiguous.*decimal/, { decimal: { x: "." } }, 1234],
  ["1.234", ";", "f64", /"1.234" is ambiguous.*decimal/, { decimal: "," }, 1234],
  [
    "03/04/2026",
    ",",
    "date",
    /ambiguous.*dateOrder to "dmy" or "mdy"/,
    { dateOrder: "mdy" },
    day("2026-03-04"),
  ],
  ["3/14/26", ",", "date", /two digits.*centuryFrom/, { centuryFrom: 1930 }, MARCH_14],
])("%s between %j is in doubt as %s", (cell, delimiter, dtype, message, settling, value) => {
  const text = column([cell], delimiter);

  test("which is an error under a schema", async () => {
    const error = await dataErrorOf(csv(text, declared(dtype)));
    expect(error).toMatchObject({
      column: "x",
      line: 2,
      value: cell,
      message: expect.stringMatching(message),
    });
  });

  test("and a warning without one, which leaves text", async () => {
    const { values, warnings } = await csv(text);
    expect([values("x"), warnings]).toEqual([[cell], [expect.stringMatching(message)]]);
  });

  test("until an option settles it", async () => {
    expect((await csv(text, settling)).values("x")).toEqual([value]);
    expect((await csv(text, { ...settling, ...declared(dtype) })).values("x")).toEqual([value]);
  });
});

test("other columns say whether 1.234 is in doubt", async () => {
  expect((await csv("x;y\n1.234;0.5\n")).values("x")).toEqual([1.234]);
  expect((await csv("x\ty\n1.234\t1\n")).values("x")).toEqual([1.234]);
  expect((await csv("x\ty\n1.234\t0,5\n")).values("x")).toEqual(["1.234"]);
});

describe("a schema", () => {
  test.each<[Dtype, string[], unknown[]]>([
    ["i64", ["007", "12.0", "1.2e1", "-0", "1.000"], [7, 12, 12, 0, 1]],
    ["u32", ["0", "4294967295"], [0, 4294967295]],
    ["f64", ["123456789012345680000", "1152921504606846976"], [123456789012345680000, 2 ** 60]],
    ["date", ["20260314", "2026-03-14 00:00:00"], [MARCH_14, MARCH_14]],
    [enumOf("NA", "b").nullable(), ["NA", " b ", "NULL"], ["NA", "b", null]],
    [structOf({ a: "i64" }).nullable(), ['{""a"": 1}', "NA"], [{ a: 1 }, null]],
  ])("of %j takes %j", async (dtype, cells, expected) => {
    expect((await csv(column(cells), declared(dtype))).values("x")).toEqual(expected);
  });

  test.each<[Dtype, string[], RegExp]>([
    ["i64", ["1.5"], /expected i64, found "1.5"/],
    ["i64", ["1.234"], /separates thousands/],
    ["i64", ["1.0000000000000000001"], /expected i64/],
    ["i64", ["9223372036854775808"], /cannot hold that integer/],
    ["i64", ["NA"], /means null/],
    ["u32", ["-1"], /expected u32/],
    ["u32", ["4294967296"], /expected u32/],
    ["f64", ["9007199254740993"], /cannot hold that integer/],
    ["f64", ["1.5", "2,5"], /differs from that of "1.5" on line 2/],
    ["f64", ["(5.00)"], /minus sign/],
    ["date", ["14/03/2026", "03/14/2026"], /order differs/],
    ["date", ["46095"], /spreadsheet's day number/],
    ["date", ["2026-03-14 09:30"], /only a datetime/],
    ["bool", ["maybe"], /a bool is written true or false/],
    ["i64?", ["\\N"], /list it in the option nullValues/],
    [enumOf("rain", "sun"), ["rian"], /did you mean 'rain'/],
    [enumOf("rain", "sun"), ["snow"], /found "snow"$/],
    [structOf({ a: "i64" }), ["{oops"], /expected struct/],
  ])("of %j refuses %j", async (dtype, cells, message) => {
    const error = await dataErrorOf(csv(column(cells), declared(dtype)));
    expect(error).toMatchObject({ total: 1, line: cells.length + 1, value: cells.at(-1) });
    expect(error.message).toMatch(message);
  });

  test("of an enum takes accents however they are encoded", async () => {
    const read = await csv(column(["Zu\u0308rich"]), declared(enumOf("Z\u00fcrich")));
    expect(Object.values(read.rows()[0])).toContain("Z\u00fcrich");
  });

  test("gives one error, with the earliest problems and their total", async () => {
    const text = `a,b\n${lines(500, (row) => `${row % 2 ? "x" : row},${row === 2 ? "" : "t"}`)}`;
    const error = await dataErrorOf(csv(text, { schema: schema({ a: "i64", b: "str" }) }));
    expect(error).toMatchObject({ line: 3, row: 1, column: "a", value: "x", expected: "i64", total: 251 });
    expect(error.problems.map(({ line }) => line)).toEqual([3, 4, 5, 7, 9, 11, 13, 15, 17, 19]);
    expect(error.message).toContain("251 problems");
  });
});

test("one stray value in a column of numbers is pointed out, but a leading zero is not", async () => {
  expect((await csv(column(["1", "2", "#DIV/0!"]))).warnings).toEqual([
    expect.stringMatching(/"#DIV\/0!" on line 4/),
  ]);
  expect((await csv(column(["1", "2", "007"]))).warnings).toEqual([]);
});

test("dtypes and null texts can be given", async () => {
  const { rows } = await csv("a,b,c\n1,-999,-999\n2,3,NA\n", { dtypes: { a: "str" }, nullValues: ["-999"] });
  expect(rows()).toEqual([
    { a: "1", b: null, c: null },
    { a: "2", b: 3, c: "NA" },
  ]);
});

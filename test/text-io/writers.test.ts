import fc from "fast-check";
import { type Dtype, type Dtypes, enumOf, frame, schema, structOf } from "typeframe";
import { type CsvWriteOptions, toCsv, toJson } from "typeframe/io";
import { describe, expect, test } from "vitest";
import { csv, json } from "./helpers.js";

const AWKWARD = [
  "",
  " ",
  "NA",
  "null",
  "a,b",
  "a;b",
  '"',
  "\n",
  "\r",
  "\ufeffx",
  "007",
  "=1",
  "sep=;",
  "[{",
  "\0",
  "__proto__",
];
const texts = fc.oneof(
  fc.constantFrom(...AWKWARD),
  fc.string({ unit: "binary", maxLength: 4 }),
  fc.string({ maxLength: 20 }),
);
const days = fc.oneof(fc.integer({ min: -1e5, max: 1e5 }), fc.integer({ min: -99_999_999, max: 99_999_999 }));
const isoDay = (count: number): string => new Date(count * 86_400_000).toISOString().split("T")[0];

const FLAT: [Dtype, fc.Arbitrary<unknown>][] = [
  ["i64", fc.oneof(fc.integer(), fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }))],
  ["u32", fc.nat({ max: 2 ** 32 - 1 })],
  ["f64", fc.oneof(fc.double(), fc.constantFrom(NaN, -0, Infinity, -Infinity, 1.234, 1e20, 2 ** 63))],
  ["str", texts],
  ["bool", fc.boolean()],
  ["date", days.map(isoDay)],
  [
    "datetime",
    fc
      .tuple(days, fc.nat(999_999))
      .map(([count, micros]) => `${isoDay(count)}T23:59:58.${String(micros).padStart(6, "0")}`),
  ],
  [enumOf(...AWKWARD), fc.constantFrom(...AWKWARD)],
];

type Typed = [dtype: Dtype, values: fc.Arbitrary<unknown>];

function members(depth: number): fc.Arbitrary<[Dtypes, fc.Arbitrary<object>]> {
  const structs = () => members(depth - 1).map(([dtypes, values]): Typed => [structOf(dtypes), values]);
  const base =
    depth === 0
      ? fc.constantFrom(...FLAT)
      : fc.oneof({ weight: 5, arbitrary: fc.constantFrom(...FLAT) }, structs());
  const typed = fc.tuple(base, fc.boolean()).map(([[dtype, values], nullable]): Typed => {
    if (!nullable) return [dtype, values];
    return [
      typeof dtype === "string" ? (`${dtype}?` as Dtype) : dtype.nullable(),
      fc.option(values, { freq: 2 }),
    ];
  });
  return fc
    .uniqueArray(fc.tuple(texts, typed), { minLength: 1, maxLength: 4, selector: ([name]) => name })
    .map((named) => [
      Object.fromEntries(named.map(([name, [dtype]]) => [name, dtype])),
      fc
        .tuple(...named.map(([, [, values]]) => values))
        .map((row) => Object.fromEntries(named.map(([name], at) => [name, row[at]]))),
    ]);
}

const frames = members(2).chain(([dtypes, row]) =>
  fc.tuple(fc.constant(schema(dtypes)), fc.array(row, { maxLength: 6 })),
);

describe("given the schema, any frame comes back exactly", () => {
  const writeOptions = fc.constantFrom<CsvWriteOptions>(
    {},
    {},
    { delimiter: "\t" },
    { delimiter: ";" },
    { delimiter: ";", decimal: "," },
    { decimal: "," },
  );

  test.each([
    ["CSV", csv, writeOptions.map((options) => (df: never) => toCsv(df, options))],
    ["JSON", json, fc.boolean().map((lines) => (df: never) => toJson(df, { lines }))],
  ])("from %s", async (_, read, writers) => {
    const property = fc.asyncProperty(frames, writers, async ([Schema, rows], write) => {
      const written = Schema.fromRows(rows as never);
      const back = (await read(write(written as never), { schema: Schema })).frame;
      // The rows tell -0 from 0, and `equals` sees microseconds.
      expect(back.toRows({ int64: "bigint" })).toEqual(written.toRows({ int64: "bigint" }));
      expect(back.equals(written)).toBe(true);
    });
    await fc.assert(property, { seed: 5, numRuns: Number(process.env.RUNS ?? 400) });
  });

  test.each<[Dtypes, object[]]>([
    [{ a: "str?" }, [{ a: null }, { a: "" }, { a: "NA" }, { a: null }]],
    [{ a: "i64?" }, [{ a: null }, { a: 1 }, { a: null }]],
    [
      { a: "str?", b: "str?" },
      [
        { a: null, b: null },
        { a: "", b: "" },
      ],
    ],
  ])("even the null rows of %j", async (dtypes, rows) => {
    const Schema = schema(dtypes);
    expect((await csv(toCsv(Schema.fromRows(rows as never)), { schema: Schema })).rows()).toEqual(rows);
  });
});

const Sample = schema({ n: "i64?", x: "f64?", s: "str?", at: "datetime?" });
const sample = Sample.fromRows([
  { n: -1, x: 2, s: 'a "b"', at: "2026-03-14T09:30:00.000001Z" },
  { n: 2, x: NaN, s: "", at: "2026-03-14T09:30:00Z" },
  { n: null, x: null, s: null, at: null },
]);

test("CSV is RFC 4180, and infers back to the same dtypes", async () => {
  const text = 'n,x,s,at\n-1,2.0,"a ""b""",2026-03-14T09:30:00.000001Z\n2,NaN,"",2026-03-14T09:30:00Z\n,,,\n';
  expect(toCsv(sample)).toBe(text);
  expect((await csv(text, { emptyRows: "keep" })).frame.equals(sample)).toBe(true);
  expect(toCsv(sample.head(1).select("n", "x"), { header: false })).toBe("-1,2.0\n");
});

test("JSON is valid, whatever the floats", () => {
  expect(JSON.parse(toJson(sample))[1]).toEqual({ n: 2, x: "NaN", s: "", at: "2026-03-14T09:30:00Z" });
  expect(JSON.parse(toJson(sample.head(0)))).toEqual([]);
});

test("a spreadsheet gets a mark, CRLF and its own datetimes, and never a formula", () => {
  expect(toCsv(sample.slice(1, 1), { spreadsheet: true })).toBe(
    '\ufeffn,x,s,at\r\n2,NaN,"",2026-03-14 09:30:00\r\n',
  );
  const formulas = frame({
    "=A1": ["+1", "-2", "@SUM(A1)", "\t=1", " =1", "a=1"],
    n: [-1, -1, -1, -1, -1, -1],
  });
  const rows = ["\ufeff'=A1,n", "'+1,-1", "'-2,-1", "'@SUM(A1),-1", `"'\t=1",-1`, "' =1,-1", "a=1,-1", ""];
  expect(toCsv(formulas, { spreadsheet: true }).split("\r\n")).toEqual(rows);
});

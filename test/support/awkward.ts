import { enumOf, listOf, structOf } from "typeframe";
import { columnFromScalars } from "../../src/columns/build.js";
import type { Column } from "../../src/columns/column.js";
import type { Table } from "../../src/columns/table.js";
import { baseOf, type Dtype, isNullable, withNullability } from "../../src/core/dtype.js";
import { scalarParser } from "../../src/core/js-values.js";

/** A seeded source of choices (mulberry32). */
export class Random {
  #state: number;

  constructor(seed: number) {
    this.#state = seed;
  }

  /** A whole number from 0 up to, but not including, `limit`. */
  below(limit: number): number {
    this.#state = (this.#state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.#state ^ (this.#state >>> 15), 1 | this.#state);
    mixed = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed;
    return Math.floor((((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32) * limit);
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }
}

const around = (edge: bigint): bigint[] => [edge - 1n, edge, edge + 1n, -edge - 1n, -edge, 1n - edge];

const SMALL = [0, 1, -1, 2, -2, 3, 7, -7, 8, 10, 63, 64];
const INT32 = [...SMALL, 46_340, 46_341, 2 ** 30, 2 ** 31 - 2, 2 ** 31 - 1, 1 - 2 ** 31, -(2 ** 31)];
const SAFE = [0, 1, -1, 3, ...around(2n ** 31n), ...around(2n ** 32n), 94_906_267, ...around(2n ** 53n - 2n)];
const WIDE = [
  0,
  1,
  -1,
  5,
  3_037_000_500,
  ...around(2n ** 53n),
  ...around(2n ** 62n),
  ...around(2n ** 63n - 2n),
  -(2n ** 63n),
];
const FLOATS = [
  0,
  -0,
  1,
  -1,
  0.5,
  -0.5,
  1.5,
  2.5,
  -2.5,
  0.1,
  2.675,
  3,
  1e-7,
  1e16,
  1e300,
  5e-324,
  NaN,
  Infinity,
  -Infinity,
];
const EDGE_FLOATS = [
  2 ** 31,
  2 ** 32 - 0.5,
  2 ** 32,
  2 ** 51 + 0.5,
  2 ** 53,
  2 ** 53 + 2,
  2 ** 62,
  2 ** 63,
  -(2 ** 63),
  NaN,
];
const TEXTS = [
  "",
  "a",
  "A",
  "ab",
  " ab\t",
  "ß",
  "\u0085x\ufeff",
  "\uffff",
  "😀",
  "a😀b",
  'q"\n`${x}',
  "__proto__",
  "M",
];
const NUMERALS = [
  "0",
  "-0",
  "+7",
  "1.5",
  "1e3",
  "inf",
  "NaN",
  " 1",
  "4294967296",
  "9007199254740993",
  "-9223372036854775808",
  "9223372036854775808",
];
const DATES = [
  "1970-01-01",
  "1969-12-31",
  "2000-02-29",
  "1900-03-01",
  "2024-12-30",
  "0001-01-01",
  "9999-12-31",
];
const MODERN = [
  "1970-01-01T00:00:00Z",
  "1969-12-31T23:59:59.999Z",
  "1970-01-01T00:35:47.483Z",
  "2024-02-29T13:14:15.678Z",
];

/** On each side of Berlin's changes of clock, and at a local midnight. */
const CLOCK_CHANGES = [
  "2024-03-31T00:59:59.999Z",
  "2024-03-31T01:00:00Z",
  "2024-03-30T01:30:00Z",
  "2024-10-27T00:30:00Z",
  "2024-10-27T01:30:00Z",
  "2023-12-31T23:00:00Z",
];
const PRICES = ["0", "0.01", "-0.01", "0.5", "1.5", "-2.5", "2.25", "19.99", "21474836.47"];
const FORTUNES = [
  "0",
  "1",
  "-0.05",
  "90071992547409.91",
  "-90071992547409.93",
  "92233720368547758.07",
  "-92233720368547758.08",
];
const DURATIONS = ["0s", "1us", "-1us", "1500us", "1s", "-90m", "1d", "-36h", "400d"];

export const SIZE = enumOf("S", "M", "L");
export const LETTER = enumOf("a", "M", "😀");

/** For each kind of column, its dtype and the values that are most likely to break something. */
export const AWKWARD: Readonly<Record<string, readonly [Dtype, readonly unknown[]]>> = {
  small: ["i64", SMALL],
  positive: ["i64", [1, 2, 3, 5, 1000]],
  int32: ["i64", INT32],
  safe: ["i64", SAFE],
  wide: ["i64", WIDE],
  count: ["u32", [0, 1, 2, 255, 2 ** 31 - 1, 2 ** 31, 2 ** 32 - 1]],
  float: ["f64", FLOATS],
  edge: ["f64", EDGE_FLOATS],
  flag: ["bool", [true, false]],
  other: ["bool", [true, false]],
  text: ["str", TEXTS],
  label: ["str", ["S", "M", "L"]],
  numeral: ["str", NUMERALS],
  stamp: ["str", [...DATES, "2023-02-29", "2024-02-29 13:14:15", "31/01/2026"]],
  date: ["date", DATES],
  time: ["datetime", MODERN],
  far: ["datetime", [...MODERN, ...DATES]],
  clock: ["datetime", [...MODERN, "2024-03-31T02:30:00Z", "2024-10-27T02:30:00Z"]],
  zoned: ["datetime[Europe/Berlin]", [...MODERN, ...CLOCK_CHANGES]],
  wait: ["duration", DURATIONS],
  age: ["duration", ["0s", "1d", "-104250d", "104249d", "100000000d", "-100000000d"]],
  price: ["decimal[2]", PRICES],
  fortune: ["decimal[2]", FORTUNES],
  rate: ["decimal[6]", ["0", "1", "0.000001", "0.19", "-0.125", "2.5"]],
  size: [SIZE, SIZE.values],
  letter: [LETTER, LETTER.values],
  numbers: [listOf("i64?"), [[], [null], [1], [3, null, 1, 3], [-7, 2], [2n ** 62n, 2n ** 62n]]],
  floats: [listOf("f64"), [[], [0.5], [NaN, 1], [2.5, -1, 2.5]]],
  words: [listOf("str?"), [[], [""], ["b", "a", "b"], ["😀", null, "M"]]],
  flags: [listOf("bool"), [[], [true], [false, true], [false]]],
  pair: [
    structOf({ n: "i64?", s: "str" }),
    [
      { n: 1, s: "a" },
      { n: null, s: "a" },
      { n: 2n ** 60n, s: "" },
    ],
  ],
};

/** Each awkward column twice: as it is, and nullable with a `?` after its name. */
export const AWKWARD_FIELDS: ReadonlyMap<string, Dtype> = new Map(
  Object.entries(AWKWARD).flatMap(([name, [dtype]]) => [
    [name, dtype],
    [`${name}?`, withNullability(dtype, true)],
  ]),
);

export type JsRow = Record<string, unknown>;

export function awkwardRows(random: Random, height: number): JsRow[] {
  const valueOf = ([name, dtype]: [string, Dtype]): unknown =>
    isNullable(dtype) && random.below(4) === 0 ? null : random.pick(AWKWARD[name.replace("?", "")][1]);
  return Array.from({ length: height }, () =>
    Object.fromEntries([...AWKWARD_FIELDS].map((field) => [field[0], valueOf(field)])),
  );
}

/** The rows as a table whose null slots hold rubbish, as the column layout allows. */
export function awkwardTable(rows: readonly JsRow[]): Table {
  const columns = [...AWKWARD_FIELDS].map(([name, dtype]): [string, Column] => {
    const parse = scalarParser(dtype);
    return [
      name,
      withRubbish(
        columnFromScalars(
          baseOf(dtype),
          rows.map((row) => parse(row[name])!),
        ),
      ),
    ];
  });
  return { fields: AWKWARD_FIELDS, columns: new Map(columns), height: rows.length };
}

function withRubbish(column: Column): Column {
  if (column.storage === "struct" || column.storage === "list" || column.storage === "text") return column;
  const { values, validity } = column;
  validity?.forEach((valid, row) => {
    if (valid === 1) return;
    if (values instanceof BigInt64Array) values[row] = [0n, -1n, -(2n ** 63n)][row % 3];
    else values[row] = column.storage === "bool" ? row & 1 : [0, -(2 ** 31), 2 ** 53 - 1][row % 3];
  });
  return column;
}

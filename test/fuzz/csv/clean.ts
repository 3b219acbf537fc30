import type { Random } from "../mutate.js";

/** A cell as it is written, and as `toRows` gives it. */
type Cell = readonly [text: string, value: unknown];

export interface CleanFile {
  readonly text: string;
  readonly dtypes: Record<string, string>;
  readonly rows: Record<string, unknown>[];
}

const WORDS = ["red", "Oslo", "tea", "Zoë", "north", "late", "Ann Lee", "it's", "São Paulo", "box"];
const PROSE = [
  "Lee, Cy",
  'said "no"',
  "a; b",
  "12 Main St\nOslo, Norway",
  "one\ntwo",
  '5" nail',
  "C:\\temp",
  "x | y",
];
const DAY_MILLIS = 86_400_000;

const same = (text: string): Cell => [text, text];
const number = (text: string): Cell => [text, Number(text)];
const time = (millis: number, length: number): Cell => [
  new Date(millis).toISOString().slice(0, length),
  new Date(millis),
];

const COLUMNS: readonly (readonly [name: string, dtype: string, cell: (random: Random) => Cell])[] = [
  ["id", "i64", (random) => number(`${random.int(1, 99_999)}`)],
  ["Year", "i64", (random) => number(`${random.int(1990, 2030)}`)],
  ["change", "i64", (random) => number(`${random.int(1, 50) * random.pick([-1, 1])}`)],
  ["Price (EUR)", "f64", (random) => number((random.next() * 2000).toFixed(2))],
  ["score", "f64", (random) => number(`${random.next() * 10 ** random.int(-9, 3)}`)],
  [
    "is_paid",
    "bool",
    (random) =>
      random.pick<Cell>([
        ["true", true],
        ["false", false],
      ]),
  ],
  ["Order date", "date", (random) => time(random.int(0, 25_000) * DAY_MILLIS, 10)],
  ["createdAt", "datetime", (random) => time(random.int(0, 2e9) * 1000, 19)],
  ["city", "str", (random) => same(random.pick(WORDS))],
  ["Name", "str", (random) => same(random.pick(WORDS))],
  ["note", "str", (random) => same(random.pick(random.chance(0.5) ? PROSE : WORDS))],
  ["sku", "str", (random) => same(`AB-${random.int(100, 9999)}`)],
  ["zip", "str", (random) => same(`0${random.int(1000, 9999)}`)],
  ["email", "str", (random) => same(`user${random.int(1, 99)}@example.com`)],
];

/** A table such as a program exports: one header, one way to write each column, and quotes where they are due. */
export function cleanFile(random: Random): CleanFile {
  const columns = random.list(random.pick([1, 2, 2, 3, 4, 6, 20]), (index) => {
    const [name, dtype, cell] = random.pick(COLUMNS);
    return { name: index === 0 ? name : `${name}_${index}`, dtype, cell, nulls: random.pick([0, 0, 0.3]) };
  });
  // The first row is full, so that each column has a dtype, and so is the first column, so that no row is blank.
  const cells = random.list(random.pick([1, 2, 3, 10, 150]), (row) =>
    columns.map(({ cell, nulls }, index): Cell =>
      row * index > 0 && random.chance(nulls) ? ["", null] : cell(random),
    ),
  );
  const delimiter = random.pick([",", ";", "\t", "|"]);
  const quotesAll = random.chance(0.2);
  const needsQuotes = (text: string): boolean =>
    quotesAll
      ? text !== ""
      : text.includes(delimiter) || (columns.length === 1 ? /["\n,;|]/ : /["\n]/).test(text);
  const field = (text: string): string => (needsQuotes(text) ? `"${text.replaceAll('"', '""')}"` : text);
  const lines = [columns.map(({ name }) => name), ...cells.map((row) => row.map(([text]) => text))];
  const lineEnd = random.pick(["\n", "\r\n"]);
  return {
    text: lines.map((texts) => texts.map(field).join(delimiter) + lineEnd).join(""),
    dtypes: Object.fromEntries(
      columns.map(({ name, dtype }, index) => [
        name,
        cells.some((row) => row[index][1] === null) ? `${dtype}?` : dtype,
      ]),
    ),
    rows: cells.map((row) => Object.fromEntries(columns.map(({ name }, index) => [name, row[index][1]]))),
  };
}

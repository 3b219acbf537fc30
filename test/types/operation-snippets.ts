import { operations } from "../../src/ops/table.js";
import { COLUMNS, DTYPE_OF_COLUMN, PLAIN_COLUMNS } from "./every-dtype.js";

const LITERALS = ["2", "0", "0.5", "3n", '"A"', '"2026-01-31"', '"36h"', "true", "null", "new Date(0)"];

/** Arguments to try for each kind of parameter. A new kind fails here until it has some. */
const SAMPLES = {
  integer: ["1"],
  count: ["1"],
  size: ["2"],
  fraction: ["0.5"],
  number: ["2"],
  text: ['"x"', '"y"', '"z"'],
  pattern: ["/a/"],
  interval: ['"1d"'],
  span: ['"1mo2d"'],
  zone: ['"Europe/Berlin"'],
  anyZone: ['"Europe/Berlin"', "null"],
  flags: ["true"],
  keys: ['"date_"', '["i64", "str"]', '"nope"'],
  texts: ['["low", "high"]'],
  body: ["element()", "element().gt(1)", "element().sum()", "element().str.lenChars()", "element().shift()"],
  function: ["() => JSON.parse('0')"],
  dtype: Object.values(DTYPE_OF_COLUMN),
  list: ["[]", '["A", "C"]', "[1, 0.5, null]", ...LITERALS.map((literal) => `[${literal}]`)],
};

const product = (lists) =>
  lists.reduce((tuples, list) => tuples.flatMap((tuple) => list.map((item) => [...tuple, item])), [[]]);

function settingSamples({ name, accepts }) {
  const values =
    accepts === "flag"
      ? ["true", "false"]
      : typeof accepts === "string"
        ? SAMPLES[accepts]
        : accepts.map((choice) => `"${choice}"`);
  return values.map((value) => `{ ${name}: ${value} }`);
}

/** One mistake at a time: of two in one call, each checker may name another. */
const RECODED = LITERALS.flatMap((literal) => [
  [`[${literal}]`, "[null]"],
  ["[null]", `[${literal}]`],
]);

/** Where the rule's `conflict` ties its arguments together. The compiler leaves that to run time. */
const TIED = {
  "str.toDate": [[], ['"%d.%m.%Y"'], ['"%d.%m.%Y"', "{ strict: false }"], ["{ strict: false }"]],
  "str.toDatetime": [[], ["{ strict: false }"], ['"%Y-%m-%d %H"', '{ subMicroseconds: "error" }']],
  ewmMean: [["{ alpha: 0.5 }"]],
  replace: RECODED,
  replaceStrict: [
    ...RECODED.filter(([, value]) => !value.includes('"')),
    ...["null", "1", "0.5"].map((value) => ["[null]", "[2]", `{ default: ${value} }`]),
    ...SAMPLES.dtype.flatMap((dtype) =>
      ["1", '"A"'].map((value) => ["[]", value, `{ returnDtype: ${dtype} }`]),
    ),
  ],
  cut: [
    ...["[1]", "[0.5]", '["2026-01-31"]', '["36h"]'].map((breaks) => [breaks]),
    ["[1]", '{ labels: ["low", "high"] }'],
  ],
};

function trailingArguments({ parameters = [], settings = [] }, withSettings) {
  const samples = (given) => product(given.map(({ accepts }) => SAMPLES[accepts]));
  const required = samples(parameters.filter(({ fallback }) => fallback === undefined));
  if (!withSettings || settings.length === 0) return required;
  return [
    ...required,
    ...product([samples(parameters), settings.flatMap(settingSamples)]).map((call) => call.flat()),
  ];
}

const TEXT_FOR = {
  date: '"2026-01-31"',
  datetime: '"2026-01-31"',
  zoned: '"2026-01-31"',
  duration: '"36h"',
  decimal: '"1.5"',
  fine: '"1.5"',
};

function operandLists(op, { operands, takesNames }, col) {
  const columns = COLUMNS.map(col);
  const seconds = [...PLAIN_COLUMNS.map(col), col("other"), ...LITERALS];
  // Each pair of dtypes, with a null on the left, on the right and on neither side.
  const pairs = [
    ...product([columns, seconds]),
    ...product([PLAIN_COLUMNS.map(col), COLUMNS.filter((name) => name.endsWith("_")).map(col)]),
  ];
  // The middle text suits the first operand: of two mistakes in one call, each checker may name another.
  const triples = PLAIN_COLUMNS.flatMap((first) =>
    product([
      [col(first)],
      [col("i64_"), TEXT_FOR[first] ?? '"A"', "null"],
      [...PLAIN_COLUMNS.map(col), '"B"', "null"],
    ]),
  );
  const eachColumn = columns.map((column) => [column]);
  if (operands === 0) return [[]];
  if (op === "len") return [[], ...eachColumn];
  if (op === "date" || op === "datetime") return eachColumn.map((year) => [...year, "1", '"u32"']);
  if (op === "duration") return eachColumn.map((days) => [`{ days: ${days}, hours: 1.5 }`]);
  if (op === "intRange")
    return [...columns.map((column) => [`${column}.first()`]), ["0", "9", "3"], [col("i64")]];
  if (op === "dateRange")
    return product(Array(2).fill(PLAIN_COLUMNS.map((name) => `${col(name)}.first()`))).concat([
      ['"2026-01-31"', '"2026-02-01"'],
      ['"2026-01-31"', `${col("zoned")}.max()`],
    ]);
  if (operands === 1)
    return [...columns, `${col("i64")}.unique()`, `${col("f64")}.mean()`, "lit(1)", "lit(null)"].map(
      (operand) => [operand],
    );
  // Their types take no other literal there.
  if (op === "list.get") return product([columns, [...PLAIN_COLUMNS.map(col), "0"]]);
  if (operands === 2 && takesNames)
    return product([columns, [...PLAIN_COLUMNS.map(col), '"f64_"', '"nope"']]);
  if (operands === 2) return pairs;
  if (operands === 3) return [...pairs.map(([a, b]) => [a, b, b]), ...triples];
  if (op === "over" || op === "sortBy")
    return [
      ...product([
        [...columns, `${col("f64")}.mean()`, `${col("f64")}.unique()`],
        ['"str"', '"nope"'],
      ]),
      ...product([[col("i64")], columns]),
    ];
  if (op === "struct") return product([columns, columns]);
  return op === "concatStr"
    ? [...eachColumn, ...product([columns, [col("str_"), '"x"']])]
    : [...pairs, ...triples];
}

function callSource(op, [first, ...rest], trailing, col) {
  if (op === "when") {
    const arms = [first, ...rest.slice(0, -1)].map((value) => `when(${col("bool_")}).then(${value})`);
    return `${arms.join(".")}.otherwise(${rest.at(-1)})`;
  }
  if (operations[op].isFunction || first === undefined)
    return `${op}(${[first, ...rest, ...trailing].filter(Boolean).join(", ")})`;
  return `${first}.${op}(${[...rest, ...trailing].join(", ")})`;
}

/** Every call of an operation that is worth trying, as source. */
export function snippetsOf(op, col) {
  const rule = operations[op];
  // A setting does not change which dtypes go together, so where there are several operands a few will do.
  const calls = operandLists(op, rule, col).flatMap((operands, index) =>
    (TIED[op] ?? trailingArguments(rule, operands.length < 2 || index % 17 === 0)).map((trailing) =>
      callSource(op, operands, trailing, col),
    ),
  );
  // Nullability and length are judged differently inside a group.
  const grouped = rule.reach === "row" ? [] : calls.map((call) => `q.groupBy("other").agg(${call})`);
  return [...calls.map((call) => `q.select(${call})`), ...grouped];
}

export const OPS = Object.keys(operations);

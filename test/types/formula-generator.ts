import fc from "fast-check";
import { BINARY, PREFIX } from "../../src/plan/formula/grammar.js";
import { COLUMNS } from "./every-dtype.js";

const NUMBERS = [
  "0",
  "1",
  "2",
  "007",
  "0.5",
  ".5",
  "2.0",
  "2.50",
  "1e3",
  "1.5e1",
  "25E-1",
  "300e-2",
  "0.0",
  "1e16",
  "0.1234567890123456",
  "9007199254740993",
  "9223372036854775808",
];
const TEXTS = ["'A'", '"B"', "'C'", "''", "'2026-01-31'", "'36h'", String.raw`'it\'s\n'`, '"a ) ? b"'];
const METHODS = [
  ..."abs() sum() mean() isNull() nUnique() cumSum() rank() unique() valueCounts() round(1) shift(-1) quantile(0.5)".split(
    " ",
  ),
  ..."str.lenChars() str.contains('a') str.toDate() dt.year() struct.field('y') cast('f64') cast('str?') alias('x')".split(
    " ",
  ),
  "over('str', enum)",
  "isIn([1, -2.5])",
  "isIn(['A'])",
  "list.sum()",
  "list.eval(element() + 1)",
  "dt.totalDays()",
  "rank({ descending: true })",
  "name.suffix('_2')",
];

const oneOf = (items) => fc.constantFrom(...items);
const space = oneOf(["", " ", " ", "  ", "\n"]);
const spaced = (...parts) =>
  fc
    .tuple(...parts.flatMap((part) => [typeof part === "string" ? fc.constant(part) : part, space]))
    .map((texts) => texts.join(""));

/** Formulas that follow the grammar. With only numbers in them, most are valid too. */
function formulas(columns: string[], literals: string[], operators: string[], methods: string[]) {
  return fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4, depthSize: "medium", depthIdentifier: "formula" },
      fc.oneof(oneOf(columns), oneOf(columns.map((name) => `col("${name}")`)), oneOf(literals)),
      spaced("(", tie("any"), ")"),
      spaced(oneOf(columns), ".", oneOf(methods)),
      spaced("(", tie("any"), ")", ".", oneOf(["fillNull", "add", "eqMissing"]), "(", tie("any"), ")"),
      spaced(oneOf(["coalesce", "maxHorizontal"]), "(", tie("any"), ",", tie("any"), ")"),
    ),
    any: fc.oneof(
      { maxDepth: 4, depthSize: "medium", depthIdentifier: "formula" },
      tie("value"),
      { weight: 3, arbitrary: spaced(tie("any"), oneOf(operators), tie("any")) },
      spaced(oneOf(operators.includes("&&") ? Object.keys(PREFIX) : ["-"]), tie("any")),
      spaced(tie("value"), oneOf(["<", "==", ">="]), tie("value"), "?", tie("any"), ":", tie("any")),
    ),
  })).any;
}

const numeric = formulas(
  ["i64", "i64_", "u32", "f64", "f64_"],
  NUMBERS,
  ["+", "-", "*", "/", "//", "%", "**"],
  METHODS.slice(0, 7).filter((method) => method !== "isNull()"),
);
const mixed = formulas(
  [...COLUMNS, "nope", "größe"],
  [...NUMBERS, ...TEXTS, "true", "null", "len()"],
  Object.keys(BINARY),
  METHODS,
);

const JUNK = [
  ..."()[],.?:'\"\\!=&|*/-+ e0a{}#;`$",
  "constructor()",
  ".map(",
  ".str",
  "__proto__",
  "[1]",
  ", 1",
  "",
];

/** A formula with a piece cut out, or something else in its place. */
const broken = fc
  .tuple(fc.oneof(numeric, mixed), fc.nat(), fc.nat(2), oneOf(JUNK))
  .map(([text, place, cut, junk]) => {
    const at = place % (text.length + 1);
    return text.slice(0, at) + junk + text.slice(at + cut);
  });

export function sampleFormulas(count: number, seed: number): string[] {
  return fc
    .sample(fc.oneof(numeric, mixed, broken), { numRuns: count, seed })
    .filter((text) => text.length <= 300);
}

import { expect, it } from "vitest";
import { forThisRun } from "../support/compilers.js";
import { disagreements } from "./agreement.js";

const SETUP = `
const S = schema({ k: "i64", q: "i64?", x: "f64", s: "str", e: enumOf("A", "B"), p: structOf({ u: "i64" }) });
const a = S.fromRows([{ k: 1, q: null, x: 0.5, s: "2026-01-31", e: "A", p: { u: 1 } }]);
const t = schema({ at: "datetime", day: "date", net: "decimal[2]", tags: listOf("str") }).fromRows([]);
const b = schema({ k: "i64", x: "str", t: "bool" }).fromRows([]);
enum Name { K = "k", Q = "q", P = "p", Left = "left", A = "A" }
const hidden = <T,>(value: T): T => value;`;

/** Each way to hide a value from the compiler, with the values that it may hide. */
const HIDDEN = {
  NUMBER: ["number", ["1", "0", "0.5", "2 ** 60", "NaN"]],
  WHOLE: ["bigint", ["0n", "3n"]],
  FEW: ["0 | 2 | 0.5", ["0", "2", "0.5"]],
  MAYBE: ["number | null", ["1", "null"]],
  NAME: ["string", ['"k"', '"q"']],
  EITHER: ['"k" | "q"', ['"k"', '"q"']],
  FRESH: ["string", ['"fresh"', '"x"']],
  FLAG: ["boolean", ["true", "false"]],
  UNSET: ["false | undefined", ["false", "undefined"]],
  HOW: ['"inner" | "left" | "right" | "full" | "semi"', ['"inner"', '"left"', '"right"', '"full"', '"semi"']],
  DTYPE: ['"i64" | "f64?" | "str"', ['"i64"', '"f64?"', '"str"']],
  ANY_DTYPE: ["Dtype", ['"i64"', '"str?"']],
  METHOD: ['"average" | "dense" | undefined', ['"average"', '"dense"', "undefined"]],
  NAMES: ['("k" | "q")[]', ['["k"]', '["q"]', '["k", "q"]']],
  SOME_NAMES: ['readonly [] | readonly ["q"]', ["[]", '["q"]']],
  NO_NAMES: ["string[]", ["[]", '["q"]']],
  NUMBERS: ["number[]", ["[1]", "[0.5]"]],
  GAPS: ["(number | null)[]", ["[1]", "[0.5, null]"]],
  TEXTS: ["(string | null)[]", ['["a"]', '["a", null]']],
  MIXED: ["(number | bigint)[]", ["[1n]", "[0.5]"]],
  EXPR: ["Expr", ['col("q")', 'col("x").sum()']],
  EXPRS: ["Expr[]", ['[col("k")]', '[col("q"), col("x")]']],
  NUMERIC: ['ExprOf<"i64?" | "f64">', ['S.col("k")', 'S.col("q")', 'S.col("x").mean().fillNull(0)']],
  RECORD: ["Record<string, Expr>", ["{}", '{ k: col("s") }']],
  PARTIAL: ['{ y?: ExprOf<"str"> }', ["{}", '{ y: S.col("s") }']],
  STRICT: ["{ strict?: boolean }", ["{}", "{ strict: false }"]],
  JOINING: [
    '{ on: "k"; how?: "left"; suffix?: "_b" }',
    ['{ on: "k" }', '{ on: "k", how: "left", suffix: "_b" }'],
  ],
  RENAMING: ['{ k?: "y" }', ["{}", '{ k: "y" }']],
  STACKING: ['{ on?: "q"; index?: "k" }', ['{ on: "q" }', '{ index: "k" }']],
  COUNTING: ["{ normalize?: boolean; name?: string }", ["{}", '{ normalize: true, name: "n" }']],
  RANKING: ['{ method: "dense" } | undefined', ['{ method: "dense" }', "undefined"]],
  LOOSE: ["{ strict: false } | undefined", ["{ strict: false }", "undefined"]],
  SHARES: ["{ normalize: true } | undefined", ["{ normalize: true }", "undefined"]],
  NAMING: ['{ valueName: "y" } | undefined', ['{ valueName: "y" }', "undefined"]],
  PINNED: ['"f64" | undefined', ['"f64"', "undefined"]],
  CLAIMED: ['"i64?" | undefined', ['"i64?"', "undefined"]],
  ZONE: ["string", ['"Asia/Tokyo"', '"UTC"']],
  ANY_ZONE: ["string | null", ['"Asia/Tokyo"', "null"]],
  WHEN: ["string", ['"36h"', '"2026-01-31"']],
  RATE: ["0.5 | 0.125", ["0.5", "0.125"]],
  SETTLING: ['"null" | "earliest"', ['"null"', '"earliest"']],
  CLOSED: ['"left" | "right"', ['"left"', '"right"']],
  STACK: ['"vertical" | "diagonal"', ['"vertical"', '"diagonal"']],
  LABELS: ["string[]", ['["low", "high"]']],
  TEXT: ["string", ['"q + 1"', '"x > 1"']],
  FORMULA: ['"k + 1" | "x / q"', ['"k + 1"', '"x / q"']],
  DECLARED: ['{ k: "i64"; y?: "str" }', ['{ k: "i64" }', '{ k: "i64", y: "str" }']],
};

const PROGRAMS = [
  ...["NUMBER", "WHOLE", "FEW"].flatMap((value) => [
    `a.select({ y: lit(${value}) })`,
    `a.select({ y: col("k").add(${value}), z: col("k").mod(${value}), w: S.col("k").floorDiv(${value}) })`,
    `a.select({ y: when(col("k").gt(0)).then(${value}).otherwise(1), z: col("q").fillNull(${value}) })`,
  ]),
  'a.select({ y: col("k").add(MAYBE), z: col("q").fillNull(MAYBE), w: lit(MAYBE, "f64") })',
  ...["NAME", "EITHER"].flatMap((name) => [
    `a.select(${name})`,
    `a.select({ y: col(${name}).add(1), z: S.col(${name}) })`,
    `a.withColumns(col(${name}).cast("str"))`,
    `a.drop(${name})`,
    `a.dropNulls(${name})`,
    `a.groupBy(${name}).agg({ n: len() })`,
    `a.join(b, { leftOn: ${name}, rightOn: "k", how: "right" })`,
    `a.unpivot({ on: ${name} })`,
    `a.unpivot({ on: "x", index: ${name} })`,
    `a.select(struct(${name}).alias("y"))`,
    `a.rename({ [${name}]: "y" })`,
  ]),
  'a.withColumns(col("s").alias(FRESH))',
  'a.withColumns({ [FRESH]: col("s") })',
  'a.select("k").rename({ k: FRESH })',
  'a.join(b, { on: "k", suffix: FRESH })',
  'a.unpivot({ on: "k", valueName: FRESH })',
  'a.select(col("k").valueCounts({ name: FRESH })).unnest("k")',
  ...["FLAG", "UNSET"].flatMap((flag) => [
    `a.select(col("x").cast("i64", { strict: ${flag} }), col("s").str.toDate({ strict: ${flag} }))`,
    `a.select(col("k").valueCounts({ normalize: ${flag} }))`,
    `a.select(concatStr([col("q"), col("s")], { ignoreNulls: ${flag} }))`,
  ]),
  'a.select(FLAG ? col("q") : col("x"))',
  'a.withColumns({ y: FLAG ? col("q") : S.col("x") })',
  'a.withColumns(FLAG ? { y: 1 } : { z: "s" })',
  'a.withColumns({ ...(FLAG ? { k: col("s") } : {}) })',
  'a.select(...(FLAG ? [col("q")] : []), "k")',
  'a.join(b, { on: "k", how: HOW })',
  'a.select(col("k").cast(DTYPE), { y: lit(null, DTYPE) })',
  'a.select(col("k").cast(ANY_DTYPE))',
  'schema({ k: DTYPE }).query().select(col("k").first())',
  "schema({ k: ANY_DTYPE }).query().dropNulls()",
  "schema(DECLARED)",
  'a.select(col("k").rank({ method: METHOD }))',
  ...["NAMES", "SOME_NAMES", "NO_NAMES"].flatMap((names) => [
    `a.select("x", ...${names})`,
    `a.groupBy("x", ...${names}).agg({ n: len() })`,
    `a.select({ y: struct("x", ...${names}) })`,
    `a.drop(...${names})`,
    `a.dropNulls(...${names})`,
    `a.dropNulls("x", ${names})`,
  ]),
  "a.unpivot({ on: NAMES })",
  "frame({ y: NUMBERS })",
  "frame({ y: GAPS })",
  "frame({ y: TEXTS })",
  "frame({ y: MIXED })",
  "frame({ y: [NUMBER, 1], z: [1, MAYBE] })",
  'a.select(EXPR.alias("y"))',
  'a.select({ y: EXPR.cast("str"), z: EXPR.cast("f64?").sqrt() })',
  'a.groupBy("k").agg({ y: EXPR.first().cast("f64") })',
  "a.withColumns(EXPR)",
  "a.select(...EXPRS)",
  "a.withColumns(EXPRS)",
  "a.select({ y: sumHorizontal(...EXPRS), z: coalesce(EXPRS), w: struct(EXPRS) })",
  "a.select({ y: NUMERIC.mul(2), z: NUMERIC.max() })",
  "a.withColumns(NUMERIC.neg())",
  "a.withColumns(RECORD)",
  "a.withColumns(PARTIAL)",
  'a.select(col("x").cast("i64", STRICT))',
  "a.join(b, JOINING)",
  "a.rename(RENAMING)",
  'a.select("k", "q").unpivot(STACKING)',
  'a.select(col("k").valueCounts(COUNTING))',
  'a.select(col("k").rank(RANKING), col("x").cast("i64", LOOSE), col("s").str.toDate(LOOSE))',
  'a.select(col("k").valueCounts(SHARES))',
  'a.select("k").unpivot(NAMING)',
  'a.select({ y: lit(1, PINNED), z: expr("k", CLAIMED), w: S.expr("k", CLAIMED) })',
  "a.withColumns((() => (FLAG ? { y: lit(1) } : {}))())",
  "a.select({ y: expr(TEXT) })",
  "a.select({ y: expr(FORMULA), z: S.expr(FORMULA) })",
  'a.select({ y: expr("k + 1", "i64?") })',
  'a.select(col("k").map(() => 1, "i64?"))',
  't.select({ y: col("at").dt.convertTimeZone(ZONE), z: col("at").dt.convertTimeZone(ZONE).dt.hour() })',
  't.select(col("at").dt.replaceTimeZone(ANY_ZONE, { ambiguous: SETTLING }))',
  "t.select({ y: datetime(2026, 1, 31, { timeZone: ZONE }) })",
  't.select(col("at").sub(WHEN))',
  't.select(col("net").mul(RATE), { y: col("net").mul(WHOLE) })',
  't.explode("tags", { keepEmpty: FLAG })',
  't.rolling("day", { period: "1d", closed: CLOSED }).agg(col("net").max())',
  't.select(col("tags").list.join("", { ignoreNulls: FLAG }))',
  'a.join(b, { on: "k", how: "full", coalesce: FLAG })',
  "a.concat(a, { how: STACK })",
  'a.withRowIndex(FRESH.concat("2"))',
  'a.groupBy("s").len(FRESH)',
  'a.select(col("k").cut([1], { labels: LABELS }))',
  'a.select(col("s").replaceStrict({ a: "x", b: "y" }, { default: "z" }))',
  'a.select(col("k").replace([1], [MAYBE]))',
  "a.select(cs.startsWith(NAME))",
  "a.select(cs.matches(/k/))",
  "a.select(sumHorizontal(cs.numeric()))",
  "a.withColumns(cs.numeric().name.suffix(FRESH))",
  'a.withColumns(col(EITHER, "x").cast("str"))',
  "a.drop(all().exclude(EITHER))",
  "a.fillNull(NUMBER)",
  "a.cast({ k: DTYPE })",
  "S.pick(EITHER)",
  "S.omit(EITHER)",
];

const declarations = Object.entries(HIDDEN).flatMap(([name, [type, values]]) =>
  values.map((value, index) => `const ${name}_${index} = hidden<${type}>(${value});`),
);

/** The program once for each value that its first hidden name may hold, and so on for the rest. */
function instances(program) {
  const name = Object.keys(HIDDEN).find((key) => new RegExp(`\\b${key}\\b`).test(program));
  if (name === undefined) return [program];
  return HIDDEN[name][1].flatMap((_, index) =>
    instances(program.replace(new RegExp(`\\b${name}\\b`, "g"), `${name}_${index}`)),
  );
}

it.each(forThisRun(["7", "5.9"]))(
  "where a value is hidden from TypeScript %s, the type still covers the dtypes",
  (version) => {
    const snippets = PROGRAMS.flatMap(instances);
    const setup = [SETUP, ...declarations].join("\n");
    expect(disagreements(setup, snippets, version, "covers")).toEqual({
      found: [],
      accepted: snippets.length,
      refused: 0,
    });
  },
);

it("a member of a TypeScript enum or a numeric key counts as its text", () => {
  const snippets = [
    "a.select(Name.K, col(Name.Q)).drop(Name.K).dropNulls(Name.Q)",
    "a.rename({ [Name.Q]: Name.Left }).unnest(Name.P)",
    "a.join(b, { on: Name.K, how: Name.Left })",
    "a.unpivot({ index: Name.K, on: [Name.Q] })",
    "a.groupBy(Name.K).agg(col(Name.Q).sum().alias(Name.A))",
    `schema({ e: enumOf(Name.A) }).query().select(expr("e == 'A'"))`,
    'frame({ 2024: [1] }).rename({ 2024: "y" })',
    'schema({ p: structOf({ 1: "str" }) }).query().unnest("p").select("1")',
  ];
  expect(disagreements(SETUP, snippets)).toEqual({ found: [], accepted: snippets.length, refused: 0 });
});

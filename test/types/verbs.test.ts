import { expect, it } from "vitest";
import { forThisRun } from "../support/compilers.js";
import { disagreements } from "./agreement.js";
import { COLUMNS, PLAIN_COLUMNS, SETUP } from "./every-dtype.js";

const FRAMES = `${SETUP}
const each = S.fromRows([]);
const a = schema({ k: "i64", x: "f64?", s: "str", p: structOf({ u: "i64", v: "str?" }).nullable() }).fromRows([]);
const t = schema({ at: "datetime[Asia/Tokyo]", day: "date?", n: "u32", k: "i64", x: "decimal[2]", tags: listOf("str"), gaps: listOf("f64?").nullable() }).fromRows([]);
const b = schema({ k: "u32?", x: "str", t: "bool", s_right: "date" }).fromRows([]);`;

const KINDS = ["inner", "left", "right", "full", "semi", "anti"];
const KEYS = [
  'on: "k",',
  'on: ["k", "x"],',
  'leftOn: "s", rightOn: "x",',
  'leftOn: ["k", "s"], rightOn: ["k", "x"],',
  'leftOn: ["k", "s"], rightOn: "k",',
  'leftOn: "k",',
  'on: "t",',
  'on: "k", suffix: "2",',
  'on: "k", suffix: "",',
  "",
];

const INPUTS = [
  '"k"',
  '"k", "k"',
  '"nope"',
  '["s", col("x").gt(1)]',
  '{ y: "s", z: col("x").sum(), one: 1 }',
  '{ y: "s" }, col("x").alias("y")',
  '({ col }) => col("x").isNull()',
  '({ col }) => [col("x").max(), "s"]',
  '({ expr }) => ({ y: expr("k > k.mean()") })',
  'col("k").mean(), len()',
  'col("s").unique()',
  'col("k").filter(col("x").gt(0)).max().gt(0)',
  'b.col("k")',
  'b.col("t")',
  "true",
  "lit(null)",
  'when(col("k").gt(0)).then(null)',
  'when(col("k")).then(1)',
  'col("k", "x").max()',
  'col("k", "nope")',
  'col("k", "s").add(1)',
  'cs.numeric().sum().name.suffix("_sum")',
  'all().exclude("p", "k").first().name.toUpperCase()',
  'cs.float().union(cs.byName("s")).isNull()',
  '"k", cs.startsWith("z")',
  'cs.string().name.prefix("a"), cs.integer().intersect(cs.contains("k"))',
  'cs.byDtype("f64").alias("y")',
  'cs.numeric().alias("y")',
  'sumHorizontal(cs.numeric()).gt(0).alias("y")',
  "{ y: cs.numeric() }",
  "cs.numeric().add(cs.float())",
  '({ col }) => col("k", "x").neg()',
  'sum("k"), mean("x")',
  "element()",
];

const SNIPPETS = [
  ...["select", "withColumns", "filter", "sort", 'groupBy("p").agg', 'groupBy("k").agg'].flatMap((verb) =>
    INPUTS.map((input) => `a.${verb}(${input})`),
  ),
  ...INPUTS.map((input) => `a.groupBy(${input}).agg({ n: len() })`),
  'a.join(b, { how: "cross" })',
  'a.join(b, { on: "k", how: "cross" })',
  ...KINDS.flatMap((how) => KEYS.map((keys) => `a.join(b, { ${keys} how: "${how}" })`)),
  ...COLUMNS.flatMap((left) =>
    COLUMNS.map(
      (right) =>
        `each.select("${left}").join(each.select("${right}"), { leftOn: "${left}", rightOn: "${right}" })`,
    ),
  ),
  ...COLUMNS.flatMap((one) =>
    COLUMNS.map((two) => `each.unpivot({ on: ["${one}", "${two}"], index: "other" })`),
  ),
  ...COLUMNS.flatMap((one) =>
    PLAIN_COLUMNS.flatMap((two) => [
      `each.select({ v: "${one}" }).concat(each.select({ v: "${two}" }))`,
      `each.select({ v: "${one}" }).join(each.select({ v: "${two}" }), { on: "v", how: "full", coalesce: true })`,
      `each.select({ v: "${one}" }).joinAsof(each.select({ v: "${two}", w: "str" }), { on: "v" })`,
    ]),
  ),
  ...COLUMNS.flatMap((name) => {
    const step = /^(date|zoned)/.test(name) ? "1d" : "2i";
    return [
      `groupByDynamic("${name}", { every: "${step}", groupBy: "other" }).agg({ y: col("f64").max() })`,
      `rolling("${name}", { period: "${step}" }).agg({ y: col("f64").max() })`,
      `rolling("${name}", { period: "${step}", closed: "left" }).agg({ y: col("f64").max() })`,
      `upsample("${name}", { every: "${step}", groupBy: "other" })`,
      `explode("${name}")`,
      `explode("${name}", { keepEmpty: true })`,
      `select("${name}").describe()`,
      `select("${name}").cast("str")`,
      `cast({ ${name}: "decimal[3]" }, { strict: false })`,
      `fillNull({ ${name}: 0 })`,
      `topK(2, { by: "${name}" })`,
    ].map((verb) => `each.${verb}`);
  }),
  ...[
    "numeric",
    "integer",
    "float",
    "string",
    "boolean",
    "temporal",
    "date",
    "datetime",
    "duration",
    "decimal",
  ].map((kind) => `each.select(cs.${kind}())`),
  ...["0", "0.5", '"A"', "true", "1n"].map((value) => `each.fillNull(${value})`),
  ...KINDS.flatMap((how) =>
    [true, false].map((flag) => `a.join(b, { on: "k", how: "${how}", coalesce: ${flag} })`),
  ),
  ...[
    'joinAsof(b, { on: "k" })',
    'joinAsof(b, { leftOn: "n", rightOn: "k", suffix: "2" })',
    'joinAsof(t, { on: "at", by: "k", tolerance: "5m" })',
    'joinAsof(t, { on: "at", byLeft: "k", byRight: "n" })',
    'joinAsof(b, { on: "k", by: "x" })',
    'joinAsof(b, { by: "k" })',
    'groupByDynamic("at", { every: "1mo", groupBy: cs.integer() }).agg(cs.numeric().sum())',
    'groupByDynamic("k", { every: "1i", groupBy: "k" }).agg(len())',
    'explode("tags", "gaps")',
    'explode(cs.endsWith("s"))',
  ].map((verb) => `t.${verb}`),
  ...[
    "withRowIndex()",
    'withRowIndex("k")',
    'withRowIndex("n", 1).reverse().sample(0)',
    "nullCount()",
    'select(cs.startsWith("z"))',
    'groupBy("s").len()',
    'groupBy("s").len("n")',
    'groupBy("s").head(1)',
    'groupBy({ y: col("k").gt(0) }).tail(1)',
    "drop(cs.numeric())",
    "dropNulls(cs.float())",
    "unique(cs.string())",
    "unpivot({ on: cs.numeric(), index: cs.string() })",
    'unnest(cs.byName("p"))',
    'concat(b.drop("x"), { how: "diagonal" })',
    'concat(b, { how: "diagonal" })',
    'concat(b.select("t"), { how: "horizontal" })',
    'concat(b, { how: "horizontal" })',
    'filter(undefined, col("k").gt(0))',
    'sort("s", { locale: "de" })',
    'join(b, { on: cs.byName("k"), validate: "m:1" })',
    'join(b, { on: col("k").add(1) })',
    'cast({ nope: "str" })',
    'fillNull({ x: col("k") })',
    'join(a.rename({ x: "s_right" }), { on: "k" })',
    'join(b, { on: "k", hw: "left" })',
    'sort("k", "s", { descending: [true, false], nullsLast: true })',
    'sort("k", { decending: true })',
    "head().limit(3).tail(2).slice(1, 2)",
    'drop("k", ["s"])',
    'drop("nope")',
    'rename({ k: "s", s: "k" })',
    'rename({ k: "s" })',
    'rename({ k: "y", s: "y" })',
    'rename({ nope: "y" })',
    'unique("k", { keep: "last" })',
    'unique({ keep: "any" })',
    'select(coalesce("s", "k"))',
    'select(concatStr(["s", "k"], { separator: "-" }))',
    'select(concatStr(["s", col("k")], { separator: "-" }))',
    'groupBy("s", { maintainOrder: true }).agg(len())',
    'unique({ subset: ["nope"] })',
    'unique(["k", "nope"])',
    "dropNulls()",
    'dropNulls("p")',
    'dropNulls(["x", "nope"])',
    'unnest("p")',
    'dropNulls().unnest("p")',
    'unnest("k")',
    'rename({ k: "u" }).unnest("p")',
    'concat(a, [a.select("p", "s", "x", "k"), a.lazy()])',
    'concat(a.drop("k"))',
    "concat(a.dropNulls().withColumns(col('p').shift()))",
    'unpivot({ index: ["s", "p"], variableName: "name", valueName: "number" })',
    'unpivot({ index: "s", on: "k", valueName: "s" })',
    'unpivot({ index: ["k", "x", "s", "p"] })',
    "describe()",
    'rename({ k: "statistic" }).describe()',
    'lazy().select("k").withColumns({ y: col("k").div(2) }).collect()',
    'pipe((f) => f.select("s"))',
  ].map((verb) => `a.${verb}`),
  'schema({ k: "i64?" }).query().select(col("k").neg()).run(a)',
  'S.pick("i64", "list").extend({ y: "duration?" }).omit("i64")',
  'S.pick("nope")',
  'frame([{ a: 1, b: "x" }, { a: 0.5, b: null }])',
  'schema({ x: "f64" }).query().run(a)',
  'schema({ y: "f64" }).query().run(a)',
  'frame({ a: [1, null], b: [1, 0.5], c: ["x"].concat("y"), d: [2n, 1], e: new Uint32Array(2), f: [true, null], g: [2e53, 1] })',
];

it.each(forThisRun(["7", "5.9"]))(
  "each verb's result and refusals are the same for TypeScript %s and at run time",
  (version) => {
    const { found, accepted, refused } = disagreements(FRAMES, SNIPPETS, version);
    expect(found.slice(0, 20)).toEqual([]);
    expect(Math.min(accepted, refused)).toBeGreaterThan(100);
  },
);

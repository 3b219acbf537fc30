import { expect, it } from "vitest";
import { forThisRun } from "../support/compilers.js";
import { disagreements } from "./agreement.js";
import { COLUMNS, SETUP } from "./every-dtype.js";

const FRAMES = `${SETUP}
const all = S.fromRows([]);
const a = schema({ k: "i64", x: "f64?", s: "str", p: structOf({ u: "i64", v: "str?" }).nullable() }).fromRows([]);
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
        `all.select("${left}").join(all.select("${right}"), { leftOn: "${left}", rightOn: "${right}" })`,
    ),
  ),
  ...COLUMNS.flatMap((one) =>
    COLUMNS.map((two) => `all.unpivot({ on: ["${one}", "${two}"], index: "other" })`),
  ),
  ...[
    'join(a.rename({ x: "s_right" }), { on: "k" })',
    'join(b, { on: "k", hw: "left" })',
    'sort("k", "s", { descending: [true, false], nullsLast: true })',
    'sort("k", { decending: true })',
    "head().tail(2).slice(1, 2)",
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

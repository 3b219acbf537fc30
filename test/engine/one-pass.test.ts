import { col, len, lit, schema, when } from "typeframe";
import { describe, expect, it } from "vitest";
import { tableOf } from "../../src/dsl/frame.js";
import { exprsOf } from "../../src/plan/expressions.js";
import { newContext } from "../../src/runtime/context.js";
import { asOneGroup } from "../../src/runtime/one-pass/grouping.js";
import { planPass, runPass } from "../../src/runtime/one-pass/run-pass.js";
import { Random } from "../support/awkward.js";
import { outcomeOf, withEngine } from "../support/engines.js";

const random = new Random(16);
const HEIGHT = 301;
const times = <Item>(make: (row: number) => Item): Item[] =>
  Array.from({ length: HEIGHT }, (_, row) => make(row));
const orNull = <Item>(make: (row: number) => Item) =>
  times((row) => (random.below(4) === 0 ? null : make(row)));

const Facts = schema({
  ...{ few: "i64", flag: "bool", word: "str", gappy: "i64?", sparse: "i64" },
  ...{ x: "f64?", odd: "f64?", n: "i64", big: "i64?", wide: "i64", cents: "decimal[2]", took: "duration?" },
} as const);
const data = {
  few: times(() => random.below(5) - 2 ** 31),
  flag: times(() => random.below(2) === 1),
  word: times(() => random.pick(["7", "8", "nine"])),
  gappy: orNull(() => random.below(90)),
  sparse: times(() => random.below(20) * 2 ** 40),
  x: orNull(() => (random.below(2000) - 1000) * 10.1 ** random.below(15)),
  odd: orNull(() => random.pick([0, -0, NaN, Infinity, -Infinity, 1.5])),
  n: times((row) => row),
  big: orNull(() => 2 ** 53 - 1 - random.below(1000)),
  wide: times((row) => (row % 2 === 0 ? 2n ** 62n : -(2n ** 62n))),
  cents: times(() => `${random.below(100_000)}.${random.below(10)}5`),
  took: orNull(() => random.below(2 ** 30) * 1000),
};
const df = Facts.fromColumns(data);
const [x, odd, n, big, cents, took, word] = (["x", "odd", "n", "big", "cents", "took", "word"] as const).map(
  (name) => col(name),
);

const FOLDED = {
  floats: { sum: x.sum(), mean: x.mean(), product: x.mul(n).sum(), count: x.count(), rows: len() },
  "few enough to take the filter in": { mean: x.filter(n.gt(9)).mean(), rows: len() },
  "NaN and zeros": { least: odd.min(), greatest: odd.max(), sum: odd.sum(), mean: odd.mean() },
  integers: {
    sum: n.sum(),
    mean: n.mean(),
    least: big.min(),
    halves: n.floorDiv(n.mod(3)).max(),
    flags: x.gt(0).sum(),
  },
  "sums past 2^53": { sum: big.sum(), mean: big.mean() },
  amounts: {
    sum: cents.mul(lit(1).sub(cents)).sum(),
    mean: cents.mean(),
    took: took.mean(),
    most: took.max(),
  },
  "inner filters": {
    sum: x.filter(n.gt(200)).sum(),
    least: n.filter(x.lt(0)).min(),
    rows: word.filter(x.gt(0)).len(),
  },
  "functions of a text": {
    sum: when(word.eq("7")).then(x).otherwise(0).sum(),
    long: word.str.contains("i").sum(),
  },
  "arithmetic on aggregates": { range: n.max().sub(n.min()), share: x.sum().div(len()), one: lit(1) },
};

const DECLINED = {
  "64-bit terms": { sum: col("wide").mod(3).add(col("wide")).min() },
  "a product past 2^53": {
    sum: big
      .mul(n)
      .floorDiv(2 ** 20)
      .sum(),
  },
  "a failure in a branch that is not taken": {
    sum: when(word.ne("nine")).then(word.cast("i64")).otherwise(n).sum(),
  },
  "a failure": { sum: x.mul(1e300).cast("i64").sum() },
  "a failure after the aggregates": { sum: n.sum().mul(2n ** 62n) },
  "an aggregate with no fold": { sum: x.sum(), middle: x.median() },
};

const KEYS = [
  [],
  ["few"],
  ["word", "flag", "few"],
  ["gappy"],
  ["n"],
  ["n", "flag"],
  ["sparse", "word"],
  [{ third: n.mod(3) }, "flag"],
];
const FILTERS = [null, x.gt(0), n.lt(0)];

function takesOnePass(outputs: object): boolean {
  const exprs = exprsOf(Facts.query().select(outputs).plan.steps[0].outputs);
  const [selection, context] = [{ table: tableOf(df), rows: null }, newContext()];
  const terms = planPass(exprs, selection, context);
  return terms !== null && runPass(exprs, terms, selection, asOneGroup(HEIGHT), context) !== null;
}

function checkAgainstKernels(outputs: object): void {
  for (const keys of KEYS) {
    for (const predicate of FILTERS) {
      const rows = predicate === null ? df.lazy() : df.lazy().filter(predicate);
      const query = keys.length === 0 ? rows.select(outputs) : rows.groupBy(...keys).agg(outputs);
      const run = () => outcomeOf(() => query.collect().toColumns({ int64: "bigint" }));
      expect(run(), query.explain()).toEqual(withEngine("interpreted", run));
    }
  }
}

describe("aggregates in one pass", () => {
  it.each(Object.entries(FOLDED))("give the same bits as their kernels: %s", (_, outputs) => {
    expect(takesOnePass(outputs)).toBe(true);
    checkAgainstKernels(outputs);
  });

  it.each(Object.entries(DECLINED))("step aside for %s", (_, outputs) => {
    expect(takesOnePass(outputs)).toBe(false);
    checkAgainstKernels(outputs);
  });

  it("add integers up exactly, far past 2^53", () => {
    const sums = df.groupBy("flag").agg(big.sum()).toRows({ int64: "bigint" });
    expect(sums).toHaveLength(2);
    for (const sum of sums) {
      const terms = data.big.filter((_, row) => data.flag[row] === sum.flag);
      expect(sum.big).toBe(terms.reduce((total, term) => total + BigInt(term ?? 0), 0n));
    }
  });

  it("refuse a sum past 64 bits", () => {
    const many = schema({ k: "bool", v: "i64" }).fromColumns({
      k: Array(1025).fill(true),
      v: Array(1025).fill(2 ** 53 - 1),
    });
    expect(() => many.groupBy("k").agg(col("v").sum())).toThrow("the sum overflows i64");
  });

  it("call a user's function in a key once a row, even when they step aside", () => {
    let calls = 0;
    df.groupBy({ key: n.map((value) => (calls++, value % 2), "i64") }).agg(DECLINED["64-bit terms"]);
    expect(calls).toBe(HEIGHT);
  });
});

import { col, ComputeError, type DynamicFrame, frame, len, schema } from "typeframe";
import { describe, expect, test, vi } from "vitest";
import { everyWay } from "./every-way.js";
import { selecting } from "./selecting.js";
import { type Random, seededRandom } from "./support.js";

const range = (length: number): number[] => Array.from({ length }, (_, i) => i);

/** The dtypes of a table's keys, one of which each table picks, and the key that stands for a small number. */
const KEYS = {
  dense: [["i64?", "u32?"], (n: number) => n],
  negative: [["i64?"], (n: number) => n * 7 - 100],
  sparse: [["i64?"], (n: number) => n * 50_000_017],
  "past 32 bits": [["i64?"], (n: number) => n ** 8],
  "past 2^53": [["i64?"], (n: number) => BigInt(n) ** 11n],
  "integers and floats": [["i64?", "f64?"], (n: number) => n],
  text: [["str?"], (n: number) => `key ${n}`],
} as const;

type Verb = (df: DynamicFrame, lift: (side: DynamicFrame) => DynamicFrame) => DynamicFrame;

/** Every frame has the keys `a` and `b` and the values `v` and `w`, and so has the result of every verb. */
function randomPlans(random: Random, [dtypes, keyFor]: (typeof KEYS)[keyof typeof KEYS]) {
  const pick = <Item>(items: readonly Item[]): Item => items[random(items.length)];
  function table(): DynamicFrame {
    const [height, nulls, dtype] = [pick([0, 2, 3, 9, 9, 40, 150, 150]), random(2), pick(dtypes)];
    const key = () => (random(8) < nulls ? null : keyFor(random(1 + random(40))));
    const rows = range(height).map(() => ({ a: key(), b: key(), v: random(10), w: random(10) }));
    return schema({ a: dtype, b: dtype, v: "i64", w: "i64?" }).fromRows(rows);
  }
  const some = (name: string) => col(name)[pick(["lt", "ge"])](1 + random(8));
  function join(depth: number): Verb {
    const [right, side] = [table(), verbs(random(3), depth + 1)];
    const how = pick(["inner", "inner", "inner", "semi", "semi", "anti", "left", "right", "full"]);
    const [leftOn, rightOn] = pick([
      ["a", "a"],
      ["a", "a"],
      ["b", "a"],
      ["a", "b"],
      [
        ["a", "b"],
        ["a", "b"],
      ],
    ]);
    const from = (name: string) =>
      col(how === "semi" || how === "anti" ? name : pick([name, `${name}_right`]));
    const [outputs, twice] = [{ a: from("a"), b: from("b"), v: from("v"), w: from("w") }, random(8) === 0];
    return (df, lift) => {
      const other = side(lift(right), lift);
      const joined = df.join(other, { leftOn, rightOn, how, coalesce: false }).select(outputs);
      return twice ? joined.join(other, { leftOn: "b", rightOn: "b", how: "semi" }) : joined;
    };
  }
  function verb(depth: number): Verb {
    if (depth < 2 && random(2) === 0) return join(depth);
    const [first, second, third] = [some("v"), some("w"), some("v")];
    return pick<Verb>([
      (df) => df.filter(first),
      (df) => df.filter(first, second, col("a").isNotNull()),
      (df) => df.filter(first.and(second).or(third.and(col("w").eq(3)))),
      (df) => df.filter(col("v").ge(col("v").mean())),
      (df) => df.groupBy("a").agg(col("b").first(), col("v").max(), { w: len() }),
      (df) => df.groupBy("b", "a").agg(col("v").min(), col("w").sum()),
      (df) => df.withColumns({ a: col("b"), b: col("a"), w: col("v").mod(3) }),
      (df) => df.withColumns({ w: col("v").cumSum().mod(10) }),
      (df) => df.sort("v"),
      (df) => df.dropNulls("b"),
      (df) => df.concat(df),
      (df) => df.head(20),
    ]);
  }
  function verbs(length: number, depth: number): Verb {
    const all = range(length).map(() => verb(depth));
    return (df, lift) => all.reduce((result, next) => next(result, lift), df);
  }
  return () => ({ input: table(), pipeline: verbs(2 + random(4), 0) });
}

test.each(Object.entries(KEYS))(
  "plans with selections give what plain eager verbs do, on keys that are %s",
  (name, keys) => {
    const draw = randomPlans(seededRandom(name.length), keys);
    let withRows = 0;
    const runs = Number(process.env.PIPELINES ?? 30);
    for (let run = 0; run < runs; run++) {
      const { input, pipeline } = draw();
      const expected = pipeline(input, (side) => side);
      const lazy = pipeline(input.lazy(), (side) => side.lazy());
      if (!selecting(() => lazy.collect()).equals(expected))
        expect.fail(`run ${run} differs:\n${lazy.explain()}`);
      if (expected.height > 0) withRows++;
    }
    expect(withRows).toBeGreaterThan(runs / 4);
  },
);

describe("the keys of a small side", () => {
  const facts = frame({ key: range(1000).map((row) => row % 100), x: range(1000) });
  const names = frame({ key: range(100), kind: range(100).map((key) => key % 50) });
  const wanted = frame({ kind: [7] });

  /** How many rows of `facts` a computed column is worked out for. */
  function rowsComputed(finish: (computed: DynamicFrame) => DynamicFrame): number {
    const spy = vi.fn((x: number) => x);
    const computed = facts.lazy().withColumns({ x: col("x").map(spy, "i64") });
    selecting(() => finish(computed).collect());
    return spy.mock.calls.length;
  }

  test("travel down a chain of joins", () => {
    expect(rowsComputed((it) => it.join(names, { on: "key" }).join(wanted, { on: "kind" }))).toBe(20);
  });

  test.each(["inner", "left", "semi", "anti"])(
    "travel into the right side of a %s join, and through its groups",
    (how) => {
      const totals = (it: DynamicFrame) => it.groupBy("key").agg(col("x").sum()).filter(col("x").gt(0));
      expect(rowsComputed((it) => names.lazy().head(3).join(totals(it), { on: "key", how }))).toBe(30);
    },
  );

  test("stop at a step whose rows depend on the others", () => {
    expect(rowsComputed((it) => it.withColumns(col("x").cumSum()).join(names.head(3), { on: "key" }))).toBe(
      1000,
    );
  });

  test("hide no repeat from `validate`", () => {
    const repeated = frame({ key: [...range(100), 99] }).lazy();
    const checked = () => names.lazy().head(2).join(repeated, { on: "key", validate: "1:1" }).collect();
    expect(() => selecting(checked)).toThrow("rows 99 and 100 of the right frame");
  });

  test("let no row past an anti join that guards a cast", () => {
    const codes = frame({ key: range(4), code: ["1", "2", "3", "none"] }).lazy();
    const barred = frame({ key: range(100).map((row) => row + 3) });
    const plan = codes
      .join(barred, { on: "key", how: "anti" })
      .withColumns(col("code").cast("i64"))
      .join(frame({ key: [0, 1, 2] }), { on: "key" });
    expect(selecting(() => plan.collect()).getColumn("code")).toEqual([1, 2, 3]);
  });
});

test("a filter that can fail is not split, so it fails on the same row", () => {
  const df = frame({ n: range(100), code: range(100).map((n) => (n === 60 ? "none" : "1")) });
  const filtered = () => df.filter(col("code").cast("i64").gt(0), col("n").gt(50));
  expect(() => selecting(filtered)).toThrow(ComputeError);
  expect(() => selecting(filtered)).toThrow("row 60");
});

test("a query that was compiled ahead of time selects too", () => {
  const df = frame({ key: range(100), x: range(100).map((key) => key % 7) });
  const kept = selecting(() =>
    everyWay(df, (it) =>
      it.filter(col("x").lt(2), col("key").gt(5)).join(frame({ key: [1, 7, 8, 9] }), { on: "key" }),
    ),
  );
  expect(kept).toEqual({ key: [7, 8], x: [0, 1] });
});

test("side plans may nest deeper than the call stack", () => {
  const keys = frame({ key: [1, 2] }).lazy();
  let plan = keys;
  for (let depth = 0; depth < 3000; depth++) plan = keys.join(plan, { on: "key", how: "semi" });
  expect(selecting(() => plan.collect()).height).toBe(2);
});

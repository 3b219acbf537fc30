import { coalesce, col, ComputeError, len, lit, schema, struct, when } from "typeframe";
import { configure } from "typeframe";
import { afterAll, beforeAll, describe, expect, it, vi } from "vitest";
import { ENGINES, outcomeOf } from "../support/engines.js";

const MAX = 2n ** 63n - 1n;
const df = schema({ g: "str", n: "i64", s: "str", opt: "i64?" }).fromColumns({
  g: ["a", "b", "a", "b"],
  n: [1, MAX, 2, 1],
  s: ["1", "x", "3", "4"],
  opt: [5, null, null, 6],
});
const [g, n, s, opt] = [col("g"), col("n"), col("s"), col("opt")];
const valuesOf = (expr: unknown) => df.select({ out: expr as never }).toColumns().out;
const errorOf = (work: () => unknown) => outcomeOf(work).error;

describe.each(ENGINES)("%s", (engine) => {
  beforeAll(() => configure({ engine }));
  afterAll(() => configure({ engine: "compiled" }));

  it("names the expression, row and value that failed", () => {
    expect(errorOf(() => valuesOf(n.add(1).mul(2)))).toEqual({
      name: ComputeError.name,
      message: 'col("n").add(1), row 1: 9223372036854775807 + 1 overflows i64',
      expression: 'col("n").add(1)',
      row: 1,
      value: MAX,
    });
    expect(() => valuesOf(s.cast("i64"))).toThrow('col("s").cast("i64"), row 1: cannot cast "x" to i64');
    expect(() => valuesOf(opt.pow(-1))).toThrow("cast the base to f64");
    expect(() => valuesOf(n.sum())).toThrow('col("n").sum(): the sum overflows i64');
  });

  it("does not raise for a branch that is not taken, an unused fallback or a null row", () => {
    expect(valuesOf(when(g.eq("a")).then(s.cast("i64")).otherwise(0))).toEqual([1, 0, 3, 0]);
    expect(valuesOf(when(n.lt(10)).then(n.add(1)))).toEqual([2, null, 3, 2]);
    expect(valuesOf(when(n.lt(0)).then(lit(MAX).add(1)).otherwise(1))).toEqual([1, 1, 1, 1]);
    expect(valuesOf(coalesce(n.mod(2), s.cast("i64")))).toEqual([1, 1, 0, 1]);
    expect(valuesOf(n.add(1).add(opt))).toEqual([7, null, null, 8]);
    expect(valuesOf(when(g.eq("a")).then(struct({ k: n.add(1) }).struct.field("k")))).toEqual([
      2,
      null,
      3,
      null,
    ]);
  });

  it("does not raise for a row that .filter removes", () => {
    expect(valuesOf(s.cast("i64").filter(s.ne("x")).sum())).toEqual([8]);
    expect(errorOf(() => valuesOf(s.cast("i64").filter(g.eq("b")).dropNulls().sum()))).toMatchObject({
      row: 1,
    });
    expect(errorOf(() => valuesOf(opt.filter(s.cast("i64").gt(9)).sum()))).toMatchObject({ row: 1 });
  });

  it("confines a failure to its group", () => {
    const inA = (expr: unknown) => when(g.first().eq("a")).then(expr as never);
    const totals = df.groupBy("g").agg({ own: inA(n.sum()), inherited: inA(s.cast("i64").max()) });
    expect(totals.toColumns()).toEqual({ g: ["a", "b"], own: [3, null], inherited: [3, null] });
    expect(valuesOf(when(g.eq("a")).then(n.cumSum().over("g")))).toEqual([1, null, 3, null]);
    expect(errorOf(() => df.groupBy("g").agg(n.sum()))).toMatchObject({ row: 1, value: MAX + 1n });
    expect(errorOf(() => valuesOf(n.cumSum().over("g")))).toMatchObject({ row: 3 });
    expect(errorOf(() => valuesOf(len().over(s.cast("i64"))))).toMatchObject({ row: 1, value: "x" });
  });

  it("refuses operands of unequal length, and pairs equal ones within each group", () => {
    expect(() => valuesOf(opt.dropNulls().add(n))).toThrow("the lengths 2 and 4 differ");
    expect(() => df.select("g", opt.dropNulls())).toThrow(ComputeError);
    const paired = s.filter(opt.isNull()).add(s.filter(opt.isNotNull())).first();
    expect(df.groupBy("g").agg(paired).toColumns().s).toEqual(["31", "x4"]);
  });

  it("calls a map function once for each row that needs it, and for no other", () => {
    const fn = vi.fn((value: number) => value * 2);
    expect(valuesOf(opt.map(fn, "i64"))).toEqual([10, null, null, 12]);
    expect(valuesOf(when(n.gt(9)).then(0).when(g.eq("a")).then(n.map(fn, "i64").add(1)))).toEqual([
      3,
      0,
      5,
      null,
    ]);
    expect(valuesOf(opt.fillNull(n.mod(3).map(fn, "i64")))).toEqual([5, 2, 4, 6]);
    expect(fn.mock.calls.flat()).toEqual([5, 6, 1, 2, 1, 2]);
  });

  it("turns what a map function throws or wrongly returns into a ComputeError", () => {
    const parse = s.map((text: string) => JSON.parse(text), "i64");
    expect(() => valuesOf(parse)).toThrow(
      expect.objectContaining({ row: 1, value: "x", cause: expect.any(SyntaxError) }),
    );
    expect(() => valuesOf(s.map(() => 0.5, "i64"))).toThrow("the function returned 0.5, expected i64");
    expect(() => valuesOf(n.map(Number, "f64"))).toThrow("past 2^53");
  });
});

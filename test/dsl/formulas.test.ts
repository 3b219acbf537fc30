import * as typeframe from "typeframe";
import {
  coalesce,
  col,
  expr,
  len,
  LimitError,
  lit,
  schema,
  SchemaError,
  TypeframeError,
  when,
} from "typeframe";
import { describe, expect, it } from "vitest";
import { SETUP } from "../types/every-dtype.js";
import { sampleFormulas } from "../types/formula-generator.js";

const [a, b, c] = ["a", "b", "c"].map(col);
const treeOf = (expression) => expression.node;

describe("a formula gives the tree of its method form", () => {
  it.each([
    ["a + b * c", a.add(b.mul(c))],
    ["a - b - c", a.sub(b).sub(c)],
    ["(a - b) / c // 2 % 3", a.sub(b).div(c).floorDiv(2).mod(3)],
    ["a ** b ** c", a.pow(b.pow(c))],
    ["-a * -2", a.neg().mul(-2)],
    ["a < b == b >= c", a.lt(b).eq(b.ge(c))],
    ["a <= 1 != b > 2", a.le(1).ne(b.gt(2))],
    ["a | b ^ c & a == 1", a.or(b.xor(c.and(a.eq(1))))],
    ["a || !b && ~c | a", a.or(b.not().and(c.not().or(a)))],
    ["a ? 1 : b ? 'x' : null", when(a).then(1).when(b).then("x").otherwise(null)],
    ["a ? b ? 1 : 2 : 3", when(a).then(when(b).then(1).otherwise(2)).otherwise(3)],
    ["3 * a + 1.5e0", lit(3).mul(a).add(1.5)],
    ["a == 9007199254740993", a.eq(9007199254740993n)],
    [String.raw`a + 'it\'s' + "\n\\"`, a.add("it's").add("\n\\")],
    ["col('any name') + größe", col("any name").add(col("größe"))],
    ["a - a.mean().over(b, 'c')", a.sub(a.mean().over(b, "c"))],
    ["-a.abs()", a.abs().neg()],
    ["a.str.slice(1, 2).isIn(['x', null]).alias('y')", a.str.slice(1, 2).isIn(["x", null]).alias("y")],
    ["coalesce(a, 0).cast('f64') / len()", coalesce(a, 0).cast("f64").div(len())],
  ])("%s", (text, methods) => expect(treeOf(expr(text))).toEqual(treeOf(methods)));
});

describe("text known only at run time", () => {
  const df = schema({ a: "i64?", b: "f64" }).fromRows([{ a: 2, b: 0.5 }]);

  it("is held to the dtype that it states", () => {
    expect(df.select({ x: expr("b > 0", "bool?") }).dtypes).toEqual({ x: "bool?" });
    expect(() => df.select(expr("a > 0", "bool"))).toThrow("said to give bool, but it gives bool?");
    expect(() => df.select(expr("a + b", "i64?"))).toThrow("said to give i64?, but it gives f64?");
  });

  it.each([
    ["a.constructor('return 1')", "unknown method 'constructor'"],
    ["a.__proto__()", "unknown method '__proto__'"],
    ["a.toString()", "unknown method 'toString'"],
    ["a.map(b)", "unknown method 'map'"],
    ["eval('1')", "unknown function 'eval'"],
    ["globalThis", "unknown column 'globalThis'"],
    ["a; b", "expected an operator at character 2"],
    ["`${a}`", "expected a value at character 1"],
    ["a + 9223372036854775808", "expected an integer that fits i64, or a float at character 5"],
    ["-a ** 2", "expected parentheses around the left side of '**' at character 4"],
  ])("reaches only the documented operations: %s", (text, sentence) => {
    expect(() => df.select(expr(text))).toThrow(SchemaError);
    expect(() => df.select(expr(text))).toThrow(sentence);
  });

  it("has limits on length and nesting", () => {
    const sum = (terms) => `a${"+a".repeat(terms - 1)}`;
    const nested = (levels) => `${"(".repeat(levels)}a${")".repeat(levels)}`;
    expect(df.select(expr(sum(5000))).toRows()).toEqual([{ a: 10_000 }]);
    expect(df.select(expr(nested(500))).toRows()).toEqual([{ a: 2 }]);
    for (const text of [sum(5001), nested(501), `${"-".repeat(5000)}a`, "[".repeat(5000)])
      expect(() => expr(text)).toThrow(LimitError);
  });

  it("throws only our own errors, whatever it holds", () => {
    const query = new Function(...Object.keys(typeframe), `${SETUP} return q;`)(...Object.values(typeframe));
    const outcomes = sampleFormulas(5000, 7).map((text) => {
      try {
        query.select(expr(text));
        return "accepted";
      } catch (error) {
        return error instanceof TypeframeError ? "refused" : `${text}: ${error}`;
      }
    });
    expect(new Set(outcomes)).toEqual(new Set(["accepted", "refused"]));
  });
});

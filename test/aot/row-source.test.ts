import { col, compile, schema, sumHorizontal, when } from "typeframe";
import { describe, expect, it } from "vitest";
import { compiled } from "./support.js";

describe("a row function's source", () => {
  it("names its variables after columns, and has plain booleans and literals", () => {
    const Orders = schema({ "unit price": "f64", inStock: "bool", size: "str" });
    const isDeal = col("unit price")
      .lt(10)
      .and(col("inStock").not().or(col("size").eq("L")));
    expect(compile(Orders, isDeal).source).toContain('return unitPrice < 10 && (!inStock || size === "L");');
  });

  it("gives each arm of a conditional a line", () => {
    const band = when(col("x").lt(1)).then("low").when(col("x").lt(5)).then("mid").otherwise("high");
    expect(compile(schema({ x: "f64" }), band).source).toContain(
      '  if (x < 1) return "low";\n  if (x < 5) return "mid";\n  return "high";',
    );
  });

  it.each(["f64", "i64?"] as const)("gives any %s columns names that are safe and unique", (dtype) => {
    const names = [
      "row",
      "class",
      "Number",
      "Math",
      "undefined",
      "aot",
      "badValue",
      "rowFunction",
      "withBigInt",
    ];
    names.push(
      "a b",
      "a-b",
      "aB",
      "aB2",
      "hasAB",
      "rawAB",
      "",
      "2024",
      "€",
      "größe",
      "\u3164",
      "😀",
      "__proto__",
    );
    names.push("x".repeat(50), "x".repeat(51), "eval", "arguments", "references", "helpers", "a\u200db");
    const live = compile(
      schema(Object.fromEntries(names.map((name) => [name, dtype]))),
      sumHorizontal(names.map((name) => col(name))).abs(),
    );
    const row = Object.fromEntries(names.map((name, i) => [name, 2 ** i]));
    for (const fn of [live, compiled({ live }).live]) {
      expect(fn(row)).toBe(2 ** names.length - 1);
      expect(() => fn({ ...row, badValue: "1" })).toThrow("column 'badValue'");
    }
  });
});

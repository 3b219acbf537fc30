import { rmSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { Editor } from "../../bench/types/editor.js";
import { boundChain, CORRECT, freeChain, LARGE, SELECTOR, TYPO } from "../../bench/types/programs.js";
import { packedProject } from "../support/packed.js";

const SETUP = `import { col, compile, cs, enumOf, schema } from "typeframe";
import type { Row } from "typeframe";
const S = schema({ qty: "i64?", price: "f64", size: enumOf("S", "M") });
const df = S.fromRows([]);
const other = schema({ qty: "i64", label: "str" }).fromRows([]);
`;

let project;
let editor;
beforeAll(() => {
  project = packedProject();
  editor = new Editor(project);
});
afterAll(() => rmSync(project, { recursive: true }));

const completions = (code) => editor.completions(SETUP + code).sort();
const hover = (code) => editor.hover(SETUP + code);

describe("completions", () => {
  it.each([
    'df.select("¦")',
    'df.select(col("qty").alias("x"), ["¦"])',
    'df.withColumns({ copy: "¦" })',
    'df.filter("¦")',
    'df.sort("¦")',
    'df.sort("¦", { descending: true })',
    'df.groupBy("¦")',
    'df.groupBy("size").agg(({ col }) => col("¦"))',
    'df.drop("¦")',
    'df.dropNulls("¦")',
    'df.unique("¦")',
    'df.unique({ subset: ["¦"] })',
    'df.unnest("¦")',
    "df.rename({ ¦ })",
    'df.unpivot({ on: ["¦"] })',
    'df.unpivot({ index: "¦" })',
    'df.pivot({ on: "¦" })',
    'df.join(other, { leftOn: "¦", rightOn: "qty" })',
    'df.lazy().select("¦")',
    'S.query().drop("¦")',
    'S.col("¦")',
    'df.col("p¦")',
    'df.select(({ col }) => col("qty").add(col("¦")))',
    'compile(S, ({ col }) => col("¦"))',
  ])("offer the columns in %s", (code) => {
    expect(completions(code)).toEqual(["price", "qty", "size"]);
  });

  it.each([
    [
      'df.withColumns({ total: col("price").mul(2) }).drop("size").filter(({ col }) => col("¦"))',
      ["price", "qty", "total"],
    ],
    ['df.join(other, { on: "¦" })', ["qty"]],
    ['df.join(other, { leftOn: "qty", rightOn: "¦" })', ["label", "qty"]],
    ['df.sort("qty", { ¦ })', ["descending", "locale", "maintainOrder", "nullsLast"]],
    ['S.col("qty").rank({ ¦ })', ["descending", "method"]],
    ["df.toRows({ ¦ })", ["date", "decimal", "int64"]],
    [
      'df.pivot({ on: "size", values: "qty", aggregateFunction: "¦" })',
      expect.arrayContaining(["mean", "sum"]),
    ],
    ['df.unique("qty", { ¦ })', ["keep", "maintainOrder", "subset"]],
    ['S.col("size").eq("¦")', ["M", "S"]],
    ['S.col("size").isIn(["¦"])', ["M", "S"]],
    ['S.col("size").valueCounts().struct.field("¦")', ["count", "size"]],
    ['S.expr("qty * pr¦")', ["qty * price"]],
    ['S.expr("qty * pr¦', ["qty * price"]],
    ['df.filter(({ expr }) => expr("qty > ¦"))', ["qty > price", "qty > qty", "qty > size"]],
  ])("in %s are %j", (code, offered) => {
    expect(completions(code)).toEqual(offered);
  });
});

it("no completion shows the member that only errors are to name", () => {
  expect(completions("df.¦").filter((name) => !/^\w+$/.test(name))).toEqual([]);
});

describe("hovers", () => {
  it("show a frame's schema flat", () => {
    const code =
      'const r¦ = df.withColumns({ total: col("price").mul(col("qty")) }).join(other, { on: "qty" }).select("total", "label");';
    expect(hover(code).type).toMatch(
      /^const r: Frame<\{ (total: "f64\?"; label: "str"|label: "str"; total: "f64\?"); \}>$/,
    );
  });

  it("show a row as a plain object", () => {
    const row = '{ qty: number | null; price: number; size: "S" | "M"; }';
    expect(hover("const r¦ = df.toRows()[0];").type).toBe(`const r: ${row}`);
    expect(hover("type R¦ = Row<typeof S>;").type).toBe(`type R = ${row}`);
  });

  it.each([
    "col('qty').",
    "col('qty').str.",
    "col('qty').dt.",
    "col('qty').list.",
    "cs.",
    "df.",
    "df.lazy().",
    "S.query().",
    "S.",
  ])("explain every member of %s", (receiver) => {
    const members = completions(`${receiver}¦`).filter((name) => /^\w+$/.test(name));
    expect(members.length).toBeGreaterThan(5);
    expect(members.filter((name) => hover(`${receiver}¦${name}`).documentation === "")).toEqual([]);
  });
});

describe("checking cost", () => {
  it.each([
    ["free", freeChain],
    ["bound", boundChain],
  ])("of 60 %s steps over 200 columns is within budget", (_, chain) => {
    const correct = editor.check(chain(CORRECT));
    expect(correct.errors).toEqual([]);
    expect(correct.instantiations).toBeLessThanOrEqual(1_000_000);

    const typo = editor.check(chain(TYPO));
    expect(typo.errors).toEqual([expect.stringContaining(`unknown column '${TYPO}'`)]);
    expect(typo.instantiations).toBeLessThanOrEqual(2 * correct.instantiations);
  });

  it("of a selector over 200 columns is within budget", () => {
    const { errors, instantiations } = editor.check(SELECTOR);
    expect(errors).toEqual([]);
    expect(instantiations).toBeLessThan(100_000);
  });

  it.each([
    "df.select(x).filter(x).sort(x).drop(x).join(x, x)",
    "col('qty').add(x).filter(x).isIn(x).cast(x).struct.field(x)",
    "S.expr(x)",
    "compile(S, x)",
  ])("of an argument of type any, as the one being typed is to an editor, is small in %s", (code) => {
    const { errors, instantiations } = editor.check(`${SETUP}declare const x: any; ${code}`);
    expect(errors).toEqual([]);
    expect(instantiations).toBeLessThan(30_000);
  });

  it.each(Object.keys(LARGE))("of %s is not too deep", (name) => {
    expect(editor.check(LARGE[name]).errors).toEqual([]);
  });
});

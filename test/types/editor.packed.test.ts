import { rmSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { Editor } from "../../bench/types/editor.js";
import { boundChain, CORRECT, freeChain, LARGE, SELECTOR, TYPO } from "../../bench/types/programs.js";
import { isZone } from "../../src/core/zone.js";
import { packedProject } from "../support/packed.js";

const SETUP = `import { col, compile, cs, enumOf, lit, schema, when } from "typeframe";
import type { Expr, ExprOf, Row } from "typeframe";
const S = schema({ qty: "i64?", price: "f64", size: enumOf("S", "M") });
const df = S.fromRows([]);
const T = schema({ name: "str", day: "date", at: "datetime", took: "duration", "it's": enumOf("o'clock") });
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
    'df.withColumns({ qty: "¦" })',
    "df.withColumns({ ¦ })",
    "df.withColumns({ x: col('qty'), pr¦ })",
    "df.withColumns(({ col }) => ({ ¦ }))",
    'df.groupBy("size").agg({ ¦ })',
    'df.select(() => "¦")',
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
    [`S.expr("size == '¦")`, ["size == 'M'", "size == 'S'"]],
    [`S.expr("size == '¦' && qty > 1")`, ["size == 'M' && qty > 1", "size == 'S' && qty > 1"]],
    [`S.expr("size.isIn(['S', '¦'])")`, ["size.isIn(['S', 'M'])", "size.isIn(['S', 'S'])"]],
    [`S.expr("size == 'S' && pr¦")`, ["size == 'S' && price"]],
    ['S.expr("size == ¦")', expect.arrayContaining(["size == 'S'", "size == size"])],
    [`S.expr("col('p¦")`, ["col('price')"]],
    [`T.expr("name == '¦")`, []],
    ['T.col("at").dt.truncate("¦")', expect.arrayContaining(["15m", "1d", "1mo"])],
    ['T.col("at").dt.offsetBy("¦")', expect.arrayContaining(["1d", "1mo"])],
    ['T.query().groupByDynamic("at", { every: "¦" })', expect.arrayContaining(["1h", "1w"])],
    ['T.col("took").gt("¦")', expect.not.arrayContaining(["1mo"])],
    ['T.col("took").gt("¦")', expect.arrayContaining(["30d"])],
    ['T.col("day").eq("¦")', []],
    ['T.col("at").dt.convertTimeZone("¦")', expect.arrayContaining(["Europe/Berlin", "UTC"])],
  ])("in %s are %j", (code, offered) => {
    expect(completions(code)).toEqual(offered);
  });
});

it("every zone that is offered is one that Intl knows", () => {
  const zones = completions('T.col("at").dt.replaceTimeZone("¦")');
  expect(zones.length).toBeGreaterThan(400);
  expect(zones.filter((zone) => !isZone(zone))).toEqual([]);
});

describe("a bound expression", () => {
  it.each([
    ['T.col("name").', ["str", "add", "min"], ["sqrt", "sum", "dt", "list", "otherwise"]],
    ['S.col("qty").', ["sqrt", "and", "sum"], ["str", "dt", "any"]],
    ['S.col("qty").gt(1).', ["and", "any", "sum"], ["add", "sqrt"]],
    ['S.col("size").', ["eq", "max"], ["str", "add"]],
    ['T.col("day").dt.', ["year"], ["hour", "totalDays"]],
    ['T.col("took").dt.', ["totalDays"], ["year"]],
    ['when(S.col("qty").gt(1)).then(T.col("name")).', ["str", "when", "otherwise"], ["sqrt"]],
    ['col("any").', ["sqrt", "str", "dt", "list"], ["otherwise"]],
  ])("%s offers %j and not %j", (receiver, has, lacks) => {
    const offered = completions(`${receiver}¦`);
    expect([...has, ...lacks].filter((name) => offered.includes(name))).toEqual(has);
  });

  it("passes for a wider expression that has more methods, under any alias", () => {
    const code = `type Mine = Expr; declare const loose: Expr<any>;
      const all: Mine[] = [T.col("name"), when(S.col("qty").gt(1)).then(1), cs.all()];
      const texts: ExprOf<"str" | "i64">[] = [T.col("name"), lit("2024-01-01"), loose];`;
    expect(editor.check(SETUP + code).errors).toEqual([]);
  });

  it.each([
    'declare const op: "add" | "mul" | "gt"; df.select(S.col("price")[op](2));',
    'declare const op: "sum" | "mean" | "count"; df.select(col("price")[op]());',
  ])("can be called by a name that is one of several, in %s", (code) => {
    const { errors, instantiations } = editor.check(SETUP + code);
    expect(errors).toEqual([]);
    expect(instantiations).toBeLessThan(200_000);
  });

  it("does not pass for another that merely prints alike", () => {
    const code = 'let e = col("qty").add(1); e = col("qty").cast("str");';
    expect(editor.check(SETUP + code).errors).toHaveLength(1);
  });
});

it("an error is as short for a long expression as for a short one", () => {
  const errorOf = (calls) => editor.check(`${SETUP}df.select(col("qtty")${".add(1)".repeat(calls)});`).errors;
  expect(errorOf(50)).toEqual(errorOf(1));
  expect(errorOf(50)[0].length).toBeLessThan(160);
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

  it.each([
    ['S.col("qty").mul(2.5).alias("total")', '"total"; dtype: "f64?"'],
    ['S.expr("qty > 1")', '"qty"; dtype: "bool?"'],
    ['when(S.col("qty").gt(1)).then(T.col("name"))', '"name"; dtype: "str?"'],
    ['col("qty").add(1).alias("next")', '"next"; dtype: unknown'],
    ["cs.numeric().sum()", "string; dtype: unknown"],
  ])("show %s as its name and dtype", (code, shown) => {
    expect(hover(`const e¦ = ${code};`).type).toBe(`const e: Expr<Column<{ name: ${shown}; }>>`);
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

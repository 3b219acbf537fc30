import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import {
  all,
  allHorizontal,
  col,
  DataError,
  expr,
  frame,
  len,
  schema,
  SchemaError,
} from "../../src/index.js";
import { fromZod, toZod } from "../../src/zod/index.js";

const Plain = schema({ id: "i64", qty: "i64", sent: "date", paid: "date?" });
const Orders = Plain.withRules(({ col, expr }) => ({
  uniqueId: col("id").isUnique(),
  positive: expr("qty > 0"),
  inOrder: expr("paid >= sent"),
}));

const ROWS = [
  { id: 1, qty: 1, sent: "2026-01-05", paid: null },
  { id: 2, qty: 0, sent: "2026-01-05", paid: "2026-01-01" },
  { id: 3, qty: 5, sent: "2026-01-05", paid: "2026-01-05" },
  { id: 2, qty: 7, sent: "2026-01-05", paid: "2026-02-01" },
];
const df = Plain.fromRows(ROWS);

function errorOf(load: () => unknown): DataError {
  try {
    load();
  } catch (error) {
    if (error instanceof DataError) return error;
    throw error;
  }
  throw new Error("it loaded");
}

describe("withRules", () => {
  test("gives a new schema that keeps the earlier rules", () => {
    const Small = Orders.withRules({ small: col("qty").lt(6) });
    expect(Small.validate(df).counts).toEqual({ uniqueId: 2, positive: 1, inOrder: 1, small: 1 });
    expect(Object.keys(Orders.validate(df).counts)).toEqual(["uniqueId", "positive", "inOrder"]);
    expect(Plain.check(df).height).toBe(4);
  });

  test.each([
    [{ positive: col("qty").gt(1) }, "the schema already has a rule named 'positive'"],
    [{ n: col("qty").add(1) }, "a condition must be bool, not i64; in the rule 'n'"],
    [{ n: col("qtty").gt(1) }, /'qtty'.*'qty'.*; in the rule 'n'/],
    [{ n: "qty > 0" }, /expected an expression.*expr\(/],
    [{ n: true }, "not a JavaScript boolean"],
    [{ n: col("qty").unique().gt(1) }, "withRules"],
    [{ n: all().isNotNull() }, "a rule is one condition, not 4"],
    [col("qty").gt(1), "not one with no name"],
    [() => [col("qty").gt(1)], "not an array"],
  ])("refuses a mistake: %#", (rules, message) => {
    const add = (): unknown => Orders.withRules(rules as never);
    expect(add).toThrow(SchemaError);
    expect(add).toThrow(message);
  });

  test("makes schemas with other rules unequal", () => {
    const above = (least: number): unknown => Plain.withRules({ big: col("qty").gt(least) });
    expect(above(1)).toEqual(above(1));
    expect(above(1)).not.toEqual(above(2));
    expect(above(1)).not.toEqual(Plain);
  });

  test("pick and omit keep the rules whose columns remain", () => {
    expect(Orders.pick("id", "qty", "sent").validate(df).counts).toEqual({ uniqueId: 2, positive: 1 });
    expect(Orders.omit("id").validate(df).counts).toEqual({ positive: 1, inOrder: 1 });
    expect(Orders.pick("sent").validate(df).valid.height).toBe(4);
  });

  test("extend checks the rules against the new dtypes", () => {
    const Loose = Orders.omit("sent", "paid").extend({ qty: "f64?" });
    expect(Loose.fromColumns({ id: [1, 2], qty: [0.5, null] }).height).toBe(2);
    expect(() => Loose.fromColumns({ id: [1], qty: [-0.5] })).toThrow("'positive'");
    expect(() => Orders.extend({ qty: "bool" })).toThrow(/^cannot compare .*; in the rule 'positive'$/);
  });
});

describe("validate", () => {
  test("parts the rows, lists what each breaks, and leaves other columns out", () => {
    const { valid, invalid, counts } = Orders.validate(df.withColumns({ extra: col("id") }));
    expect(valid.toRows({ date: "text" })).toEqual([ROWS[0], ROWS[2]]);
    expect(invalid.toRows({ date: "text" })).toEqual([
      { ...ROWS[1], failed: ["uniqueId", "positive", "inOrder"] },
      { ...ROWS[3], failed: ["uniqueId"] },
    ]);
    expect(invalid.dtypes.failed.item.values).toEqual(["uniqueId", "positive", "inOrder"]);
    expect(counts).toEqual({ uniqueId: 2, positive: 1, inOrder: 1 });
  });

  test("agrees with plain JavaScript", () => {
    const Pairs = schema({ a: "i64?", b: "i64" }).withRules(({ col, expr }) => ({
      below: expr("a < b"),
      first: col("b").isFirstDistinct(),
      rising: col("b").diff().gt(-150),
      few: len().lt(300),
    }));
    const pair = fc.record({ a: fc.option(fc.integer({ min: -99, max: 20 })), b: fc.nat(200) });
    fc.assert(
      fc.property(fc.array(pair, { maxLength: 400, size: "max" }), (given) => {
        const rows = given.map((row) => ({ ...row }));
        const judged = rows.map(({ a, b }, i) => {
          const breaks = {
            below: a !== null && a >= b,
            first: rows.findIndex((row) => row.b === b) < i,
            rising: i > 0 && b - rows[i - 1].b <= -150,
            few: rows.length >= 300,
          };
          return { a, b, failed: Object.entries(breaks).flatMap(([name, is]) => (is ? name : [])) };
        });
        const { valid, invalid, counts } = Pairs.validate(schema(Pairs.dtypes).fromRows(rows));
        expect(valid.toRows()).toEqual(rows.filter((_, i) => judged[i].failed.length === 0));
        expect(invalid.toRows()).toEqual(judged.filter(({ failed }) => failed.length > 0));
        for (const [name, count] of Object.entries(counts)) {
          expect(count).toBe(judged.filter(({ failed }) => failed.includes(name)).length);
        }
      }),
      { seed: 18, numRuns: 40 },
    );
  });

  test("counts a row on which a rule has no result against it", () => {
    const Codes = schema({ code: "str" }).withRules({ big: col("code").cast("i64").gt(9) });
    const codes = frame({ code: ["10", "x", "3"] });
    expect(Codes.validate(codes).invalid.getColumn("code")).toEqual(["x", "3"]);
    expect(() => Codes.check(codes)).toThrow(/row 1: the rule 'big' has no result \(.*"x"/);
  });

  test("takes selectors within a fold, and any name", () => {
    const Full = Plain.withRules({ ["__proto__"]: allHorizontal(all().isNotNull()) });
    expect(Object.entries(Full.validate(df).counts)).toEqual([["__proto__", 1]]);
  });

  test("refuses a column named failed, and a frame of other dtypes", () => {
    const Clash = schema({ failed: "bool" }).withRules({ no: col("failed").not() });
    expect(() => Clash.validate(frame({ failed: [true] }))).toThrow(SchemaError);
    expect(() => Orders.validate(df.drop("qty"))).toThrow(SchemaError);
  });
});

describe("loading", () => {
  test.each([
    ["fromRows", () => Orders.fromRows(ROWS)],
    ["fromColumns", () => Orders.fromColumns(df.toColumns())],
    ["check", () => Orders.check(df)],
  ])("%s names each rule and row", (_, load) => {
    const error = errorOf(load);
    expect(error.message.split("\n")).toEqual([
      "column 'id', row 1: the rule 'uniqueId' is broken by id = 2",
      "column 'qty', row 1: the rule 'positive' is broken by qty = 0",
      "row 1: the rule 'inOrder' is broken by paid = 2026-01-01, sent = 2026-01-05",
      "column 'id', row 3: the rule 'uniqueId' is broken by id = 2",
      "4 problems in all; 2 rows break 'uniqueId', 1 row breaks 'positive', 1 row breaks 'inOrder'",
    ]);
    expect(error).toMatchObject({ rule: "uniqueId", column: "id", row: 1, value: 2, total: 4 });
  });

  test("an aggregate fails all the rows", () => {
    const Capped = Plain.withRules({ capped: col("qty").sum().lt(10) });
    expect(errorOf(() => Capped.check(df))).toMatchObject({ total: 4 });
    expect(() => Capped.check(df)).toThrow("the rule 'capped' is broken by the rows as a whole");
  });

  test("Standard Schema and toZod apply the row-wise rules", () => {
    const Second = Orders.withRules({ many: len().gt(1) });
    const [good, bad] = df.toRows();
    expect(Second["~standard"].validate(good)).toEqual({ value: good });
    expect(Second["~standard"].validate(bad)).toMatchObject({ issues: [{ path: ["qty"] }, { path: [] }] });
    expect(toZod(Second).parse(good)).toEqual(good);
    expect(toZod(Second).safeParse(bad).error?.issues).toMatchObject([
      { path: ["qty"], message: "the rule 'positive' is broken by qty = 0" },
      { path: [] },
    ]);
    expect(toZod(Second).safeParse({ ...bad, qty: "x" }).error?.issues).toHaveLength(1);
  });
});

describe("with zod", () => {
  const Item = z.object({ id: z.int(), name: z.string().min(2).regex(/^x/) }).refine(({ id }) => id !== 7);
  const Items = fromZod(Item).withRules({ uniqueId: col("id").isUnique(), small: expr("id < 100") });
  const items = frame({ id: [1, 1, 7, 2], name: ["xa", "a", "xb", "xc"] });

  test("validate reports refinements beside rules", () => {
    const { valid, invalid, counts } = Items.validate(items);
    expect(valid.getColumn("id")).toEqual([2]);
    expect(invalid.getColumn("failed")).toEqual([["uniqueId"], ["zod:name", "uniqueId"], ["zod"]]);
    expect(counts).toEqual({ "zod:id": 0, "zod:name": 1, zod: 1, uniqueId: 2, small: 0 });
  });

  test("one error lists both, in order of rows", () => {
    const { problems } = errorOf(() => Items.check(items));
    expect(problems.map(({ row, rule }) => [row, rule])).toEqual([
      [0, "uniqueId"],
      [1, undefined],
      [1, undefined],
      [1, "uniqueId"],
      [2, undefined],
    ]);
  });

  test("both outlast extend, and a strict object still refuses a column", () => {
    const More = Items.extend({ note: "str?" });
    expect(errorOf(() => More.fromRows([{ id: 100, name: "x", note: null }])).total).toBe(2);
    expect(() => fromZod(z.strictObject({ id: z.int() })).validate(items)).toThrow("strict");
  });
});

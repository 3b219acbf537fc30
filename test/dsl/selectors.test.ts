import {
  all,
  coalesce,
  col,
  cs,
  enumOf,
  expr,
  listOf,
  lit,
  maxHorizontal,
  schema,
  sumHorizontal,
} from "typeframe";
import { describe, expect, it } from "vitest";

const Orders = schema({
  id: "i64",
  region: "str",
  net: "f64",
  tax: "f64?",
  paid: "bool",
  day: "date",
  note_raw: "str?",
});
const df = Orders.fromRows([
  { id: 1, region: "EU", net: 10.25, tax: 2, paid: true, day: "2026-01-01", note_raw: null },
  { id: 2, region: "US", net: 20.5, tax: null, paid: false, day: "2026-01-02", note_raw: "late" },
  { id: 3, region: "EU", net: 30, tax: 6, paid: true, day: "2026-01-03", note_raw: null },
]);

describe("a selector", () => {
  it.each([
    [cs.numeric(), "id net tax"],
    [cs.integer(), "id"],
    [cs.float(), "net tax"],
    [cs.string(), "region note_raw"],
    [cs.boolean(), "paid"],
    [cs.temporal(), "day"],
    [cs.byDtype("date", "f64"), "net tax day"],
    [cs.byName("tax", "id"), "tax id"],
    [col("tax", "id"), "tax id"],
    [cs.startsWith("n", "i"), "id net note_raw"],
    [cs.endsWith("_raw"), "note_raw"],
    [cs.contains("a"), "tax paid day note_raw"],
    [cs.matches(/^...$/g), "net tax day"],
    [all().exclude("id", cs.string()), "net tax paid day"],
    [col("tax", "net", "id").exclude("net"), "tax id"],
    [cs.boolean().union(cs.integer()), "id paid"],
    [cs.numeric().intersect(cs.contains("t")), "net tax"],
  ])("chooses its columns, in order (%#)", (selector, names) => {
    expect(df.select(selector).columns.join(" ")).toBe(names);
    expect(df.drop(selector).columns).toEqual(df.columns.filter((name) => !names.split(" ").includes(name)));
  });

  it("knows the dtypes that have parameters", () => {
    const empty = schema({
      a: "decimal[2]",
      b: "duration",
      c: "datetime[Asia/Tokyo]",
      d: enumOf("x"),
      e: listOf("i64"),
    }).fromRows([]);
    expect(empty.select(cs.numeric()).columns).toEqual(["a"]);
    expect(empty.select(cs.temporal()).columns).toEqual(["b", "c"]);
    expect(empty.select(cs.byDtype("enum", "list")).columns).toEqual(["d", "e"]);
  });

  it("repeats an expression for each column, eagerly, lazily and in a query", () => {
    const steps = (frame) => frame.withColumns(col("net", "tax").mul(col("id")).round()).select(cs.float());
    const expected = [
      { net: 10, tax: 2 },
      { net: 41, tax: null },
      { net: 90, tax: 18 },
    ];
    expect(steps(df).toRows()).toEqual(expected);
    expect(steps(df.lazy()).collect().toRows()).toEqual(expected);
    expect(steps(Orders.query()).run(df).toRows()).toEqual(expected);
    expect(df.select(({ col }) => col("tax", "id").max()).toRows()).toEqual([{ tax: 6, id: 3 }]);
  });

  it("pairs a selector with itself", () => {
    const shares = df.select(cs.float().div(cs.float().max()));
    expect(shares.toRows()[2]).toEqual({ net: 1, tax: 1 });
    expect(() => df.select(cs.float().add(cs.numeric()))).toThrow(/selector/);
  });

  it("leaves the keys out of agg", () => {
    expect(df.groupBy("region").agg(cs.numeric().sum().name.suffix("_sum")).toRows()).toEqual([
      { region: "EU", id_sum: 4, net_sum: 40.25, tax_sum: 8 },
      { region: "US", id_sum: 2, net_sum: 20.5, tax_sum: 0 },
    ]);
    expect(df.groupBy(cs.string()).agg(all().count()).columns.join(" ")).toBe(
      "region note_raw id net tax paid day",
    );
  });

  it("renames", () => {
    const names = (expression) => df.select(expression).columns;
    expect(names(cs.float().name.prefix("x_").name.toUpperCase())).toEqual(["X_NET", "X_TAX"]);
    expect(names(col("id").alias("ID").name.toLowerCase())).toEqual(["id"]);
    expect(names(lit(1).div(cs.float()).name.keep())).toEqual(["net", "tax"]);
    expect(names(expr("net.name.suffix('_2')"))).toEqual(["net_2"]);
    expect(() => names(cs.float().alias("same"))).toThrow(/same/);
  });

  it("spreads in folds and among a window's keys", () => {
    const result = df.select({
      total: sumHorizontal(cs.float()),
      most: maxHorizontal(cs.numeric().mul(2), 25),
      first: coalesce(col("tax", "net")),
      peers: col("id").sum().over(cs.string()),
    });
    expect(result.toRows()).toEqual([
      { total: 12.25, most: 25, first: 2, peers: 4 },
      { total: 20.5, most: 41, first: 20.5, peers: 2 },
      { total: 36, most: 60, first: 6, peers: 4 },
    ]);
  });

  it("stands wherever names do", () => {
    const ids = (frame) => frame.toRows().map(({ id }) => id);
    expect(ids(df.sort(cs.float(), { descending: true }))).toEqual([3, 2, 1]);
    expect(ids(df.unique(cs.string()))).toEqual([1, 2]);
    expect(ids(df.dropNulls(cs.float()))).toEqual([1, 3]);
    expect(ids(df.filter(cs.float().gt(5)))).toEqual([3]);
    expect(ids(df.join(df.select("id").tail(1), { on: cs.integer() }))).toEqual([3]);
    expect(df.unpivot({ on: cs.float(), index: cs.integer() }).height).toBe(6);
    const wide = df
      .select("paid", "region", "net")
      .pivot({ on: "region", index: cs.boolean(), values: cs.float(), aggregateFunction: "sum" });
    expect(wide.columns).toEqual(["paid", "EU", "US"]);
  });

  it("may match nothing", () => {
    const nothing = cs.startsWith("zz");
    expect(df.withColumns(nothing.abs()).toRows()).toEqual(df.toRows());
    expect(df.drop(nothing).dropNulls(nothing).filter(nothing.gt(0)).toRows()).toEqual(df.toRows());
    expect(df.select(nothing).columns).toEqual([]);
    expect(df.groupBy("region").agg(nothing.sum()).columns).toEqual(["region"]);
  });

  it("names the column that is missing, or lacks an operation", () => {
    expect(() => df.select(col("net", "txa"))).toThrow(/txa/);
    expect(() => df.select(all().exclude("txa"))).toThrow(/txa/);
    expect(() => df.select(all().abs())).toThrow(/region/);
  });
});

describe("JavaScript's habits", () => {
  it.each([
    ["region === 'EU'", [1, 3]],
    ["region !== 'EU'", [2]],
    ["tax == null", [2]],
    ["tax != null", [1, 3]],
    ["null === tax", [2]],
    ["tax !== null && id > 1", [3]],
    ["(tax ?? net) > 5", [2, 3]],
    ["(note_raw ?? note_raw ?? region) == 'EU'", [1, 3]],
  ])("read %s as JavaScript does", (formula, ids) => {
    expect(
      df
        .filter(expr(formula))
        .toRows()
        .map(({ id }) => id),
    ).toEqual(ids);
  });

  it("let a condition be switched off", () => {
    expect(df.filter(undefined).toRows()).toEqual(df.toRows());
    expect(df.lazy().filter(undefined, col("paid"), undefined).collect().height).toBe(2);
    expect(df.filter(() => undefined).height).toBe(3);
  });

  it("take the UTC day of a Date that is pinned as a date", () => {
    const days = (text) =>
      df
        .head(1)
        .select({ day: lit(new Date(text), "date") })
        .toRows()[0].day;
    expect(days("2026-01-02T23:59:59Z")).toEqual(new Date("2026-01-02"));
    expect(days("1969-12-31T12:00:00Z")).toEqual(new Date("1969-12-31"));
  });
});

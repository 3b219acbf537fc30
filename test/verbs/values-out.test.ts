import { col, ComputeError, enumOf, frame, schema, structOf } from "typeframe";
import { describe, expect, test } from "vitest";
import { everyDtype, thrownBy } from "./support.js";

describe("toRows and toColumns", () => {
  test("give back every dtype", () => {
    const Sample = schema({
      i: "i64?",
      u: "u32",
      f: "f64?",
      s: "str?",
      b: "bool?",
      d: "date?",
      t: "datetime?",
      e: enumOf("A", "B").nullable(),
      x: structOf({ n: "i64?", inner: structOf({ e: enumOf("P", "Q") }) }).nullable(),
    });
    const rows = [
      {
        i: -(2 ** 53 - 1),
        u: 2 ** 32 - 1,
        f: -0,
        s: "😀",
        b: false,
        d: new Date("1969-12-31"),
        t: new Date(8.64e15),
        e: "B",
        x: { n: null, inner: { e: "Q" } },
      },
      { i: null, u: 0, f: NaN, s: null, b: null, d: null, t: null, e: null, x: null },
    ];
    const df = Sample.fromRows(rows);
    expect(df.toRows()).toStrictEqual(rows);
    expect(Sample.fromColumns(df.toColumns()).toRows()).toStrictEqual(rows);
  });

  test("give fresh plain arrays and objects", () => {
    const df = frame({ a: Float64Array.of(1, 2) });
    df.toColumns().a[0] = 9;
    df.toRows()[0].a = 9;
    expect(df.toColumns()).toStrictEqual({ a: [1, 2] });
  });

  test("keep any name as an own key", () => {
    const names = ["1", "__proto__", "", 'a"\n', "constructor"];
    const df = frame(Object.fromEntries(names.map((name) => [name, [name]])));
    expect(Object.entries(df.toRows()[0])).toEqual(names.map((name) => [name, name]));
    expect(Object.entries(df.toColumns())).toEqual(names.map((name) => [name, [name]]));
    expect(Object.getPrototypeOf(df.toRows()[0])).toBe(Object.prototype);
  });

  test("refuse to round an i64, and name the option", () => {
    const df = frame({ a: [1, 2n ** 53n] });
    for (const read of [() => df.toRows(), () => df.toColumns()]) {
      const error = thrownBy(read);
      expect(error).toBeInstanceOf(ComputeError);
      expect(error).toMatchObject({ row: 1, value: 2n ** 53n });
      expect(error.message).toMatch(/column 'a'.*int64: "bigint"/);
    }
    expect(df.head(1).toColumns()).toEqual({ a: [1] });
  });

  test("give every i64, and only those, as a bigint on request", () => {
    const Sample = schema({ i: "i64?", u: "u32", s: structOf({ i: "i64" }) });
    const df = Sample.fromRows([
      { i: 1, u: 1, s: { i: 2 } },
      { i: null, u: 2, s: { i: -(2n ** 63n) } },
    ]);
    expect(df.toColumns({ int64: "bigint" })).toStrictEqual({
      i: [1n, null],
      u: [1, 2],
      s: [{ i: 2n }, { i: -(2n ** 63n) }],
    });
  });

  test("floor a datetime to the millisecond", () => {
    const t = ["1970-01-01T00:00:00.001999", "1969-12-31T23:59:59.999999"];
    const far = ["0001-01-01T00:00:00.000999", "9999-01-01T00:00:00.000999"];
    const df = schema({ t: "datetime", far: "datetime" }).fromColumns({ t, far });
    expect(df.toColumns()).toEqual({
      t: [new Date(1), new Date(-1)],
      far: [new Date("0001-01-01T00:00:00Z"), new Date("9999-01-01T00:00:00Z")],
    });
  });
});

describe("equals", () => {
  test("holds for the same values, with nulls and NaN, however they are stored", () => {
    expect(everyDtype(60, 1).equals(everyDtype(60, 1))).toBe(true);
    expect(
      frame({ a: [1, 2n ** 60n] })
        .head(1)
        .equals(frame({ a: [1] })),
    ).toBe(true);
    expect(
      frame({ s: ["b", "a"] })
        .sort("s")
        .equals(frame({ s: ["a", "b"] })),
    ).toBe(true);
  });

  test("tells apart the values of each dtype", () => {
    const [a, b] = [everyDtype(60, 1).drop("id"), everyDtype(60, 2)];
    expect(a.columns.filter((name) => a.select(name).equals(b.select(name)))).toEqual([]);
  });

  test("tells apart names, order, dtypes, nullability and height", () => {
    const df = frame({ a: [1, 2], b: [1, 2] });
    const others = [
      df.rename({ b: "c" }),
      df.select("b", "a"),
      df.select("a"),
      df.withColumns(col("b").cast("f64")),
      schema({ a: "i64", b: "i64?" }).check(df),
      df.head(1),
    ];
    expect(others.map((other) => df.equals(other))).toEqual(others.map(() => false));
  });
});

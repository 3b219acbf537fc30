import { col, compile, configure, DataError, enumOf, lit, schema, SchemaError, struct } from "typeframe";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { dayOfMonth, daysFromMonths, monthOf, yearOf } from "../../src/core/calendar.js";
import { MAX_DAYS, MILLIS_PER_DAY } from "../../src/core/time.js";
import { ENGINES } from "../support/engines.js";

// What Polars cannot vouch for: where we differ on purpose, and what its bindings lack.

const x = col("x");
const valuesOf = (dtype: unknown, values: unknown[], expr: unknown) =>
  schema({ x: dtype as "i64" })
    .fromColumns({ x: values as never })
    .select({ out: expr as never })
    .toColumns().out;

describe.each(ENGINES)("%s", (engine) => {
  beforeAll(() => configure({ engine }));
  afterAll(() => configure({ engine: "compiled" }));

  it("compares an integer with a float exactly", () => {
    const around = [2n ** 53n, 2n ** 53n + 1n, 2n ** 63n - 1n];
    expect(valuesOf("i64", around, x.eq(lit(2 ** 53, "f64")))).toEqual([true, false, false]);
    expect(valuesOf("i64", around, x.lt(2 ** 63))).toEqual([true, true, true]);
    expect(valuesOf("i64", around, x.isIn([2 ** 53, 0.5]))).toEqual([true, false, false]);
    expect(valuesOf("f64", [2 ** 53, NaN, -0], x.isIn([2n ** 53n + 1n, NaN, 0]))).toEqual([
      false,
      true,
      true,
    ]);
    expect(valuesOf("i64?", [1, 2, null], x.isIn([1, 3, null]))).toEqual([true, false, null]);
  });

  it("divides by a constant, raises floats to powers as IEEE does, and keeps -0 out of integers", () => {
    expect(valuesOf("i64", [3], x.div(10))).toEqual([0.3]);
    expect(valuesOf("f64", [1, -1, 2], x.pow(Infinity))).toEqual([1, 1, Infinity]);
    for (const zero of [x.mul(-1), x.neg(), x.floorDiv(-3), x.mod(-3)]) {
      expect(valuesOf("i64", [0, 2 ** 40], lit(1).div(zero))[0]).toBe(Infinity);
    }
  });

  it("reads strftime formats", () => {
    const read = (text: string, format: string) =>
      valuesOf("str", [text], x.str.toDatetime(format, { strict: false }))[0];
    expect(read("31/01/2026 9:05", "%d/%m/%Y %H:%M")).toEqual(new Date("2026-01-31T09:05Z"));
    expect(read("Sat, February 29 20 12:30 AM", "%a, %B %e %y %I:%M %p")).toEqual(
      new Date("2020-02-29T00:30Z"),
    );
    expect(read("2026-01-31T09:30:15.250+05:30", "%FT%T%.f%:z")).toEqual(
      new Date("2026-01-31T04:00:15.250Z"),
    );
    expect(read("2024 (366)", "%Y (%j)")).toEqual(new Date("2024-12-31"));
    expect([read("2023 366", "%Y %j"), read("20230229", "%Y%m%d"), read("2023x01", "%Y.%m")]).toEqual([
      null,
      null,
      null,
    ]);
    expect(() => read("", "%Y %Q")).toThrow(SchemaError);
    expect(valuesOf("str", ["2026-01-31"], x.str.toDate())).toEqual([new Date("2026-01-31")]);
  });

  it("refuses a bad format before it sees data, and takes a part that is written twice", () => {
    expect(() => schema({ x: "str" }).query().select(x.str.toDate("%d %b"))).toThrow("needs a year");
    expect(valuesOf("str", ["2026/2026-01-31 100%"], x.str.toDate("%Y/%F 100%%"))).toEqual([
      new Date("2026-01-31"),
    ]);
    expect(
      valuesOf(
        "str",
        ["2026-01-31 23:00 -0200", "2026-01-31 23:00 +2400"],
        x.str.toDate("%F %R %z", { strict: false }),
      ),
    ).toEqual([new Date("2026-02-01"), null]);
  });

  it.each([
    ["7h", 7 * 3_600_000, 0],
    ["1d", MILLIS_PER_DAY, 0],
    ["3w", 21 * MILLIS_PER_DAY, 4 * MILLIS_PER_DAY],
  ])("truncates to %s on both sides of 2^53 microseconds", (every, step, origin) => {
    const dates = [0, -1, 20_000, 104_249, 104_250, -104_250, 90_000_001, -90_000_001].map(
      (days) => new Date(days * MILLIS_PER_DAY),
    );
    // Milliseconds are safe integers over the whole range, and `%` is exact.
    const floor = (date: Date, by: number, from = 0) => new Date(+date - ((((+date - from) % by) + by) % by));
    const starts = dates.map((date) => floor(date, step, origin));
    expect(valuesOf("datetime", dates, x.dt.truncate(every))).toEqual(starts);
    expect(valuesOf("date", dates, x.dt.truncate(every))).toEqual(
      starts.map((start) => floor(start, MILLIS_PER_DAY)),
    );
  });

  it("casts enums by their texts", () => {
    const size = enumOf("S", "M");
    expect(valuesOf(size.nullable(), ["M", null], x.cast("str"))).toEqual(["M", null]);
    expect(valuesOf(size, ["S", "M"], x.cast(enumOf("M", "L"), { strict: false }))).toEqual([null, "M"]);
    expect(() => valuesOf(size, ["S"], x.cast(enumOf("M")))).toThrow('cannot cast "S"');
  });

  it("builds, compares and opens structs", () => {
    const pair = struct({ a: x, b: x.isNull() });
    expect(valuesOf("i64?", [1, null], pair)).toEqual([
      { a: 1, b: false },
      { a: null, b: true },
    ]);
    expect(valuesOf("i64?", [1, 2], pair.eq(struct({ a: lit(1, "i64?"), b: lit(false) })))).toEqual([
      true,
      false,
    ]);
    expect(valuesOf("i64?", [1, null], pair.struct.field("a").add(1))).toEqual([2, null]);
  });

  describe("a row function", () => {
    const Order = schema({ qty: "i64?", day: "date", toString: "f64" });

    it("takes and gives values as frames do, and is exact in between", () => {
      const exact = compile(Order, col("qty").mul(col("qty")).mod(10));
      expect([3, 94_906_267, 3_037_000_499n, null].map((qty) => exact({ qty } as never))).toEqual([
        9,
        9,
        1,
        null,
      ]);
      expect(compile(Order, col("day").dt.truncate("1mo"))({ day: "2026-01-31" } as never)).toEqual(
        new Date("2026-01-01"),
      );
      expect(() => compile(Order, col("qty").add(1))({ qty: 2 ** 53 - 1 })).toThrow(
        "9007199254740992 is past 2^53",
      );
    });

    it("refuses bad input with a DataError", () => {
      const next = compile(Order, col("qty").add(col("toString"))) as (row: unknown) => unknown;
      for (const row of [null, {}, { qty: 1 }, { qty: 1.5, toString: 1 }, { qty: "1", toString: 1 }]) {
        expect(() => next(row)).toThrow(DataError);
      }
      for (const row of [undefined, null, 5, "qty", true, () => 1]) {
        expect(() => next(row)).toThrow("a row must be an object");
      }
      expect(() => next({ qty: 1, toString: null })).toThrow("column 'toString': got null, expected f64");
    });

    it("refuses a string or a function that has the columns' names", () => {
      const Names = schema({ length: "f64", name: "str", 0: "str" });
      const tries = [
        [col("length"), "abc"],
        [col("0"), "abc"],
        [col("name"), function named() {}],
        [lit(1), 5],
      ] as const;
      for (const [expr, row] of tries) {
        expect(() => compile(Names, expr as never)(row as never)).toThrow("a row must be an object");
      }
    });

    it("shows its source", () => {
      expect(compile(Order, col("qty").add(2)).source).toMatch(/row\["qty"\][^]* \+ 2;/);
    });
  });
});

it("has the calendar of Date, to both of its ends", () => {
  const days = [-MAX_DAYS, MAX_DAYS];
  for (let day = -800_000; day < 800_000; day += 37) days.push(day, day * 123);
  const wrong = days.filter((day) => {
    const date = new Date(day * MILLIS_PER_DAY);
    const [year, month] = [date.getUTCFullYear(), date.getUTCMonth()];
    const first = daysFromMonths((year - 1970) * 12 + month);
    return (
      yearOf(day) !== year ||
      monthOf(day) !== month + 1 ||
      dayOfMonth(day) !== date.getUTCDate() ||
      first !== day - date.getUTCDate() + 1
    );
  });
  expect(wrong).toEqual([]);
});

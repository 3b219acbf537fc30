import { inspect } from "node:util";
import fc from "fast-check";
import pl from "nodejs-polars";
import stringWidth from "string-width";
import { col, enumOf, frame, schema, struct } from "typeframe";
import { describe, expect, test } from "vitest";

const cellsOf = (df: { toString(): string }): string[] =>
  df
    .toString()
    .split("\n")
    .slice(6, -1)
    .map((line) => line.slice(2, -2).trimEnd());

describe("prints as Polars does", () => {
  const expectFloats = (a: number[]): void => {
    const theirs = pl.DataFrame([pl.Series("a", a, pl.Float64)]);
    expect(frame({ a: Float64Array.from(a) }).toString()).toBe(theirs.toString());
  };

  test("floats at the edges of each rule", () => {
    expectFloats([0, -0, NaN, Infinity, -Infinity, 999_998, 999_999, 999_999.5, 1e6, -1e6]);
    expectFloats([123_456_789, -123_456_789, 1e9, 1e21, 1e-6, 1e-7, 1.5e-7, 5e-324, 0.9999999999, 0.1 + 0.2]);
    expectFloats([
      1024.0078125, 1024.0234375, 1.00005e10, 1.00015e10, 9.99995e10, -0.0000001, 100_000.0000001,
    ]);
  });

  test("random floats", () => {
    const decimal = fc
      .tuple(fc.integer(), fc.integer({ min: -16, max: 4 }))
      .map(([digits, power]) => Number(`${digits}e${power}`));
    const dyadic = fc.tuple(fc.integer(), fc.nat(20)).map(([whole, power]) => whole / 2 ** power);
    const floats = fc.array(fc.oneof(fc.double(), decimal, dyadic), { minLength: 10, maxLength: 10 });
    fc.assert(fc.property(floats, expectFloats), { seed: 1, numRuns: 200 });
  });

  test.each([
    [0, 2],
    [1, 1],
    [10, 8],
    [11, 9],
    [1234, 12],
    [0, 9],
    [0, 0],
  ])("%i rows of %i columns", (height, width) => {
    const column = (c: number) => Array.from({ length: height }, (_, row) => row + c);
    const names = [..."abcdefghijkl"].slice(0, width);
    const ours = frame(Object.fromEntries(names.map((name, c) => [name, Int32Array.from(column(c))])));
    const theirs =
      width === 0
        ? pl.DataFrame({})
        : pl.DataFrame(names.map((name, c) => pl.Series(name, column(c), pl.Int64)));
    expect(ours.toString()).toBe(theirs.toString());
  });

  test("long and wide text", () => {
    const data = {
      ["n".repeat(31)]: ["y".repeat(30), "y".repeat(31), null],
      wide: ["日本語", "😀", "e\u0301"],
    };
    expect(frame(data).toString()).toBe(pl.DataFrame(data).toString());
    expect(cellsOf(frame({ a: ["😀".repeat(30), "😀".repeat(31)] }))).toEqual([
      "😀".repeat(30),
      `${"😀".repeat(30)}…`,
    ]);
  });

  test("dates and datetimes", () => {
    const a = [0, 1, 1000, 1_500_000, -1, 9000 * 365 * 86_400e6, -2000 * 365 * 86_400e6, null];
    const micros = pl.col("a").cast(pl.Int64).cast(pl.Datetime("us"));
    const theirs = pl.DataFrame({ a }).select(micros, micros.cast(pl.Date).alias("d"));
    const ours = frame({ a: a.map((value) => (value === null ? null : BigInt(value))) })
      .select(col("a").cast("datetime"))
      .withColumns({ d: col("a").cast("date") });
    expect(ours.toString()).toBe(theirs.toString());
  });

  test("structs and bools", () => {
    const data = { a: ["x", null, "long ".repeat(9)], b: [1.5, null, 1], c: [true, false, null] };
    const theirs = pl
      .DataFrame(data)
      .select(pl.struct([pl.col("a"), pl.col("b"), pl.col("c")]).alias("s"), "c");
    expect(
      frame(data)
        .select(struct("a", "b", "c").alias("s"), "c")
        .toString(),
    ).toBe(theirs.toString());
  });
});

test("an i64 prints every digit, and an enum its text", () => {
  const df = schema({ i: "i64", e: enumOf("A", "B").nullable() }).fromRows([{ i: -(2n ** 63n), e: "B" }]);
  expect(df.toString().split("\n").slice(4, 7)).toEqual([
    "│ i64                  ┆ enum │",
    "╞══════════════════════╪══════╡",
    "│ -9223372036854775808 ┆ B    │",
  ]);
});

test("control characters are escaped, and the grid holds", () => {
  const a = ["a\nb", "\r\t", "\u001b[31mred", "\u009b\u007f", "\u2028\u202e", "\ud83d"];
  expect(cellsOf(frame({ a }))).toEqual([
    "a\\nb",
    "\\r\\t",
    "\\u001b[31mred",
    "\\u009b\\u007f",
    "\\u2028\\u202e",
    "\\ud83d",
  ]);
  const lines = frame({ "x\n\u0007": a })
    .withColumns({ s: struct("x\n\u0007") })
    .toString()
    .split("\n")
    .slice(1);
  expect(lines).toHaveLength(a.length + 6);
  expect(lines.join("")).not.toMatch(/\p{Cc}/u);
  expect(new Set(lines.map((line) => stringWidth(line))).size).toBe(1);
});

test("console.log shows the table", () => {
  const df = frame({ a: [1] });
  expect(inspect(df)).toBe(df.toString());
});

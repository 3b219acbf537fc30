import { col, compile, ComputeError, expr, lit, schema } from "typeframe";
import { describe, expect, it } from "vitest";
import { seeded } from "../../bench/data/random.js";
import { ENGINES, withEngine } from "../support/engines.js";

// Every expected value is worked out with BigInt, on the units that a value counts.

const FAILS = Symbol("fails");
const DAY = 86_400_000_000n;
const LAST_DAY = 100_000_000n;
const ten = (digits: number) => 10n ** BigInt(digits);
const abs = (x: bigint) => (x < 0n ? -x : x);
const fits = (x: bigint) => x >= -(2n ** 63n) && x < 2n ** 63n;

function text(units: bigint, scale: number): string {
  const fraction = String(abs(units) % ten(scale)).padStart(scale, "0");
  return `${units < 0n ? "-" : ""}${abs(units) / ten(scale)}${scale === 0 ? "" : `.${fraction}`}`;
}

const decimal = (units: bigint, scale: number) => (fits(units) ? text(units, scale) : FAILS);
const whole = (units: bigint) => decimal(units, 0);
const floor = (a: bigint, b: bigint) => (a - (((a % b) + b) % b)) / b;
const halfAway = (a: bigint, b: bigint) => (a < 0n ? -1n : 1n) * ((2n * abs(a) + b) / (2n * b));

function halfEven(a: bigint, b: bigint): bigint {
  if (b < 0n) return halfEven(-a, -b);
  const up = floor(2n * a + b, 2n * b);
  return (2n * a + b) % (2n * b) === 0n && up % 2n !== 0n ? up - 1n : up;
}

const random = seeded("exact");
const below = (limit: bigint) => (BigInt(Math.floor(random() * 2 ** 53)) * 4099n) % limit;

/** Values of up to this many bits: the ends, halves to round, and any others. */
function draw(bits: number): bigint {
  const limit = 2n ** BigInt(bits);
  const step = ten(1 + Math.floor(random() * 3));
  const choices = [
    limit - 1n - below(3n),
    below(limit),
    below(200n),
    (below(limit) / step) * step - step / 2n,
  ];
  const size = choices[Math.floor(random() * choices.length)];
  return random() < 0.5 ? size : -size - BigInt(bits === 63);
}

/** How a drawn integer becomes a value of a dtype: its units, and what a user writes for it. */
function valueOf(dtype: string, drawn: bigint): [bigint, unknown] {
  if (dtype === "i64") return [drawn, drawn];
  if (dtype === "duration") return [drawn, `${drawn}us`];
  if (dtype === "date") return [drawn % LAST_DAY, new Date(Number(drawn % LAST_DAY) * 86_400_000)];
  if (dtype !== "datetime") return [drawn, text(drawn, Number(/\d+/.exec(dtype)))];
  const millis = (drawn / 1000n) % ((LAST_DAY * DAY) / 1000n);
  return [millis * 1000n, new Date(Number(millis))];
}

/** Checks a formula of `a`, `b` and `c` on both engines, over columns of each width and as a row function. */
function check(dtypes: string[], formula: string, oracle: (...units: bigint[]) => unknown): void {
  const names = ["a", "b", "c"].slice(0, dtypes.length);
  const Row = schema(Object.fromEntries(names.map((name, i) => [name, `${dtypes[i]}?`])));
  const out = expr(formula);
  const blank = Object.fromEntries(names.map((name) => [name, null]));
  for (const engine of ENGINES) {
    withEngine(engine, () => {
      const ofRow = compile(Row, out);
      const ofRows = (rows: object[]) => Row.fromRows(rows).select({ out }).toColumns().out;
      for (const bits of [8, 31, 32, 53, 54, 63]) {
        const cases = Array.from({ length: 24 }, () => {
          const values = dtypes.map((dtype) => valueOf(dtype, draw(bits)));
          const row = Object.fromEntries(names.map((name, i) => [name, values[i][1]]));
          return { row, expected: oracle(...values.map(([units]) => units)) };
        });
        const good = cases.filter(({ expected }) => expected !== FAILS);
        const [rows, expected] = [good.map(({ row }) => row), good.map((each) => each.expected)];
        expect(ofRows([...rows, blank]).slice(0, -1), `${engine}, ${bits} bits`).toEqual(expected);
        expect(
          rows.map((row) => ofRow(row)),
          `${engine} row function, ${bits} bits`,
        ).toEqual(expected);
        for (const { row } of cases.filter((each) => each.expected === FAILS).slice(0, 2)) {
          expect(() => ofRows([row])).toThrow(ComputeError);
          expect(() => ofRow(row)).toThrow(ComputeError);
        }
      }
    });
  }
}

type Case = [dtypes: string[], formula: string, oracle: (...units: bigint[]) => unknown];

const [D0, D1, D2, D4, D18] = [0, 1, 2, 4, 18].map((scale) => `decimal[${scale}]`);
const counted = (formula: string) => `(${formula}).cast('i64').cast('str')`;
const instant = (micros: bigint) => (abs(micros) <= LAST_DAY * DAY ? String(micros) : FAILS);
const orNull = (outcome: unknown) => (outcome === FAILS ? null : outcome);

describe("agrees with BigInt arithmetic", () => {
  it.each<Case>([
    [[D2, D2], "a + b", (a, b) => decimal(a + b, 2)],
    [[D2, D4], "a - b", (a, b) => (fits(a * 100n) ? decimal(a * 100n - b, 4) : FAILS)],
    [["i64", D1], "a + b", (a, b) => (fits(a * 10n) ? decimal(a * 10n + b, 1) : FAILS)],
    [[D2, D4], "a * b", (a, b) => decimal(a * b, 6)],
    [["i64", D2], "a * b", (a, b) => decimal(a * b, 2)],
    [[D2], "a * 0.19", (a) => decimal(a * 19n, 4)],
    [[D2], "-a", (a) => decimal(-a, 2)],
    [[D2], "a.abs()", (a) => decimal(abs(a), 2)],
    [[D2], "a.sign()", (a) => Math.sign(Number(a))],
    [[D4], "a.round(2)", (a) => decimal(halfEven(a, 100n) * 100n, 4)],
    [[D18], "a.round(2)", (a) => decimal(halfEven(a, ten(16)) * ten(16), 18)],
    [[D2], "a.round(1, { mode: 'halfAwayFromZero' })", (a) => decimal(halfAway(a, 10n) * 10n, 2)],
    [[D2], "a.round(5)", (a) => decimal(a, 2)],
    [[D2], "a.floor()", (a) => decimal(floor(a, 100n) * 100n, 2)],
    [[D2], "a.ceil()", (a) => decimal(-floor(-a, 100n) * 100n, 2)],
    [[D2], "a.clip(-0.5, 1)", (a) => decimal(a < -50n ? -50n : a > 100n ? 100n : a, 2)],
    [[D2, D2, D2], "sumHorizontal(a, b, c)", (a, b, c) => decimal(a + b + c, 2)],
    [[D2, D2], "maxHorizontal(a, b)", (a, b) => decimal(a > b ? a : b, 2)],

    [[D4], "a.cast('decimal[1]')", (a) => decimal(halfEven(a, 1000n), 1)],
    [[D2], "a.cast('decimal[4]')", (a) => decimal(a * 100n, 4)],
    [[D0], "a.cast('decimal[18]', { strict: false })", (a) => orNull(decimal(a * ten(18), 18))],
    [[D2], "a.cast('i64').cast('str')", (a) => whole(a / 100n)],
    [[D2], "a.cast('u32')", (a) => (a / 100n >= 0n && a / 100n < 2n ** 32n ? Number(a / 100n) : FAILS)],
    [[D4], "a.cast('f64')", (a) => Number(text(a, 4))],
    [[D2], "a.cast('bool')", (a) => a !== 0n],
    [[D4], "a.cast('str').cast('decimal[4]')", (a) => text(a, 4)],
    [["duration"], counted("a.cast('str').cast('duration')"), (a) => String(a)],

    [[D2, D4], "a < b", (a, b) => a * 100n < b],
    [[D18, "i64"], "a >= b", (a, b) => a >= b * ten(18)],
    [[D1], "a == a.cast('decimal[0]')", (a) => a % 10n === 0n],
    [[D1], "a.cast('i64').neMissing(a)", (a) => a % 10n !== 0n],
    [["i64"], "a > 0.5", (a) => a > 0n],
    [[D2], "a <= 1.005", (a) => a * 10n <= 1005n],
    [[D1, "i64", D18], "a.isBetween(b, c)", (a, b, c) => a >= b * 10n && a * ten(17) <= c],

    [["duration", "duration"], counted("a + b"), (a, b) => whole(a + b)],
    [["duration"], counted("a.abs()"), (a) => whole(abs(a))],
    [["i64", "duration"], counted("a * b"), (a, b) => whole(a * b)],
    [["duration"], counted("a * 1.5"), (a) => whole(halfEven(a * 3n, 2n))],
    [["duration"], counted("a / -4"), (a) => whole(halfEven(a, -4n))],
    [["duration"], counted("a / 0.25"), (a) => whole(a * 4n)],
    [["duration", "i64"], counted("a / b"), (a, b) => (b === 0n ? FAILS : whole(halfEven(a, b)))],
    [["duration"], "a / '2us'", (a) => Number(a) / 2],
    [["datetime", "duration"], counted("a + b"), (a, b) => instant(a + b)],
    [["duration", "datetime"], counted("b - a"), (a, b) => instant(b - a)],
    [["datetime", "datetime"], counted("a - b"), (a, b) => whole(a - b)],
    [["date", "date"], counted("a - b"), (a, b) => whole((a - b) * DAY)],
    [["date", "datetime"], counted("a - b"), (a, b) => whole(a * DAY - b)],
    [["date"], counted("a - '14d'"), (a) => (abs(a - 14n) > LAST_DAY ? FAILS : String(a - 14n))],
    [
      ["date", "date"],
      counted("(b - '1970-01-01') + a"),
      (a, b) => (abs(a + b) > LAST_DAY ? FAILS : String(a + b)),
    ],
  ])("%j: %s", check);
});

describe.each(ENGINES)("on the %s engine", (engine) => {
  const run = (dtype: string, a: unknown[], out: unknown) =>
    withEngine(engine, () => schema({ a: dtype }).fromColumns({ a }).select({ out }).toColumns().out);
  const a = col("a");

  it("a float becomes the decimal that its shortest text rounds to", () => {
    const floats = [1.005, 1.015, 2.675, -0.125, -0.001, 0.1 + 0.2, 1e-30, 123456789012345.67, 9e16];
    expect(run("f64", floats, a.cast("decimal[2]"))).toEqual(
      "1.00 1.02 2.68 -0.12 0.00 0.30 0.00 123456789012345.67 90000000000000000.00".split(" "),
    );
    expect(run("f64", [NaN, Infinity, 1e17], a.cast("decimal[2]", { strict: false }))).toEqual([
      null,
      null,
      null,
    ]);
    const units = Array.from({ length: 300 }, () => draw(45));
    expect(
      run(
        "f64",
        units.map((each) => Number(text(each, 4))),
        a.cast("decimal[2]"),
      ),
    ).toEqual(units.map((each) => text(halfEven(each, 100n), 2)));
  });

  it("decimals divide to the nearest float, and meet floats as floats", () => {
    expect(run(D2, ["0.30", "-1", "0"], a.div(0.1))).toEqual([3, -10, 0]);
    expect(run(D2, ["1", "0"], lit(1).div(a))).toEqual([1, Infinity]);
    expect(run(D2, ["0.10", "0.11"], a.eq(lit(0.1, "f64").mul(1)))).toEqual([true, false]);
    expect(run(D1, ["0.1"], a.add(0.2).eq(0.3))).toEqual([true]);
  });

  it("isIn is exact", () => {
    const values = ["1.50", "2.00", "0.12", "3.25"];
    expect(run(D2, values, a.isIn([1.5, 2, 0.125, "3.25"]))).toEqual([true, true, false, true]);
    expect(run(D0, [10n ** 17n, 10n ** 17n + 1n], a.isIn([1e17]))).toEqual([true, false]);
    expect(run("duration", ["90m", "1h"], a.isIn(["1h30m"]))).toEqual([true, false]);
  });

  it("the new functions of floats give Polars' results", () => {
    const x = [-0, NaN, 2, -Infinity];
    expect(run("f64", x, a.sign())).toEqual([-0, NaN, 1, -1]);
    expect(run("f64", x, a.isFinite())).toEqual([true, false, true, false]);
    expect(run("f64", x, a.isInfinite())).toEqual([false, false, false, true]);
    expect(run("f64", x, a.isNotNaN())).toEqual([true, false, true, true]);
    expect(run("i64?", [2n ** 62n, null], a.isFinite())).toEqual([true, null]);
    expect(run("f64", [0.5, -2.5, 1.4], a.round(0, { mode: "halfAwayFromZero" }))).toEqual([1, -3, 1]);
    expect(run("f64", [2.675, 1.005, -0.125], a.round(2, { mode: "halfAwayFromZero" }))).toEqual([
      2.68, 1, -0.13,
    ]);
    expect(run(D2, ["1000", "0.01"], a.log10())).toEqual([3, -2]);
    expect(run("i64", [27], a.cbrt())).toEqual([3]);
    const angles = { sin: 0.479425538604, cos: 0.87758256189, tan: 0.546302489844, log1p: 0.405465108108 };
    const inverses = { arcsin: Math.PI / 6, arccos: Math.PI / 3, arctan: 0.463647609001 };
    for (const [name, value] of Object.entries({ ...angles, ...inverses }))
      expect(run("f64", [0.5], a[name]())[0]).toBeCloseTo(value, 11);
    expect(run(`${D2}?`, ["1.50", null], expr("meanHorizontal(a, 2)"))).toEqual([1.75, 2]);
    expect(run("i64?", [3, null], expr("meanHorizontal(a, a * 2)"))).toEqual([4.5, null]);
  });

  it("casts read and write a zone's own clock", () => {
    const LA = "datetime[America/Los_Angeles]";
    const late = ["2026-04-01T06:30:00Z"];
    expect(run(LA, late, a.cast("date").cast("str"))).toEqual(["2026-03-31"]);
    expect(run(LA, late, a.cast("str"))).toEqual(["2026-03-31 23:30:00.000000-07:00"]);
    expect(run(LA, late, a.cast("datetime"))).toEqual([new Date(late[0])]);
    expect(run("str", ["2026-03-31T23:30"], a.cast(LA))).toEqual([new Date(late[0])]);
    expect(run("str", ["2026-03-08T02:30"], a.cast(LA, { strict: false }))).toEqual([null]);
    expect(run("date", ["2026-03-31"], a.cast(LA))).toEqual([new Date("2026-03-31T07:00:00Z")]);
  });

  const most = "92233720368547758.07";
  it.each([
    [D2, most, a.add(0.01), `"${most}" + "0.01" overflows the 64 bits of a decimal`],
    [D2, most, a.ceil(), `rounding "${most}" overflows`],
    [D2, "12.50", a.cast(D18), `cannot cast "12.50" to decimal[18]: it overflows 64 bits`],
    [D2, "-1.50", a.cast("u32"), `cannot cast "-1.50" to u32`],
    [D2, most, a.sum(), `the sum overflows decimal[2]: it is "184467440737095516.14"`],
    [D2, most, a.cumSum(), "the running sum overflows decimal[2]"],
    ["str", "1.005", a.cast(D2), "to round it, cast to a larger scale first"],
    ["str", "1mo", a.cast("duration"), "months and years have no fixed length"],
    ["duration", "1h", a.div(0), `"1h" / 0 is not finite`],
    ["duration", "1h", a.mul(NaN), `"1h" * NaN is not finite`],
    [
      "date",
      "2026-01-31",
      a.add("36h"),
      `"2026-01-31" + "1d 12h" is no date: the duration is not whole days, so write .cast('datetime')`,
    ],
    ["date", "2026-01-31", a.add("100000000d"), "it is past the range of dates"],
  ])("an error on %s %s shows values as they are written", (dtype, value, out, message) => {
    expect(() => run(dtype, [value, value], out)).toThrow(message);
  });

  it("a branch that is not taken, or a null, cannot fail", () => {
    expect(run(D2, [most, "1"], expr("a < 5 ? a * 2 : a"))).toEqual([most, "2.00"]);
    expect(run("date?", [null], a.add("36h"))).toEqual([null]);
    expect(run(D2, [], a.mul(a).round(2))).toEqual([]);
  });

  it.each([31, 53, 56])("sums of %i bits are exact", (bits) => {
    const units = Array.from({ length: 60 }, (_, row) => (row % 7 === 0 ? null : draw(bits)));
    const total = (some: (bigint | null)[]) =>
      text(
        some.reduce((sum: bigint, x) => sum + (x ?? 0n), 0n),
        2,
      );
    const values = units.map((x) => (x === null ? x : text(x, 2)));
    expect(run(`${D2}?`, values, a.sum())).toEqual([total(units)]);
    expect(run(`${D2}?`, values, a.sum().over(a.gt(0)))).toEqual(
      units.map((own) => total(units.filter((x) => own !== null && x !== null && x > 0n === own > 0n))),
    );
  });

  it("statistics of durations are exact past 2^53", () => {
    const large = 2n ** 62n;
    const micros = [large + 8n, null, large + 1n, large + 3n, large + 6n];
    const of = (formula: string) => run("i64?", micros, expr(counted(`a.cast('duration').${formula}`)));
    const above = (...offsets: (bigint | null)[]) => offsets.map((x) => (x === null ? x : String(large + x)));
    expect(of("mean()")).toEqual(above(4n));
    expect(of("median()")).toEqual(above(4n));
    expect(of("quantile(0.9, 'linear')")).toEqual(above(7n));
    expect(of("quantile(0.9, 'lower')")).toEqual(above(6n));
    expect(of("rollingMean(2)")).toEqual(above(null, null, null, 2n, 4n));
    const ends = [new Date(-8.64e15), new Date(8.64e15)];
    expect(() => run("date", ends, a.diff())).toThrow("the difference overflows duration");
    expect(run("date", ["0001-01-01", "0401-01-01"], a.diff())).toEqual([null, 146_097 * 86_400_000]);
  });
});

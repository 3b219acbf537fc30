import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import pl from "nodejs-polars";
import { Temporal } from "temporal-polyfill";
import {
  col,
  compile,
  ComputeError,
  date,
  datetime,
  duration,
  expr,
  frame,
  schema,
  SchemaError,
} from "typeframe";
import { describe, expect, it } from "vitest";
import { emitModule } from "../../src/cli/compile/emit-module.js";
import { formatDuration, isoDuration, parseDuration } from "../../src/core/duration.js";
import { parseSpan } from "../../src/core/span.js";
import { Random } from "../support/awkward.js";
import { ENGINES, withEngine } from "../support/engines.js";
import { type Cases, exact, expectEverywhere, expectOnFrames, instantsBetween, microsOf } from "./support.js";

const t = col("t");
const inUtc = (instant: Temporal.Instant) => instant.toZonedDateTimeISO("UTC");

it("dates move and count as in Temporal", () => {
  const seeded = [...instantsBetween(1900, 2100, 20, 1), ...instantsBetween(-270_000, 270_000, 8, 2)];
  const chosen = ["2024-01-31", "2024-02-29", "2021-01-03", "2024-12-30", "1970-01-01", "0000-02-29"];
  const dates = [
    ...seeded.map((each) => inUtc(each).toPlainDate()),
    ...chosen.map((each) => Temporal.PlainDate.from(each)),
  ];
  const days = (day: Temporal.PlainDate) => day.since("1970-01-01").days;
  const asDays = (day) => day.dt.epoch("d");
  expectEverywhere("date", dates, {
    week: [t.dt.week(), (day) => day.weekOfYear],
    isoYear: [t.dt.isoYear(), (day) => day.yearOfWeek],
    itself: [asDays(t.dt.date()), days],
    micros: [exact(t), (day) => microsOf(day.toZonedDateTime("UTC"))],
    millis: [t.dt.epoch("ms"), (day) => days(day) * 86_400_000],
    seconds: [t.dt.epoch("s"), (day) => days(day) * 86_400],
    later: [asDays(t.dt.offsetBy("1mo2d48h")), (day) => days(day.add("P1M4D"))],
    earlier: [asDays(t.dt.offsetBy("-1y")), (day) => days(day.add("-P1Y"))],
    monthStart: [asDays(t.dt.monthStart()), (day) => days(day.with({ day: 1 }))],
    monthEnd: [asDays(t.dt.monthEnd()), (day) => days(day.with({ day: 31 }))],
    nearestMonday: [
      asDays(t.dt.round("1w")),
      (day) => days(day) + (day.dayOfWeek <= 4 ? 1 : 8) - day.dayOfWeek,
    ],
    nearestMonth: [
      asDays(t.dt.round("1mo")),
      (day) => days(day.with({ day: 1 }).add({ months: +(2 * (day.day - 1) >= day.daysInMonth) })),
    ],
    rebuilt: [asDays(date(t.dt.year(), t.dt.month(), t.dt.day())), days],
  });
});

it("datetimes are rounded, and built from their parts, as in Temporal", () => {
  const instants = [...instantsBetween(1900, 2100, 15, 3), ...instantsBetween(-9000, 9000, 8, 4)];
  instants.push(Temporal.Instant.from("1969-12-31T23:52:30Z"));
  const parts = ["year", "month", "day", "hour", "minute", "second", "microsecond"].map((part) =>
    t.dt[part](),
  );
  const quarterHour = { smallestUnit: "minute", roundingIncrement: 15, roundingMode: "halfCeil" } as const;
  expectEverywhere("datetime", instants, {
    rounded: [exact(t.dt.round("15m")), (instant) => microsOf(inUtc(instant).round(quarterHour))],
    rebuilt: [exact(datetime(...parts)), microsOf],
    midnight: [exact(datetime(...parts.slice(0, 3))), (instant) => microsOf(inUtc(instant).startOfDay())],
    zoned: [
      exact(datetime(...parts, { timeZone: "Asia/Kathmandu" })),
      (instant) => microsOf(inUtc(instant).toPlainDateTime().toZonedDateTime("Asia/Kathmandu")),
    ],
  });
});

describe("durations", () => {
  const random = new Random(5);
  const signed = (bits: number) =>
    (BigInt(random.below(2 ** 32) - 2 ** 31) << BigInt(bits - 32)) + BigInt(random.below(1000));
  const narrow = [
    0n,
    1n,
    -1n,
    -999n,
    -1000n,
    86_399_999_999n,
    -86_400_000_000n,
    ...[32, 40, 45, 52].map(signed),
  ];
  const wide = [2n ** 63n - 1n, -(2n ** 63n), 2n ** 53n + 1n, ...[56, 60, 63].map(signed)];
  const UNITS = {
    Days: 86_400e6,
    Hours: 3600e6,
    Minutes: 60e6,
    Seconds: 1e6,
    Milliseconds: 1e3,
    Microseconds: 1,
  };
  const totals: Cases<bigint> = Object.fromEntries(
    Object.entries(UNITS).map(([unit, size]) => [
      unit,
      [t.dt[`total${unit}`]().cast("str"), (micros) => String(micros / BigInt(size))],
    ]),
  );
  const asText = (micros) => `${micros}us`;

  it("give their totals towards zero", () => {
    expectOnFrames("duration", [0n, -1n, -999n, 1000n, -60_000_001n], totals, asText);
    expectOnFrames("duration", narrow, totals, asText);
    expectEverywhere("duration", [...narrow, ...wide], totals, asText);
  });

  it("are built exactly from integers, and to the microsecond from floats", () => {
    const micros = (length) => length.dt.totalMicroseconds().cast("str");
    const all = duration({
      weeks: t,
      days: 1,
      hours: t,
      minutes: -2,
      seconds: t,
      milliseconds: t,
      microseconds: t,
    });
    const sum = (n) => String(BigInt(n) * (604_800_000_000n + 3_600_000_000n + 1_001_001n) + 86_280_000_000n);
    expectEverywhere(
      "i64",
      [0, -1, 7, 15_000_001, -15_000_001],
      { all: [micros(all), sum] },
      Number as never,
    );
    const hours = new Map([
      [1.5, "5400000000"],
      [-0.1, "-360000000"],
      [1 / 3, "1200000000"],
      [2 ** 31 + 0.5, "7730941134600000000"],
      [-1e-12, "0"],
    ]);
    expectEverywhere(
      "f64",
      [...hours.keys()],
      { hours: [micros(duration({ hours: "t" })), (n) => hours.get(n)] },
      Number as never,
    );
  });

  it("are written as Temporal reads them, and read back", () => {
    for (const micros of [...narrow, ...wide]) {
      const held = Number.isSafeInteger(Number(micros)) ? Number(micros) : micros;
      const { days, hours, minutes, seconds, milliseconds, microseconds } = Temporal.Duration.from(
        isoDuration(held),
      );
      const parts = [days, hours, minutes, seconds, milliseconds, microseconds].map(BigInt);
      expect(Object.values(UNITS).reduce((sum, size, i) => sum + BigInt(size) * parts[i], 0n)).toBe(micros);
      expect(parseDuration(isoDuration(held))).toBe(held);
      expect(parseDuration(formatDuration(held))).toBe(held);
    }
  });

  it("are read from text only where it is exact", () => {
    expect(["1h30m", "PT90M", "1.5h", "PT1,5H", "1h 30m"].map(parseDuration)).toEqual(Array(5).fill(5400e6));
    for (const text of [
      "",
      "1",
      "h",
      "1mo",
      "P1M",
      "P1Y",
      "P",
      "PT",
      "1ns",
      "0.0000001s",
      "1h-30m",
      "-1h 30m -1s",
      "106751992d",
    ])
      expect(parseDuration(text), text).toBeUndefined();
    expect(parseSpan("-1y2q3mo4w5d6h7ms")).toMatchObject({
      months: -21,
      weeks: -4,
      days: -5,
      micros: -21_600_007_000,
    });
    for (const text of ["", "-", "1", "1.5d", "1d-2h", "1x", "9999999999999h"])
      expect(parseSpan(text), text).toBeUndefined();
  });
});

describe.each(ENGINES)("on the %s engine", (engine) => {
  const refuses = (columns, built, words) =>
    withEngine(engine, () => {
      const table = frame(columns);
      expect(() => table.select(built)).toThrow(ComputeError);
      expect(() => table.select(built)).toThrow(words);
      expect(() => compile(schema(table.dtypes), built)(table.toRows({ int64: "bigint" })[0])).toThrow(words);
    });

  it("parts that make nothing are an error", () => {
    for (const [y, m, d] of [
      [2026, 2, 29],
      [2026, 13, 1],
      [2026, 0, 1],
      [2026, 4, 0],
      [275_761, 1, 1],
      [2n ** 62n, 1, 1],
    ])
      refuses({ y: [y], m: [m], d: [d] }, date("y", "m", "d"), `${y}, ${m}, ${d} makes no date`);
    for (const [h, s] of [
      [24, 0],
      [-1, 0],
      [0, 60],
    ])
      refuses(
        { h: [h], s: [s] },
        datetime(2026, 1, 1, "h", 0, "s"),
        `2026, 1, 1, ${h}, 0, ${s} makes no datetime`,
      );
    for (const days of [NaN, Infinity, 106_751_992.5])
      refuses({ days: [days] }, duration({ days: "days" }), "makes no duration");
  });

  it("formulas build times", () => {
    const out = expr("date(y, 1, 31).dt.offsetBy('1mo').dt.strftime('%-d %B')");
    const length = expr("duration({ hours: y }).dt.totalDays()");
    const result = withEngine(engine, () => frame({ y: [2024, 2025] }).select({ out, length }));
    expect(result.toColumns()).toEqual({ out: ["29 February", "28 February"], length: [84, 84] });
  });
});

describe("strftime", () => {
  const DATE_FORMAT =
    "%Y %C %y %q %m %b %B %h %d %e %a %A %w %u %U %W %G %g %V %j %D %x %F %v %-d %_m %0e %-j %%d 100%% é%t%n";
  const TIME_FORMAT = "%H %k %I %l %P %p %M %S %f %.f %.3f %.6f %.9f %3f %6f %9f %R %T %X %r %c %s %-H %_S";
  const instants = [
    ...instantsBetween(1950, 2037, 60, 6),
    ...["2023-01-01T00:00Z", "2024-01-01T12:00:00.5Z", "2021-01-03T23:59:59Z"].map((each) =>
      Temporal.Instant.from(each),
    ),
  ];

  function byPolars(
    times: Temporal.Instant[],
    format: string,
    convert = (time: pl.Expr) => time,
  ): Cases<Temporal.Instant> {
    const micros = pl.Series("t", new BigInt64Array(times.map((each) => each.epochNanoseconds / 1000n)));
    const texts = pl
      .DataFrame([micros])
      .select(convert(pl.col("t").cast(pl.Datetime("us"))).dt.strftime(format));
    const expected = texts.getColumn("t").toArray();
    return { text: [t.dt.strftime(format), (time) => expected[times.indexOf(time)]] };
  }

  it("writes datetimes and dates as Polars does", () => {
    expectEverywhere("datetime", instants, byPolars(instants, `${DATE_FORMAT} ${TIME_FORMAT}`));
    const asDate = (instant) => String(inUtc(instant).toPlainDate());
    expectEverywhere(
      "date",
      instants,
      byPolars(instants, DATE_FORMAT, (time) => time.cast(pl.Date)),
      asDate,
    );
    const far = instantsBetween(-20_000, 20_000, 30, 7);
    expectOnFrames("datetime", far, byPolars(far, "%Y %G %m %d %j %a %V %T%.6f"));
  });

  it.each(["America/St_Johns", "Australia/Lord_Howe"])("writes local time as Polars does: %s", (zone) => {
    const local = (time: pl.Expr) => time.dt.replaceTimeZone("UTC").dt.convertTimeZone(zone);
    expectEverywhere(`datetime[${zone}]`, instants, {
      ...byPolars(instants, `${DATE_FORMAT} ${TIME_FORMAT} %z %:z %+`, local),
      zone: [t.dt.strftime("%Z"), () => zone],
    });
  });

  it.each(["%Q", "%", "%-B", "%.4f", "%::z"])("refuses %s", (format) => {
    const run = () =>
      schema({ t: "date" })
        .fromColumns({ t: ["2026-01-01"] })
        .select(t.dt.strftime(`%Y ${format}`));
    expect(run).toThrow(SchemaError);
    expect(run).toThrow(`unknown specifier '${format}'`);
  });
});

it("a bundled row function carries the code of zones only if it has one", async () => {
  const { dt } = t;
  const all = [
    dt.hour(),
    dt.week(),
    dt.date(),
    dt.truncate("1d"),
    dt.round("1h"),
    dt.offsetBy("1mo"),
    dt.monthEnd(),
    dt.strftime("%F"),
  ];
  async function bundled(dtype): Promise<string> {
    const functions = all.map((each, i) => [`f${i}`, compile(schema({ t: dtype }), each)]);
    const contents = emitModule(Object.fromEntries(functions), "input.ts").text;
    const alias = { "typeframe/aot": fileURLToPath(new URL("../../src/aot/index.ts", import.meta.url)) };
    const stdin = { contents, loader: "ts", resolveDir: "." } as const;
    return (await build({ stdin, alias, bundle: true, format: "esm", write: false })).outputFiles[0].text;
  }
  expect(await bundled("datetime")).not.toContain("DateTimeFormat");
  expect(await bundled("datetime[Europe/Berlin]")).toContain("DateTimeFormat");
});

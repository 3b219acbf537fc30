import { Temporal } from "temporal-polyfill";
import { col, compile, ComputeError, datetime, expr, frame, len, schema, SchemaError } from "typeframe";
import { afterEach, describe, expect, it, vi } from "vitest";
import { ZoneOffsets } from "../../src/core/zone-offsets.js";
import { ENGINES, withEngine } from "../support/engines.js";
import {
  type Cases,
  exact,
  expectEverywhere,
  expectOnFrames,
  instantsAroundChange,
  instantsBetween,
  microsOf,
} from "./support.js";

type Zoned = Temporal.ZonedDateTime;

/** Each zone, and dates that come just before changes of its clocks. */
const CHANGES = {
  // Out of local mean time, whose offset has seconds, and then an ordinary year.
  "Europe/Berlin": ["1893-01-01", "2026-01-01", "2026-06-01"],
  // By half an hour.
  "Australia/Lord_Howe": ["2024-01-01", "2024-06-01"],
  "Asia/Kathmandu": ["1985-06-01"],
  // 30 December 2011 never came, and 4 July 1892 came twice.
  "Pacific/Apia": ["2011-12-01", "1892-01-01"],
  // 4 November 2018 had no midnight.
  "America/Sao_Paulo": ["2018-01-01", "2018-06-01"],
  // 3 November 2024 had two.
  "America/Havana": ["2024-06-01"],
};

const t = col("t");
const startOf = (date: Temporal.PlainDate, { timeZoneId }: Zoned) =>
  microsOf(date.toZonedDateTime(timeZoneId));

/** Temporal would move a skipped start on by the whole gap, and so perhaps past the time itself. */
function floorToMinutes(time: Zoned, minutes: number): string {
  const unit =
    minutes === 60 ? { smallestUnit: "hour" } : { smallestUnit: "minute", roundingIncrement: minutes };
  const options = { ...unit, roundingMode: "floor" } as never;
  const floored = time.round(options);
  if (floored.toPlainDateTime().equals(time.toPlainDateTime().round(options))) return microsOf(floored);
  return microsOf(time.add({ nanoseconds: 1 }).getTimeZoneTransition("previous")!);
}

const PARTS: Cases<Zoned> = {
  year: [t.dt.year(), (time) => time.year],
  isoYear: [t.dt.isoYear(), (time) => time.yearOfWeek],
  quarter: [t.dt.quarter(), (time) => Math.ceil(time.month / 3)],
  month: [t.dt.month(), (time) => time.month],
  week: [t.dt.week(), (time) => time.weekOfYear],
  ordinalDay: [t.dt.ordinalDay(), (time) => time.dayOfYear],
  day: [t.dt.day(), (time) => time.day],
  weekday: [t.dt.weekday(), (time) => time.dayOfWeek],
  daysInMonth: [t.dt.daysInMonth(), (time) => time.daysInMonth],
  hour: [t.dt.hour(), (time) => time.hour],
  minute: [t.dt.minute(), (time) => time.minute],
  second: [t.dt.second(), (time) => time.second],
  millisecond: [t.dt.millisecond(), (time) => time.millisecond],
  microsecond: [t.dt.microsecond(), (time) => time.millisecond * 1000 + time.microsecond],
  date: [t.dt.date().dt.epoch("d"), (time) => time.toPlainDate().since("1970-01-01").days],
  millis: [t.dt.epoch("ms"), (time) => time.epochMilliseconds],
  seconds: [t.dt.epoch("s"), (time) => Math.floor(time.epochMilliseconds / 1000)],
  days: [t.dt.epoch("d"), (time) => Math.floor(time.epochMilliseconds / 86_400_000)],
};

const MOVES: Cases<Zoned> = {
  "truncate 1ms": [exact(t.dt.truncate("1ms")), (time) => String(BigInt(time.epochMilliseconds) * 1000n)],
  "truncate 20m": [exact(t.dt.truncate("20m")), (time) => floorToMinutes(time, 20)],
  "truncate 20m in ms": [exact(t.dt.truncate("1200000ms")), (time) => floorToMinutes(time, 20)],
  "truncate 1h": [exact(t.dt.truncate("1h")), (time) => floorToMinutes(time, 60)],
  "truncate 1d": [exact(t.dt.truncate("1d")), (time) => microsOf(time.startOfDay())],
  "truncate 1w": [
    exact(t.dt.truncate("1w")),
    (time) => startOf(time.toPlainDate().subtract({ days: time.dayOfWeek - 1 }), time),
  ],
  "truncate 1mo": [exact(t.dt.truncate("1mo")), (time) => startOf(time.toPlainDate().with({ day: 1 }), time)],
  "round 1d": [exact(t.dt.round("1d")), (time) => microsOf(time.round("day"))],
  "offsetBy 1d": [exact(t.dt.offsetBy("1d")), (time) => microsOf(time.add("P1D"))],
  "offsetBy -1d": [exact(t.dt.offsetBy("-1d")), (time) => microsOf(time.add("-P1D"))],
  "offsetBy 1mo": [exact(t.dt.offsetBy("1mo")), (time) => microsOf(time.add("P1M"))],
  "offsetBy 90m": [exact(t.dt.offsetBy("90m")), (time) => microsOf(time.add("PT90M"))],
  "offsetBy all": [
    exact(t.dt.offsetBy("-1y1mo1w2d3h1us")),
    (time) => microsOf(time.add("-P1Y1M1W2DT3H0.000001S")),
  ],
  monthStart: [exact(t.dt.monthStart()), (time) => microsOf(time.add({ days: 1 - time.day }))],
  monthEnd: [exact(t.dt.monthEnd()), (time) => microsOf(time.add({ days: time.daysInMonth - time.day }))],
  wallClock: [
    exact(t.dt.replaceTimeZone(null)),
    (time) => microsOf(time.toPlainDateTime().toZonedDateTime("UTC")),
  ],
};

const asInstant = (time: Zoned): string => time.toInstant().toString();
const inZone = (zone: string, instants: Temporal.Instant[]) =>
  instants.map((each) => each.toZonedDateTimeISO(zone));

describe("as Temporal has it", () => {
  it.each(Object.entries(CHANGES))("in %s", (zone, changes) => {
    const instants = [
      ...changes.flatMap((after) => instantsAroundChange(zone, after)),
      ...instantsBetween(1900, 2037, 6, zone.length),
    ];
    // Truncation remembers these two dates in one place.
    instants.push(instants[0].add({ hours: 4096 * 24 }), instants[0]);
    const check = zone === "America/Sao_Paulo" ? expectEverywhere : expectOnFrames;
    check(`datetime[${zone}]`, inZone(zone, instants), { ...PARTS, ...MOVES }, asInstant);
  });

  const far = [...instantsBetween(-270_000, 1600, 6, 1), ...instantsBetween(2256, 270_000, 6, 2)];

  it("in UTC, near 1970 and past 2^53 microseconds", () => {
    const edge = [-1n, 0n, 1n].map((by) => Temporal.Instant.fromEpochNanoseconds((2n ** 53n + by) * 1000n));
    const near = instantsBetween(1900, 2100, 20, 3);
    expectOnFrames("datetime", inZone("UTC", near), { ...PARTS, ...MOVES }, asInstant);
    expectEverywhere("datetime", inZone("UTC", [...far, ...edge]), { ...PARTS, ...MOVES }, asInstant);
  });

  it("in a zone, in years before 1 and past 2^53 microseconds", () => {
    const edge = [-1n, 0n, 1n].map((by) =>
      Temporal.Instant.fromEpochNanoseconds((2n ** 53n - 1000n + by) * 1000n),
    );
    expectOnFrames(
      "datetime[Asia/Kathmandu]",
      inZone("Asia/Kathmandu", [...far, ...edge]),
      { ...PARTS, ...MOVES },
      asInstant,
    );
  });

  it.each(Object.entries(CHANGES))("a time on the clocks of %s is settled as asked", (zone, changes) => {
    const around = changes.flatMap((after) => inZone(zone, instantsAroundChange(zone, after)));
    const clocks = around.flatMap((time) =>
      [0, 10].map((minutes) => time.toPlainDateTime().add({ minutes })),
    );
    const settled = (way) => exact(t.dt.replaceTimeZone(zone, { ambiguous: way, nonExistent: way }));
    const reading = (disambiguation) => (clock) => microsOf(clock.toZonedDateTime(zone, { disambiguation }));
    const [earlier, later] = [reading("earlier"), reading("later")];
    (zone === "Europe/Berlin" ? expectEverywhere : expectOnFrames)("datetime", clocks, {
      earliest: [settled("earliest"), earlier],
      latest: [settled("latest"), later],
      null: [settled("null"), (clock) => (earlier(clock) === later(clock) ? earlier(clock) : null)],
    });
  });
});

describe("the table of offsets", () => {
  afterEach(() => vi.restoreAllMocks());

  it.each(["America/New_York", "Australia/Lord_Howe", "Africa/Casablanca"])(
    "agrees with Intl in any year: %s",
    (zone) => {
      const clock = new Intl.DateTimeFormat("en-GB", { timeZone: zone, timeStyle: "medium" });
      const instants = [...instantsBetween(-270_000, 270_000, 40, 4), ...instantsBetween(1780, 2700, 60, 5)];
      // On a Sunday morning, when American clocks change.
      for (let day = 8; day <= 14; day++)
        instants.push(Temporal.Instant.from(`+123456-03-${String(day).padStart(2, "0")}T07:00Z`));
      expectOnFrames(`datetime[${zone}]`, instants, {
        clock: [t.dt.strftime("%T"), (instant) => clock.format(instant.epochMilliseconds)],
      });
    },
  );

  it("asks Intl nothing more for more rows, or for the same years of another era", () => {
    const offsets = new ZoneOffsets("Europe/Berlin");
    const asked = vi.spyOn(Intl.DateTimeFormat.prototype, "format", "get");
    const sweep = (year: number, step: number) => {
      for (let at = 0; at < 3e7; at += step) offsets.at(Date.UTC(year, 0) / 1000 + at);
    };
    sweep(2300, 1e5);
    const first = asked.mock.calls.length;
    for (const year of [2300, 2700, 202_300]) sweep(year, 1e3);
    expect(first).toBeGreaterThan(0);
    expect(first).toBeLessThan(250);
    expect(asked.mock.calls.length).toBe(first);
  });
});

const BERLIN = "datetime[Europe/Berlin]";
const berlin = (...times: (string | null)[]) => schema({ t: `${BERLIN}?` }).fromColumns({ t: times });
const shown = (time) => time.dt.strftime("%F %R%:z");

describe.each(ENGINES)("on the %s engine", (engine) => {
  const on = (name: string, work: () => void) => it(name, () => withEngine(engine, work));
  const values = (table, out) => table.select({ out }).toColumns().out;

  on("round takes the nearest start in time that passes", () => {
    const times = berlin(
      "2026-10-25T02:45+02:00",
      "2026-10-25T02:30+01:00",
      "2026-03-29T01:30",
      "2026-10-25T02:29+01:00",
    );
    expect(values(times, shown(t.dt.round("1h")))).toEqual([
      "2026-10-25 02:00+01:00",
      "2026-10-25 03:00+01:00",
      "2026-03-29 03:00+02:00",
      "2026-10-25 02:00+01:00",
    ]);
    expect(values(berlin("2026-02-14T23:59", "2026-02-15"), shown(t.dt.round("1mo")))).toEqual([
      "2026-02-01 00:00+01:00",
      "2026-03-01 00:00+01:00",
    ]);
  });

  on("a skipped or repeated time is an error that says what to do", () => {
    const Plain = schema({ t: "datetime" });
    const replaced = t.dt.replaceTimeZone("Europe/Berlin");
    for (const [time, words] of [
      ["2026-03-29T02:30", "the clocks of Europe/Berlin skip 2026-03-29 02:30:00; set nonExistent to"],
      ["2026-10-25T02:30", "the clocks of Europe/Berlin repeat 2026-10-25 02:30:00; set ambiguous to"],
    ]) {
      expect(() => values(Plain.fromColumns({ t: ["2026-01-01", time] }), replaced)).toThrow(
        `row 1: ${words}`,
      );
      expect(() => compile(Plain, replaced)({ t: time })).toThrow(words);
      expect(() => berlin(time)).toThrow("give its offset");
    }
    const halfLenient = t.dt.replaceTimeZone("Europe/Berlin", { ambiguous: "null" });
    expect(values(Plain.fromColumns({ t: ["2026-10-25T02:30"] }), halfLenient)).toEqual([null]);
    expect(() => values(Plain.fromColumns({ t: ["2026-03-29T02:30"] }), halfLenient)).toThrow("skip");
    const built = datetime(2026, 3, 29, "h", 30, { timeZone: "Europe/Berlin" });
    expect(values(frame({ h: [1, 3] }), shown(built))).toEqual([
      "2026-03-29 01:30+01:00",
      "2026-03-29 03:30+02:00",
    ]);
    expect(() => values(frame({ h: [2] }), built)).toThrow(
      "2026, 3, 29, 2, 30 makes no datetime: the zone's clocks skip",
    );
  });

  on("converting keeps the instant, and replacing keeps the clock", () => {
    const times = berlin("2026-04-01T08:30", "2026-10-25T02:30+01:00");
    expect(values(times, shown(t.dt.convertTimeZone("America/Los_Angeles")))).toEqual([
      "2026-03-31 23:30-07:00",
      "2026-10-24 18:30-07:00",
    ]);
    expect(values(times, shown(t.dt.replaceTimeZone("Asia/Kathmandu")))).toEqual([
      "2026-04-01 08:30+05:45",
      "2026-10-25 02:30+05:45",
    ]);
    expect(values(times, shown(t.dt.replaceTimeZone("Europe/Berlin")))).toEqual(values(times, shown(t)));
    expect(
      values(times, expr("t.dt.convertTimeZone('America/Los_Angeles').dt.offsetBy('1d').dt.month()")),
    ).toEqual([4, 10]);
    expect(() => t.dt.convertTimeZone("Europe/Berlim")).toThrow(SchemaError);
  });

  on("casts follow the zone's clocks", () => {
    const SAO_PAULO = "datetime[America/Sao_Paulo]";
    const days = schema({ t: "date" }).fromColumns({ t: ["2018-11-03", "2018-11-04"] });
    const starts = ["2018-11-03 00:00:00.000000-03:00", "2018-11-04 01:00:00.000000-02:00"];
    expect(values(days, t.cast(SAO_PAULO).cast("str"))).toEqual(starts);
    expect(values(frame({ t: ["2018-11-03", "2018-11-04"] }), t.cast(SAO_PAULO).cast("str"))).toEqual(starts);
    expect(values(berlin("2026-04-01T00:30"), t.cast("date"))).toEqual([new Date("2026-04-01")]);
    const texts = frame({ t: ["2026-10-25T02:30", "2026-07-01T12:00:00.0000019"] });
    expect(() => values(texts, t.cast(BERLIN))).toThrow("the clocks of Europe/Berlin repeat that time");
    expect(() => values(texts.tail(1), t.cast(BERLIN))).toThrow("subMicroseconds");
    const lenient = t.cast(BERLIN, { strict: false, subMicroseconds: "truncate" });
    expect(values(texts, lenient.cast("str"))).toEqual([null, "2026-07-01 12:00:00.000001+02:00"]);
  });

  on("zoned datetimes sort, group and join as instants", () => {
    const [second, first] = ["2026-10-25T02:10+01:00", "2026-10-25T02:50+02:00"];
    const times = berlin(second, first, "2026-10-24T23:59", second);
    expect(values(times.sort("t"), t.dt.strftime("%R"))).toEqual(["23:59", "02:50", "02:10", "02:10"]);
    const days = times.groupBy(t.dt.truncate("1d")).agg(len()).sort("t");
    expect(days.toRows()).toEqual([
      { t: new Date("2026-10-23T22:00Z"), len: 1 },
      { t: new Date("2026-10-24T22:00Z"), len: 3 },
    ]);
    expect(values(times, len().over(t.dt.date()))).toEqual([3, 3, 1, 3]);
    const tokyo = schema({ t: "datetime[Asia/Tokyo]", id: "i64" }).fromColumns({
      t: ["2026-10-25T09:50", "2026-10-25T02:50"],
      id: [1, 2],
    });
    const joined = times.lazy().join(tokyo.lazy(), { on: "t" }).collect();
    expect(joined.toRows()).toEqual([{ t: new Date(first), id: 1 }]);
    expect(values(joined, t.dt.hour())).toEqual([2]);
  });

  on("the ends of the range are errors, not other times", () => {
    const ends = schema({ t: "datetime[America/New_York]" }).fromColumns({
      t: [new Date(-8.64e15), new Date(8.64e15)],
    });
    expect(values(ends, t.dt.strftime("%F"))).toEqual(["-271821-04-19", "+275760-09-12"]);
    for (const beyond of [t.dt.date(), t.dt.truncate("1d"), t.dt.monthStart(), t.dt.offsetBy("-1us")])
      expect(() => values(ends.head(1), beyond)).toThrow(ComputeError);
    for (const beyond of [
      t.dt.round("1d"),
      t.dt.monthEnd(),
      t.dt.offsetBy("1d"),
      t.dt.offsetBy("99999999999999y"),
    ])
      expect(() => values(ends.tail(1), beyond)).toThrow(ComputeError);
  });
});

it("prints the local time and its offset, and reads back an offset with seconds", () => {
  const printed = String(
    berlin("2000-01-01T00:00Z", "2026-07-01T12:00:00.25", "1890-01-01T12:00:00+00:53:28"),
  );
  for (const text of [
    "2000-01-01 01:00:00 +01:00",
    "2026-07-01 12:00:00.250 +02:00",
    "1890-01-01 12:00:00 +00:53:28",
  ])
    expect(printed).toContain(text);
});

it("gives the same whatever the machine's zone", () => {
  const run = () => {
    const times = berlin("2026-03-29T03:30", "2026-10-25", "1890-01-01T00:00");
    const exprs = Object.entries({ ...PARTS, ...MOVES }).map(([name, [each]]) => each.alias(name));
    const results = times.select(...exprs, t.dt.strftime("%c %z"));
    return [String(times), results.toColumns(), new ZoneOffsets("Asia/Kathmandu").at(0)];
  };
  const [expected, machineOffsets] = [run(), new Set()];
  const given = process.env.TZ;
  try {
    for (const zone of ["Pacific/Kiritimati", "America/St_Johns"]) {
      process.env.TZ = zone;
      machineOffsets.add(new Date(0).getTimezoneOffset());
      expect(run()).toEqual(expected);
    }
  } finally {
    if (given === undefined) delete process.env.TZ;
    else process.env.TZ = given;
  }
  expect(machineOffsets.size).toBe(2);
});

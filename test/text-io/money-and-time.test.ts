import fc from "fast-check";
import { Temporal } from "temporal-polyfill";
import { type Dtype, schema } from "typeframe";
import * as io from "typeframe/io";
import { describe, expect, test } from "vitest";
import { bytesOf, collect, csv, dataErrorOf, dribble, json, lines } from "./helpers.js";

const SEEDED = { seed: 13, numRuns: Number(process.env.RUNS ?? 200) };

const fileOf = (cells: readonly string[]) => `x;n\n${lines(cells.length, (row) => `${cells[row]};1`)}`;
const read = (dtype: Dtype, cells: readonly string[], options: io.CsvOptions = {}) =>
  csv(fileOf(cells), { schema: schema({ x: dtype }), ...options });
const valuesOf = async (...given: Parameters<typeof read>) => (await read(...given)).values("x");
const messageOf = async (...given: Parameters<typeof read>) => (await dataErrorOf(read(...given))).message;

describe("decimals", () => {
  test.each([0, 2, 3, 9, 18] as const)(
    "of scale %i are those that Intl writes for a locale",
    async (scale) => {
      const sizes = [10n ** 4n, 10n ** 7n, 10n ** 15n, 2n ** 63n - 1n].map((most) => fc.bigInt(-most, most));
      const units = [2n ** 63n - 1n, -(2n ** 63n), ...fc.sample(fc.oneof(...sizes), SEEDED)];
      const written = (locale: string, options: Intl.NumberFormatOptions) => {
        const format = new Intl.NumberFormat(locale, { maximumFractionDigits: scale, ...options });
        return units.map((each) => format.format(`${each}e-${scale}` as never));
      };
      const expected = written("en", { useGrouping: false, minimumFractionDigits: scale });
      for (const locale of ["en-US", "en-IN", "de-DE", "de-CH", "fr-FR", "sv-SE"]) {
        for (const useGrouping of [true, false]) {
          expect(await valuesOf(`decimal[${scale}]`, written(locale, { useGrouping })), locale).toEqual(
            expected,
          );
        }
      }
    },
  );

  test("take any spelling that loses nothing", async () => {
    const cells = ["1.5000", "+7", ".5", "007.10", "1.2e3", "-0.00", " 3 ", "NA", "1250e-2"];
    const values = ["1.50", "7.00", "0.50", "7.10", "1200.00", "0.00", "3.00", null, "12.50"];
    expect(await valuesOf("decimal[2]?", cells)).toEqual(values);
  });

  test("a later value settles the decimal mark, in batches too", async () => {
    const cells = ["1.234", "5", "1.234,50"];
    const options = { schema: schema({ x: "decimal[2]" }), batchRows: 1 };
    const batches = await collect(io.readCsvBatches(bytesOf(fileOf(cells)), options));
    expect(batches.map((batch) => batch.toRows()[0].x)).toEqual(["1234.00", "5.00", "1234.50"]);
    expect(await messageOf("decimal[3]", ["1,234"])).toContain("is ambiguous");
    expect(await valuesOf("decimal[3]", ["1,234"], { decimal: "," })).toEqual(["1.234"]);
  });

  test("three decimals are no surprise at that scale", async () => {
    const { values, warnings } = await csv("x,n\n1.234,1\n", { dtypes: { x: "decimal[3]" } });
    expect([values("x"), warnings]).toEqual([["1.234"], []]);
  });

  test.each([
    [["1,50", "0,125"], 3, "3 digits after its decimal mark"],
    [["1,234", "0,5"], 2, "3 digits after its decimal mark"],
    [["0.5", "1.234"], 3, "if the point separates thousands"],
    [["92233720368547758.08"], 2, "does not fit 64 bits"],
    [["1", "NaN"], 3, "nullValues"],
    [["1.5", "1,5"], 3, "decimal mark differs"],
    [["1.23.456"], 2, 'found "1.23.456"'],
  ])("%j is refused on its line", async (cells, line, words) => {
    const error = await dataErrorOf(read("decimal[2]", cells));
    expect(error).toMatchObject({ line, column: "x", total: 1, message: expect.stringContaining(words) });
  });

  test("JSON numbers keep digits that a float would not", async () => {
    const options = { schema: schema({ x: "decimal[2]" }) };
    const { values } = await json('[{"x":92233720368547758.07},{"x":"0.1"},{"x":1E2}]', options);
    expect(values("x")).toEqual(["92233720368547758.07", "0.10", "100.00"]);
    expect(await dataErrorOf(json('{"x":1}\n{"x":0.30000000000000004}', options))).toMatchObject({ line: 2 });
    expect((await dataErrorOf(json('{"x":NaN}', options))).message).toMatch(/found "NaN"$/);
  });
});

describe("durations", () => {
  const HOUR = 3_600_000;

  test.each([
    ["13:45:00", 13.75 * HOUR],
    ["13:45", 13.75 * HOUR],
    ["1:45 PM", 13.75 * HOUR],
    ["12:00:00 am", 0],
    ["00:00:01.500000000", 1500],
    ["-100:30:00", -100.5 * HOUR],
    ["1h30m", 1.5 * HOUR],
    ["1d 2h", 26 * HOUR],
    ["PT1.5H", 1.5 * HOUR],
    ["-P1DT0.000001S", -24 * HOUR - 0.001],
    ["2 days 01:30:00", 49.5 * HOUR],
    ["-1 days +23:00:00", -HOUR],
    ["-1 day, 23:00:00", -HOUR],
    ["-1 days -02:00:00", -26 * HOUR],
    ["3 days", 72 * HOUR],
  ])("%s is %d ms", async (text, millis) => {
    expect(await valuesOf("duration", [text, ` ${text}`])).toEqual([millis, millis]);
  });

  test.each([
    ["3600", "has no unit"],
    ["P1M", "no fixed length"],
    ["00:00:00.0000001", "subMicroseconds"],
    ...[
      "45:30",
      "1:60:00",
      "1:00:60",
      "1:00:1.",
      "1:2:03",
      "P",
      "PT",
      "P1DT",
      "PTH",
      "PD",
      "PT1M1H",
      "13:00 PM",
    ].map((text) => [text, "a duration is written like"]),
  ])("%s is refused", async (text, words) => {
    expect(await messageOf("duration", [text])).toContain(words);
  });

  test("finer digits are dropped on request", async () => {
    const cells = ["00:00:00.0000019", "PT0.0000019S"];
    expect(await valuesOf("duration", cells, { subMicroseconds: "truncate" })).toEqual([0.001, 0.001]);
  });

  test("are read as Temporal writes them, and written as it reads them", async () => {
    const micros = fc.sample(fc.oneof(fc.integer(), fc.integer({ min: -1e14, max: 1e14 })), SEEDED);
    const durations = micros.map((microseconds) =>
      Temporal.Duration.from({ microseconds }).round({ largestUnit: "days" }),
    );
    const { frame, values } = await read("duration", durations.map(String));
    expect(values("x")).toEqual(micros.map((each) => each / 1000));
    const written = io.toCsv(frame, { header: false }).trim().split("\n");
    expect(written.map((text) => Temporal.Duration.from(text).total("microseconds"))).toEqual(micros);
  });

  test("a number in JSON counts milliseconds, as JSON.stringify writes a frame's", async () => {
    const Spans = schema({ x: "duration" });
    const frame = Spans.fromColumns({ x: ["1h", "-1us", "0s"] });
    expect((await json(JSON.stringify(frame), { schema: Spans })).frame.equals(frame)).toBe(true);
  });
});

describe("zoned datetimes", () => {
  const BERLIN = "datetime[Europe/Berlin]";

  test.each([
    ["America/Los_Angeles", "2026-11-01T09:00Z"],
    ["Australia/Lord_Howe", "2026-04-04T15:00Z"],
    ["Asia/Kathmandu", "1985-12-31T18:30Z"],
    ["Pacific/Apia", "2011-12-30T10:00Z"],
    ["America/Sao_Paulo", "2017-10-15T03:00Z"],
  ])("in %s are read and written as Temporal does", async (zone, change) => {
    const seconds = [7200, 4e5, 2e7].map((most) => fc.integer({ min: -most, max: most }));
    const times = fc
      .sample(fc.oneof(...seconds), { ...SEEDED, numRuns: SEEDED.numRuns / 4 })
      .map((each) => Temporal.Instant.from(change).add({ seconds: each }).toZonedDateTimeISO(zone));
    const isUnique = (time: Temporal.ZonedDateTime) =>
      (["earlier", "later"] as const).every((disambiguation) =>
        time.toPlainDateTime().toZonedDateTime(zone, { disambiguation }).equals(time),
      );
    const withOffsets = times.map((time) => time.toString({ timeZoneName: "never" }));
    const local = times.map((time, row) => (isUnique(time) ? `${time.toPlainDateTime()}` : withOffsets[row]));
    const inUtc = times.map((time) => `${time.toInstant()}`);
    for (const cells of [withOffsets, local, local.map((text) => ` ${text}`), inUtc, times.map(String)]) {
      const { frame, values } = await read(`datetime[${zone}]`, cells);
      expect(values("x")).toEqual(times.map((time) => new Date(time.epochMilliseconds)));
      expect(io.toCsv(frame, { header: false }).trim().split("\n")).toEqual(withOffsets);
    }
  });

  test.each([
    ["2026-03-29 02:30:00", "skip that time"],
    ["25.10.2026 02:30", "show that time twice"],
  ])("%s is refused, since the clocks %s", async (text, words) => {
    const error = await dataErrorOf(read(BERLIN, ["2026-01-01 00:00:00", text]));
    expect(error).toMatchObject({
      line: 3,
      column: "x",
      message: expect.stringContaining(`Berlin ${words}`),
    });
  });

  test("a gap does not choose between day and month", async () => {
    const [dtype, gap] = ["datetime[America/New_York]", "03/08/2026 02:30"] as const;
    expect(await messageOf(dtype, [gap])).toContain("is ambiguous");
    expect(await messageOf(dtype, [gap, "03/14/2026 02:30"])).toContain("skip that time");
    expect((await valuesOf(dtype, [gap, "14/03/2026 02:30"]))[0]).toEqual(new Date("2026-08-03T06:30Z"));
  });

  test("a date alone is the start of its day, though the clocks skip midnight", async () => {
    expect(await valuesOf("datetime[America/Sao_Paulo]", ["2017-10-15", "2017-10-20 9:00 UTC"])).toEqual([
      new Date("2017-10-15T03:00Z"),
      new Date("2017-10-20T09:00Z"),
    ]);
  });

  test("a spreadsheet gets clocks, with an offset only where it is needed", () => {
    const frame = schema({ at: BERLIN, took: "duration" }).fromColumns({
      at: ["2026-07-01T10:00Z", "2026-10-25T00:30Z"],
      took: ["25h30m", "-10s500ms"],
    });
    expect(io.toCsv(frame, { spreadsheet: true }).split("\r\n").slice(1, 3)).toEqual([
      "2026-07-01 12:00:00,25:30:00",
      "2026-10-25 02:30:00+02:00,-00:00:10.5",
    ]);
  });
});

test("every reader takes a schema in the place of its options", async () => {
  const Ids = schema({ id: "u32" });
  const frame = Ids.fromColumns({ id: [1, 2] });
  for (const [whole, batches, bytes] of [
    [io.readCsv, io.readCsvBatches, bytesOf(io.toCsv(frame))],
    [io.readJson, io.readJsonBatches, bytesOf(io.toJson(frame))],
    [io.readArrow, io.readArrowBatches, io.toArrow(frame)],
    [io.readParquet, io.readParquetBatches, await io.toParquet(frame)],
  ] as const) {
    expect([await whole(bytes, Ids), ...(await collect(batches(dribble(bytes, 64), Ids)))]).toEqual([
      frame,
      frame,
    ]);
  }
});

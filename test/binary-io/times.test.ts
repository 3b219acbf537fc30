import * as arrow from "@uwdata/flechette";
import pl from "nodejs-polars";
import { type Dtype, enumOf, listOf, schema, structOf } from "typeframe";
import { readArrow, readParquet, toArrow, toParquet } from "typeframe/io";
import { expect, test } from "vitest";
import { duckParquet, sample } from "./support.js";

const DAY = 86_400_000;

test.each([
  ["times.arrow", readArrow],
  ["times.parquet", readParquet],
])("%s has durations and times of day of every unit, and a zone only on request", async (name, read) => {
  const frame = await read(sample(name));
  for (const unit of ["s", "ms", "us", "ns"]) {
    expect(frame.dtypes).toMatchObject({ [`took ${unit}`]: "duration?", [`clock ${unit}`]: "duration?" });
    expect(frame.toColumns()).toMatchObject({
      [`took ${unit}`]: [90_000, null, -365 * DAY],
      [`clock ${unit}`]: [0, DAY - 1000, null],
    });
  }
  expect(frame.dtypes.zoned).toBe("datetime?");
  const zoned = await read(sample(name), { schema: schema({ zoned: "datetime[Europe/Berlin]?" }) });
  expect(zoned.toColumns().zoned).toEqual([new Date(0), new Date(1000), null]);
});

function arrowOf(type: arrow.DataType, values: ArrayBufferView, length: number): Uint8Array {
  const batch = new arrow.Batch({ length, nullCount: 0, type, validity: new Uint8Array(), values } as never);
  return arrow.tableToIPC(arrow.tableFromColumns({ x: new arrow.Column([batch], type) }), {})!;
}

const durationsOf = (unit, ...counts: bigint[]) =>
  arrowOf(arrow.duration(unit), BigInt64Array.from(counts), counts.length);

test("a duration is exact or refused, and is truncated towards zero on request, as Polars does", async () => {
  for (const large of [0n, 2n ** 50n * 1000n]) {
    const bytes = durationsOf(arrow.TimeUnit.NANOSECOND, large, 1999n, -1999n, -1n);
    await expect(readArrow(bytes)).rejects.toThrow(
      /row 1.*1999 nanoseconds.*a duration needs.*subMicroseconds/,
    );
    const truncated = await readArrow(bytes, { subMicroseconds: "truncate" });
    expect(truncated.slice(1, 3).toColumns().x).toEqual([0.001, -0.001, 0]);
  }
  await expect(readArrow(durationsOf(arrow.TimeUnit.SECOND, 2n ** 50n))).rejects.toThrow("292,000 years");
});

test("an interval is a duration, unless it counts months", async () => {
  const values = async (pending) => (await pending).toColumns().x;
  const ducks = await duckParquet("SELECT unnest([INTERVAL '2 days 1.5 seconds', NULL]) x");
  expect(await values(readParquet(ducks))).toEqual([2 * DAY + 1500, null]);
  const dayTime = arrowOf(arrow.interval(arrow.IntervalUnit.DAY_TIME), Int32Array.of(-1, 5, 0, 7), 2);
  expect(await values(readArrow(dayTime))).toEqual([5 - DAY, 7]);
  const nano = arrowOf(arrow.interval(arrow.IntervalUnit.MONTH_DAY_NANO), Int32Array.of(0, 3, -2e6, -1), 1);
  expect(await values(readArrow(nano))).toEqual([3 * DAY - 2]);
  await expect(readParquet(await duckParquet("SELECT INTERVAL 1 YEAR x"))).rejects.toThrow(
    "counts months (12)",
  );
});

test("a schema reads text as a duration and a date in a zone, but no bare number as a duration", async () => {
  const read = async (x: Dtype, value: string) =>
    (await readParquet(await duckParquet(`SELECT ${value} x`), { schema: schema({ x }) })).toColumns().x;
  expect(await read("duration", "'PT90M'")).toEqual([5_400_000]);
  expect(await read("duration", "TIME '01:30:00'")).toEqual([5_400_000]);
  // São Paulo's clocks went from 23:59 to 01:00 that night.
  expect(await read("datetime[America/Sao_Paulo]", "DATE '2018-11-04'")).toEqual([
    new Date("2018-11-04T03:00Z"),
  ]);
  await expect(read("duration", "60")).rejects.toThrow("expected duration, found 60");
  await expect(read("i64", "INTERVAL 1 MINUTE")).rejects.toThrow('expected i64, found "1m"');
});

const Visits = schema({
  at: "datetime[Asia/Kathmandu]",
  plain: "datetime",
  utc: "datetime[UTC]",
  lower: "datetime[europe/berlin]",
  stays: listOf(structOf({ took: "duration?", until: "datetime[Australia/Lord_Howe]" })),
  paid: "decimal[2]",
});
const at = new Date("2026-03-31T23:30:00Z");
const stays = [
  { took: "-1us", until: at },
  { took: null, until: at },
];
const visits = Visits.fromRows([{ at, plain: at, utc: at, lower: at, stays, paid: "12.50" }]);

test("our own files keep their zones, durations and scales with no schema", async () => {
  for (const back of [await readArrow(toArrow(visits)), await readParquet(toParquet(visits))]) {
    expect(back.dtypes).toEqual(Visits.dtypes);
    expect(back.equals(visits)).toBe(true);
  }
  const plain = await readParquet(toParquet(visits), { schema: schema({ at: "datetime" }) });
  expect(plain.toRows()).toEqual([{ at }]);
});

test("Polars sees the zones and durations that we write, and an enum beside them is still text", () => {
  const Rows = schema({ at: "datetime[europe/berlin]", took: "duration", size: enumOf("S") });
  const frame = Rows.fromRows([{ at, took: "90m", size: "S" }]);
  const fromParquet = pl.readParquet(Buffer.from(toParquet(frame)));
  for (const theirs of [fromParquet, pl.readIPC(Buffer.from(toArrow(frame)))]) {
    expect(theirs.select(pl.col("at").date.strftime("%H:%M")).row(0)).toEqual(["01:30"]);
    expect(String(theirs.select("took"))).toContain("1h 30m");
  }
  expect(fromParquet.getColumn("size").dtype).toEqual(pl.String);
});

import { readFileSync, writeFileSync } from "node:fs";
import pl from "nodejs-polars";
import { col, len } from "typeframe";
import { readArrow, readParquet, readParquetBatches, toArrow, toParquet, writeParquet } from "typeframe/io";
import { describe, expect, test } from "vitest";
import { datasetPath } from "../support/datasets.js";
import { duckdb, duckParquet, Every, every, scratchPath } from "./support.js";

describe("vega-datasets", () => {
  test("the 3 million flights agree with DuckDB", async () => {
    const path = datasetPath("flights-3m.parquet");
    const flights = await readParquet(path);
    expect(flights.dtypes).toEqual({
      date: "datetime",
      delay: "i64",
      distance: "i64",
      origin: "str",
      destination: "str",
    });
    const routes = flights.groupBy("origin", "destination").agg({
      n: len(),
      delay: col("delay").sum(),
      distance: col("distance").sum(),
      first: col("date").min(),
      last: col("date").max(),
    });
    await duckdb.expectSame(
      routes.sort("origin", "destination"),
      `SELECT origin, destination, count(*) n, sum(delay) delay, sum(distance) distance, min(date) "first",
       max(date) "last" FROM '${path}' GROUP BY ALL ORDER BY 1, 2`,
    );
    await duckdb.expectSame(flights.slice(1_499_000, 2000), `FROM '${path}' LIMIT 2000 OFFSET 1499000`);
  });

  test("one column's first batch reads a small part of the file", async () => {
    let share = 0;
    const batches = readParquetBatches(datasetPath("flights-3m.parquet"), {
      columns: ["distance"],
      batchRows: 1000,
      onProgress: ({ bytes, totalBytes }) => (share = bytes / totalBytes!),
    });
    expect((await batches.next()).value?.height).toBe(1000);
    await batches.return();
    expect(share).toBeGreaterThan(0);
    expect(share).toBeLessThan(0.1);
  });

  // DuckDB reads Arrow only with an extension, so Polars carries the file across.
  test("the Arrow flights agree with DuckDB and Polars", async () => {
    const path = datasetPath("flights-200k.arrow");
    const flights = await readArrow(path);
    expect(flights.dtypes).toEqual({ delay: "i64", distance: "i64", time: "f64" });
    const [ours, theirs] = [scratchPath("ours.parquet"), scratchPath("theirs.parquet")];
    await writeParquet(flights, ours);
    // Polars refuses this file's footer, but reads the stream within it.
    pl.readIPCStream(readFileSync(path).subarray(8)).writeParquet(theirs);
    const [result] = await duckdb.rows(
      `SELECT count(*) n, count(*) FILTER (a.delay = b.delay AND a.distance = b.distance AND a.time = b.time) same
       FROM '${ours}' a POSITIONAL JOIN '${theirs}' b`,
    );
    expect(result).toEqual({ n: 200_000, same: 200_000 });
  });
});

describe("DuckDB", () => {
  test.each(["snappy", "none"] as const)("reads our Parquet (%s)", async (compression) => {
    const path = scratchPath("every.parquet");
    writeFileSync(path, toParquet(every(), { compression, rowGroupRows: 3 }));
    await duckdb.expectSame(every(), `FROM '${path}'`);
    // DuckDB skips row groups by their statistics, so wrong ones would lose these rows.
    const kept = await duckdb.rows(
      `SELECT count FROM '${path}' WHERE count >= 2147483648 AND day IS NOT NULL AND text > 'm'`,
    );
    expect(kept).toEqual([{ count: 2 ** 31 }]);
  });

  const MIXED = `SELECT (i % 200 - 100)::TINYINT i8, (i % 250)::UTINYINT u8, (-i)::SMALLINT i16, (i * 9)::USMALLINT u16,
    (i * i)::INTEGER i32, (4294967295 - i)::UINTEGER u32, nullif(i * 1234567890123456, 0) i64, (i * 3)::UBIGINT u64,
    (hash(i) >> 32)::UINTEGER any_u32, ((hash(i) >> 32)::BIGINT - 2147483648)::INTEGER any_i32,
    (hash(i)::HUGEINT - 9223372036854775808)::BIGINT any_i64, (i % 2 * 4294967295 - i % 2 * i)::UINTEGER swings,
    (i / 8)::FLOAT f32, CASE WHEN i % 7 > 0 THEN sqrt(i) END f64, nullif(i % 3, 2) = 1 flag,
    CASE WHEN i % 5 > 0 THEN 'é' || i END "unique", ['a', 'bb', NULL][i % 3 + 1] repeated,
    ['x', 'y'][i % 2 + 1]::ENUM('x', 'y') "enum", md5(i::TEXT)::UUID::UUID id, DATE '1969-12-01' + i::INT "day",
    make_timestamp(i * 1000000)::TIMESTAMP_S s, make_timestamp(-i * 1000)::TIMESTAMP_MS ms,
    make_timestamp(i * 1000) us, make_timestamp(i * 1000)::TIMESTAMP_NS ns, NULL::INTEGER "none",
    CASE WHEN i % 4 > 0 THEN {a: nullif(i % 3, 0), b: CASE WHEN i % 5 > 0 THEN {c: i::TEXT} END} END nested
    FROM range(2500) t(i)`;

  test.each([
    ["uncompressed", "V1"],
    ["snappy", "V2"],
    ["gzip", "V1"],
    ["zstd", "V2"],
    ["lz4_raw", "V1"],
  ])("we read its Parquet (%s, %s)", async (codec, version) => {
    const bytes = await duckParquet(
      MIXED,
      `COMPRESSION ${codec}`,
      `PARQUET_VERSION ${version}`,
      "ROW_GROUP_SIZE 2048",
    );
    const frame = await readParquet(bytes);
    await duckdb.expectSame(frame, MIXED);
    expect(frame.dtypes).toMatchObject({
      i8: "i64",
      u16: "i64",
      u32: "u32",
      u64: "i64",
      f32: "f64",
      ns: "datetime",
    });
  });
});

describe("Polars", () => {
  const ours = () => [
    pl.readIPC(Buffer.from(toArrow(every()))),
    pl.readIPCStream(Buffer.from(toArrow(every(), { format: "stream" }))),
    pl.readParquet(Buffer.from(toParquet(every()))),
  ];

  test("reads what we write", () => {
    for (const theirs of ours()) {
      const text = (name: string) => theirs.getColumn(name).cast(pl.String).toArray();
      expect(text("int")).toEqual(["-9223372036854775808", "9223372036854775807", null, "7"]);
      expect(text("day")).toEqual(["1969-12-31", null, "9999-12-31", "0001-01-01"]);
      expect(text("moment")[2]).toBe("2026-03-04 05:06:07.008000+00:00");
      expect(text("size")).toEqual(["L", "S", null, "L"]);
      const plain = ["count", "float", "text", "flag", "place"] as const;
      expect(theirs.select(...plain).toRecords()).toEqual(
        every()
          .select(...plain)
          .toRows(),
      );
    }
  });

  test.each(["uncompressed", "lz4", "zstd"] as const)("we read its Arrow (%s)", async (compression) => {
    const [theirs] = ours();
    for (const bytes of [theirs.writeIPC({ compression }), theirs.writeIPCStream({ compression })]) {
      expect((await readArrow(bytes, { schema: Every })).equals(every())).toBe(true);
    }
  });

  test("we read its Arrow, where compressed buffers span many blocks", async () => {
    const text = Array.from({ length: 30_000 }, (_, i) => `the text of row number ${i % 9000}`);
    const bytes = pl.DataFrame({ text }).writeIPC({ compression: "lz4" });
    expect((await readArrow(bytes)).toColumns().text).toEqual(text);
  });

  test.each(["uncompressed", "snappy", "gzip", "zstd", "lz4"] as const)(
    "we read its Parquet (%s)",
    async (compression) => {
      const bytes = ours()[0].writeParquet({ compression });
      expect((await readParquet(bytes, { schema: Every })).equals(every())).toBe(true);
    },
  );
});

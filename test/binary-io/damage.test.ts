import * as arrow from "@uwdata/flechette";
import fc from "fast-check";
import pl from "nodejs-polars";
import { DataError, type DynamicFrame, LimitError, schema, structOf } from "typeframe";
import {
  readArrow,
  type ReadOptions,
  readParquet,
  readParquetBatches,
  toArrow,
  toParquet,
} from "typeframe/io";
import { describe, expect, test } from "vitest";
import { collect, duckParquet, every } from "./support.js";

const ROWS = `SELECT i * i * 1000003 n, nullif(i % 3, 0)::INT few, sqrt(i) x, 'text ' || i s, i % 2 = 0 b,
  {a: nullif(i % 4, 0)} r FROM range(40) t(i)`;
const polars = pl.readIPC(Buffer.from(toArrow(every())));
const inBatches = arrow.tableFromArrays(
  { n: [1, 2, 3, 4, 5], s: ["a", "b", null, "a", "c"] },
  { maxBatchRows: 2 },
);

const samples: [string, typeof readArrow, Uint8Array][] = [
  ["our Arrow file", readArrow, toArrow(every())],
  ["an Arrow file of several batches", readArrow, arrow.tableToIPC(inBatches, { format: "file" })!],
  ["an Arrow stream of several batches", readArrow, arrow.tableToIPC(inBatches, { format: "stream" })!],
  ["Polars' Arrow with LZ4", readArrow, polars.writeIPC({ compression: "lz4" })],
  ["Polars' Arrow stream with zstd", readArrow, polars.writeIPCStream({ compression: "zstd" })],
  ["our Parquet", readParquet, toParquet(every(), { rowGroupRows: 3 })],
  [
    "DuckDB's Parquet with deltas",
    readParquet,
    await duckParquet(ROWS, "COMPRESSION uncompressed", "PARQUET_VERSION V2"),
  ],
];
for (const codec of ["snappy", "gzip", "zstd", "brotli"]) {
  samples.push([
    `DuckDB's Parquet with ${codec}`,
    readParquet,
    await duckParquet(ROWS, `COMPRESSION ${codec}`),
  ]);
}

describe.each(samples)("%s", (_, read, bytes) => {
  test("is refused wherever it is cut", async () => {
    for (let length = 0; length < bytes.length; length += read === readArrow ? 4 : 23) {
      await expect(read(bytes.subarray(0, length)), `${length} bytes`).rejects.toThrow(DataError);
    }
  });

  // Neither format has checksums as a rule, so a changed byte can be a changed value.
  test("with bytes changed, is refused or keeps every row", async () => {
    const { height } = await read(bytes);
    const change = fc.tuple(
      fc.nat(bytes.length - 1),
      fc.oneof(fc.nat(255), fc.constantFrom(0, 0x7f, 0x80, 0xff)),
    );
    const property = fc.asyncProperty(
      fc.noBias(fc.array(change, { minLength: 1, maxLength: 3 })),
      async (changes) => {
        const damaged = new Uint8Array(bytes);
        for (const [at, byte] of changes) damaged[at] = byte;
        const result: DynamicFrame | Error = await read(damaged).catch((error) => error);
        if (result instanceof DataError || result instanceof LimitError) return;
        if (result instanceof Error) throw result;
        expect(result.toRows({ int64: "bigint" })).toHaveLength(height);
      },
    );
    await fc.assert(property, { seed: 5, numRuns: 250 });
  });
});

test.each(["file", "stream"] as const)(
  "no zero or changed kind in an Arrow %s loses a batch",
  async (format) => {
    const bytes = arrow.tableToIPC(arrow.tableFromArrays({ n: [1, 2, 3] }, { maxBatchRows: 2 }), { format })!;
    for (const [at, byte] of bytes.entries()) {
      for (const changed of byte === 0 ? [] : [0, byte - 1]) {
        const result = await readArrow(bytes.with(at, changed)).catch((error) => error);
        if (!(result instanceof DataError)) expect(result.height, `${changed} at ${at}`).toBe(3);
      }
    }
  },
);

test("an Arrow stream whose schema and batch have both lost their fields is not taken for an empty one", async () => {
  const bytes = arrow.tableToIPC(arrow.tableFromArrays({ n: [1, 2, 3] }), { format: "stream" })!;
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const follow = (pointer: number) => pointer + view.getInt32(pointer, true);
  const vtableOf = (table: number) => table - view.getInt32(table, true);
  for (const start of [0, 8 + view.getInt32(4, true)]) {
    // The header is the third field of a message, and a vtable of four bytes lists no fields.
    const message = follow(start + 8);
    const header = follow(message + view.getInt16(vtableOf(message) + 8, true));
    view.setInt16(vtableOf(header), 4, true);
  }
  await expect(readArrow(bytes)).rejects.toThrow("a batch has data but no buffers");
});

test("a file of another format is named for what it is", async () => {
  await expect(readArrow(toParquet(every()))).rejects.toThrow("not Arrow data but Parquet: use readParquet");
  await expect(readParquet(toArrow(every()))).rejects.toThrow("not Parquet data but Arrow: use readArrow");
  for (const read of [readArrow, readParquet]) {
    await expect(read(new File(["a,b\n1,2\n"], "x.csv"))).rejects.toThrow(/^x\.csv: this is not \w+ data$/);
    await expect(read(new Uint8Array())).rejects.toThrow("it is empty");
  }
});

test("a list in Parquet's metadata cannot claim more items than there are bytes", async () => {
  // A struct whose first field is a list of 30 million integers.
  const footer = [0x19, 0xf5, 0x80, 0x87, 0xa7, 0x0e, 0];
  const magic = Buffer.from("PAR1");
  const bytes = Uint8Array.of(...magic, ...footer, footer.length, 0, 0, 0, ...magic);
  await expect(readParquet(bytes)).rejects.toThrow("its metadata is not valid");
});

test("two Arrow streams end to end are not read as the first alone", async () => {
  const stream = toArrow(every(), { format: "stream" });
  await expect(readArrow(new Blob([stream, stream]))).rejects.toThrow(
    "more follows its end-of-stream marker",
  );
});

test("invalid UTF-8 is refused, by column", async () => {
  const frame = schema({ note: "str" }).fromColumns({ note: ["marker"] });
  for (const [read, bytes] of [
    [readArrow, toArrow(frame)],
    [readParquet, toParquet(frame, { compression: "none" })],
  ] as const) {
    bytes[Buffer.from(bytes).indexOf("marker")] = 0xff;
    await expect(read(bytes)).rejects.toThrow(/column 'note'.*not valid UTF-8/);
  }
});

describe("limits", () => {
  const Deep = schema({ id: "i64", outer: structOf({ inner: structOf({ text: "str" }) }) });
  const deep = Deep.fromRows([{ id: 1, outer: { inner: { text: "éleven byt" } } }]);

  test.each([
    ["maxColumns", 4],
    ["maxDepth", 2],
    ["maxFieldBytes", 11],
  ])("%s of %i is just enough", async (name, enough) => {
    for (const [read, bytes] of [
      [readArrow, toArrow(deep)],
      [readParquet, toParquet(deep)],
    ] as const) {
      expect((await read(bytes, { limits: { [name]: enough } })).equals(deep)).toBe(true);
      const error = await read(bytes, { limits: { [name]: enough - 1 } }).catch((thrown) => thrown);
      expect(error).toBeInstanceOf(LimitError);
      expect(error.message).toContain(`limits.${name}`);
    }
  });

  test("a small file cannot expand without bound, but batches count a row group at a time", async () => {
    const options: ReadOptions = { limits: { maxDecompressedBytes: 500_000 } };
    const runs = await duckParquet("SELECT 1::BIGINT x FROM range(200000)", "ROW_GROUP_SIZE 20480");
    await expect(readParquet(runs, options)).rejects.toThrow(LimitError);
    const batches = await collect(readParquetBatches(runs, options));
    expect(batches.reduce((rows, batch) => rows + batch.height, 0)).toBe(200_000);
    const zeros = pl.DataFrame({ x: new Float64Array(200_000) }).writeIPC({ compression: "zstd" });
    await expect(readArrow(zeros, options)).rejects.toThrow(LimitError);
  });
});

test("an abort stops a read between row groups", async () => {
  const controller = new AbortController();
  const batches = readParquetBatches(toParquet(every(), { rowGroupRows: 1 }), { signal: controller.signal });
  await batches.next();
  controller.abort("enough");
  await expect(batches.next()).rejects.toBe("enough");
});

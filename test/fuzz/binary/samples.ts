import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Dtypes, schema, structOf } from "typeframe";

/** A sound file that a peer wrote, and the options with which it can be read. */
export interface Sample {
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly options: object;
}

function stored(name: string, dtypes?: Dtypes, more = {}): Sample {
  const bytes = new Uint8Array(readFileSync(new URL(`../../binary-io/files/${name}`, import.meta.url)));
  return { name, bytes, options: { schema: dtypes && schema(dtypes), ...more } };
}

const DECIMALS = { d32: "f64?", d64: "str?", d128: "f64?", d256: "str?" } as const;
const HONEST = { json: "str", label: "str", id: "i64", nested: structOf({ n: "i64" }) } as const;

const ROWS = `SELECT i * i * 1000003 n, nullif(i % 3, 0)::INT few, sqrt(i) x, 'text ' || i s, 'é' || i % 2 coded,
  i % 2 = 0 b, DATE '2026-01-01' + i::INT d, make_timestamp(i * 1000001) t, md5(i::TEXT)::UUID id,
  CASE WHEN i % 5 > 0 THEN {a: nullif(i % 4, 0)} END r, (i / 8)::DECIMAL(15, 2) price, to_seconds(i) took,
  CASE WHEN i % 7 > 0 THEN [range(i % 3), NULL] END nest, MAP {'k' || i % 2: [{a: i, b: 'x'}]} m FROM range(40) t(i)`;

export async function parquetSamples(): Promise<Sample[]> {
  const { DuckDBInstance } = await import("@duckdb/node-api");
  const duckdb = await DuckDBInstance.create(":memory:", { threads: "1" });
  const connection = await duckdb.connect();
  const folder = mkdtempSync(join(tmpdir(), "typeframe-fuzz-"));
  const samples: Sample[] = [];
  try {
    for (const codec of ["uncompressed", "snappy", "gzip", "zstd", "brotli", "lz4_raw"]) {
      for (const version of ["V1", "V2"]) {
        const path = join(folder, "sample.parquet");
        await connection.run(
          `COPY (${ROWS}) TO '${path}' (COMPRESSION ${codec}, PARQUET_VERSION ${version})`,
        );
        samples.push({ name: `DuckDB's ${version} ${codec}`, bytes: readFileSync(path), options: {} });
      }
    }
  } finally {
    connection.closeSync();
    duckdb.closeSync();
    rmSync(folder, { recursive: true });
  }
  return [
    ...samples,
    { name: "Polars'", bytes: (await polarsFrame()).writeParquet({ compression: "snappy" }), options: {} },
    stored("encodings.parquet", {
      split: "f64?",
      deltas: "i64",
      prefixes: "str",
      lengths: "str",
      flags: "bool",
      price: "str",
    }),
    stored("lists.parquet"),
    stored("lists-v2.parquet"),
    stored("times.parquet"),
    stored("decimals.parquet", DECIMALS),
    stored("decimals-as-integers.parquet", DECIMALS),
    stored("meanings.parquet", HONEST),
    stored("unannotated.parquet", { name: "str" }),
    stored("nanos-int96.parquet", undefined, { subMicroseconds: "truncate" }),
  ];
}

export async function arrowSamples(): Promise<Sample[]> {
  const [arrow, polars] = [await import("@uwdata/flechette"), await polarsFrame()];
  const columns = {
    n: [1, 2, 3, 4, 5],
    s: ["a", "b", null, "a", "c"],
    r: [{ x: 1.5 }, null, null, { x: 2 }, null],
  };
  const batches = arrow.tableFromArrays(columns, { maxBatchRows: 2 });
  const after = { columns: ["after sparse", "after views", "after interval"] };
  const written = (name: string, bytes: Uint8Array): Sample => ({ name, bytes, options: {} });
  return [
    ...(["file", "stream"] as const).map((format) =>
      written(`flechette's ${format}`, arrow.tableToIPC(batches, { format })!),
    ),
    ...(["uncompressed", "lz4", "zstd"] as const).flatMap((compression) => [
      written(`Polars' ${compression} file`, polars.writeIPC({ compression })),
      written(`Polars' ${compression} stream`, polars.writeIPCStream({ compression })),
    ]),
    stored("lists.arrow"),
    stored("list-views.arrow"),
    stored("times.arrow"),
    stored("decimals.arrow", DECIMALS),
    stored("meanings.arrow", HONEST),
    stored("layouts-v4.arrow", undefined, after),
    stored("layouts-v5.arrow", undefined, after),
  ];
}

async function polarsFrame() {
  const { default: pl } = await import("nodejs-polars");
  const rows = Array.from({ length: 20 }, (_, row) => row);
  return pl.DataFrame([
    pl.Series("n", rows, pl.Int16),
    pl.Series(
      "x",
      rows.map((row) => (row % 4 === 0 ? null : row / 3)),
      pl.Float32,
    ),
    pl.Series(
      "s",
      rows.map((row) => "é ".repeat(row)),
    ),
    pl
      .Series(
        "c",
        rows.map((row) => `${row % 3}`),
      )
      .cast(pl.Categorical),
    pl.Series("t", rows, pl.Int64).cast(pl.Datetime("ms")),
    pl.Series(
      "b",
      rows.map((row) => row % 2 === 0),
    ),
  ]);
}

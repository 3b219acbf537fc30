import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parquetMetadata } from "hyparquet";
import { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import { writeMetadata } from "hyparquet-writer/src/metadata.js";
import { col, enumOf, lit, schema, SchemaError } from "typeframe";
import { readParquet, scanParquet, toParquet } from "typeframe/io";
import { expect, test, vi } from "vitest";
import { isOf } from "../../src/core/dtype.js";
import { Decoding } from "../../src/io/binary/decoding.js";
import { AWKWARD, AWKWARD_FIELDS, awkwardRows, Random } from "../support/awkward.js";
import { openOracle } from "../support/duckdb.js";
import { contentOf, folderOf } from "./support.js";

/** Checks a filter against memory, and gives the number of row groups that the scan decoded. */
async function groupsRead(bytes: Uint8Array, Columns, condition, options = {}): Promise<number> {
  const expected = (await readParquet(bytes, { schema: Columns, ...options })).filter(condition);
  // A format releases what it has decoded once for each row group.
  const release = vi.spyOn(Decoding.prototype, "release");
  try {
    const scanned = scanParquet(bytes, { schema: Columns, ...options }).filter(condition);
    expect(contentOf(await scanned.collect()), scanned.explain()).toEqual(contentOf(expected));
    return release.mock.calls.length;
  } finally {
    release.mockRestore();
  }
}

test("no row group is skipped that has a match, for random conditions on awkward values", async () => {
  const random = new Random(11);
  const rows = awkwardRows(random, 12);
  const groups = { read: 0, all: 0 };
  for (const [name, dtype] of [...AWKWARD_FIELDS].filter(([name]) => name.endsWith("?"))) {
    if (!isOf(dtype, "ordered")) continue;
    const Columns = schema({ x: dtype });
    const df = Columns.fromRows(rows.map((row) => ({ x: row[name] })));
    const bytes = toParquet(random.below(2) === 0 ? df : df.sort("x"), { rowGroupRows: 2 });
    const [x, value] = [col("x"), () => random.pick(AWKWARD[name.slice(0, -1)][1])];
    const compared = (operand, other) =>
      operand[random.pick(["eq", "ne", "lt", "le", "gt", "ge", "eqMissing", "neMissing"])](other);
    const condition = () =>
      random.pick([
        () => compared(x, value()),
        () => compared(x, value()),
        () => compared(lit(value()), x),
        () => compared(x.cast("f64", { strict: false }), 1.5),
        () => compared(x.dt.year(), 2024),
        () => x.isBetween(value(), value(), { closed: random.pick(["both", "none", "left"]) }),
        () => x.isIn([value(), value()]),
        () => x[random.pick(["isNull", "isNotNull"])](),
        () => condition().not(),
        () => condition()[random.pick(["and", "or"])](condition()),
      ])();
    for (let run = 0; run < 5; run++) {
      try {
        groups.read += await groupsRead(bytes, Columns, condition());
        groups.all += 6;
      } catch (error) {
        if (!(error instanceof SchemaError)) throw error;
      }
    }
  }
  expect(groups.all).toBeGreaterThan(500);
  expect(groups.read).toBeLessThan(groups.all * 0.7);
});

test("DuckDB's statistics skip row groups, under whichever dtype the schema reads them as", async () => {
  const duckdb = await openOracle();
  const path = join(folderOf(), "sorted.parquet");
  await duckdb.rows(`COPY (SELECT
    (i * 500000)::UINTEGER AS u32, i::UBIGINT AS u64, ((i - 4096) / 100)::DECIMAL(9, 2) AS short,
    ((i - 4096) / 100)::DECIMAL(30, 2) AS long, DATE '2020-01-01' + i::INT AS day,
    (TIMESTAMP '2020-01-01' + to_seconds(i))::TIMESTAMP_MS AS millis,
    (TIMESTAMP '2020-01-01' + to_seconds(i))::TIMESTAMP_NS AS nanos,
    CASE WHEN i = 5 THEN 'NaN'::DOUBLE ELSE i END AS float, printf('é%05d', i) AS text,
    ['S', 'M', 'L', 'M'][1 + i // 2048] AS size, CASE WHEN i >= 2048 THEN i END AS sparse
    FROM range(8192) t(i)) TO '${path}' (ROW_GROUP_SIZE 2048)`);
  const bytes = readFileSync(path);
  const cases = [
    ["u32", "u32", (x) => x.gt(4_000_000_000), 1],
    ["u32", "u32", (x) => x.lt(5), 1],
    ["u64", "f64", (x) => x.eq(5000), 1],
    ["short", "decimal[4]", (x) => x.lt("-30"), 1],
    ["short", "f64", (x) => x.isBetween(-0.5, 0.5), 2],
    ["short", "str", (x) => x.eq("-3.00"), 4],
    ["long", "decimal[2]", (x) => x.ge("-0.01"), 3],
    ["day", "date", (x) => x.dt.year().eq(2021), 1],
    ["day", "datetime[Asia/Tokyo]", (x) => x.lt("2020-01-02T00:00:00Z"), 1],
    ["millis", "datetime", (x) => x.gt("2020-01-01T02:00:00Z"), 1],
    ["nanos", "datetime", (x) => x.gt("2020-01-01T02:00:00Z"), 1],
    ["float", "f64", (x) => x.gt(8000), 4],
    ["float", "f64", (x) => x.lt(3000), 2],
    ["text", "str", (x) => x.isIn(["é00001", "é08000", "z"]), 2],
    ["size", enumOf("S", "M", "L"), (x) => x.gt("S"), 3],
    ["sparse", "i64?", (x) => x.isNull(), 1],
    ["sparse", "i64?", (x) => x.ne(1), 3],
  ];
  const read = [];
  for (const [name, dtype, condition] of cases) {
    read.push([name, await groupsRead(bytes, schema({ [name]: dtype }), condition(col(name)))]);
  }
  expect(read).toEqual(cases.map(([name, , , groups]) => [name, groups]));
});

/** A file of one row group, whose footer has these statistics, and says that they are in the usual order or does not. */
function restated(df, statistics: object, isOrdered = false): Uint8Array {
  const bytes = toParquet(df);
  const footer = parquetMetadata(bytes.buffer);
  footer.row_groups[0].columns[0].meta_data.statistics = statistics;
  const out = new ByteWriter();
  out.appendBytes(bytes.subarray(0, bytes.length - 8 - footer.metadata_length));
  writeMetadata(out, footer);
  // The order is the footer's last field. This makes it one that has no meaning.
  if (!isOrdered) out.getBytes()[out.index - 8] = 0x7c;
  out.appendUint32(0x31524150);
  return out.getBytes();
}

test("bounds in a signed order are believed only of signed numbers", async () => {
  const [Text, Unsigned, Signed] = [schema({ x: "str" }), schema({ x: "u32" }), schema({ x: "i64" })];
  const text = Text.fromColumns({ x: ["é", "a", "zé", "zz"] });
  expect(await groupsRead(restated(text, { min: "a", max: "zz" }), Text, col("x").eq("é"))).toBe(1);
  expect(await groupsRead(restated(text, { min_value: "a", max_value: "zz" }), Text, col("x").eq("é"))).toBe(
    1,
  );
  const unsigned = restated(Unsigned.fromColumns({ x: [1, 2 ** 31 + 5] }), { min: 1, max: 1 });
  expect(await groupsRead(unsigned, Unsigned, col("x").gt(7))).toBe(1);
  const signed = restated(Signed.fromColumns({ x: [-1, 5] }), { min: -1n, max: 5n });
  expect(await groupsRead(signed, Signed, col("x").gt(7))).toBe(0);
});

test("bounds that are cut short, NaN or the wrong way round lose no row", async () => {
  const [Text, Float] = [schema({ x: "str?" }), schema({ x: "f64" })];
  const long = `${"é".repeat(200)}x`;
  const text = Text.fromColumns({ x: [long, null] });
  expect(await groupsRead(toParquet(text), Text, col("x").eq(long))).toBe(1);
  const halfCharacter = { min_value: Uint8Array.of(0xc3), max_value: Uint8Array.of(0xc4) };
  expect(await groupsRead(restated(text, halfCharacter, true), Text, col("x").eq(long))).toBe(1);
  expect(await groupsRead(restated(text, {}), Text, col("x").isNull())).toBe(1);
  const floats = Float.fromColumns({ x: [NaN, 1, 2] });
  for (const [min, max] of [
    [NaN, NaN],
    [NaN, 0],
    [5, NaN],
    [9, 7],
  ]) {
    expect(await groupsRead(restated(floats, { min, max }), Float, col("x").eq(1))).toBe(1);
  }
  expect(await groupsRead(toParquet(floats), Float, col("x").gt(5))).toBe(1);
  expect(await groupsRead(toParquet(floats.slice(1)), Float, col("x").gt(5))).toBe(0);
});

import { writeFileSync } from "node:fs";
import fc from "fast-check";
import pl from "nodejs-polars";
import { type Dtype, schema, structOf } from "typeframe";
import { readArrow, readParquet, readParquetBatches, toArrow, toParquet } from "typeframe/io";
import { expect, test } from "vitest";
import { readAnyFile } from "../../src/io/any-file.js";
import { collect, duckdb, duckParquet, parquetOf, sample, scratchPath } from "./support.js";

async function valuesAs(dtype: Dtype, bytes: Uint8Array): Promise<unknown[]> {
  return (await readParquet(bytes, { schema: schema({ x: dtype }) })).toColumns({ int64: "bigint" }).x;
}

test("a decimal keeps its scale, unless a schema asks for something else", async () => {
  const path = sample("decimal.parquet");
  const rows = async (dtypes) => (await readParquet(path, { schema: schema(dtypes) })).toRows();
  expect(await rows({ price: "f64", id: "i64" })).toEqual([{ price: 9.99, id: 7 }]);
  expect(await rows({ price: "str", id: "u32" })).toEqual([{ price: "9.99", id: 7 }]);
  await expect(rows({ price: "i64" })).rejects.toThrow(
    "row 0, column 'price': expected i64, found the decimal 9.99",
  );
  await expect(rows({ price: "date" })).rejects.toThrow("expected date, found the decimal 9.99");
  expect((await readParquet(path)).dtypes).toEqual({ price: "decimal[2]", id: "decimal[0]" });
  expect(await rows({ price: "decimal[5]" })).toEqual([{ price: "9.99000" }]);
  await expect(rows({ price: "decimal[1]" })).rejects.toThrow(
    "9.99, which has more than 1 digits after its point",
  );
  await expect(rows({ price: "decimal[18]" })).rejects.toThrow(
    "9.99, which does not fit 64 bits at that scale",
  );
});

test.each([
  ["decimals.arrow", readArrow],
  ["decimals.parquet", readParquet],
  ["decimals-as-integers.parquet", readParquet],
])("every width in %s is read", async (name, read) => {
  const texts = {
    d32: ["-0.05", null, "9999999.99"],
    d64: ["-99999999999999.9999", "0.0000", null],
    d128: [null, "-1.5000000000", `${"9".repeat(28)}.${"9".repeat(10)}`],
    d256: [`-${"1".repeat(36)}.${"2".repeat(40)}`, null, `0.${"0".repeat(39)}1`],
  };
  const all = async (dtype: Dtype) => {
    const Decimals = schema({ d32: dtype, d64: dtype, d128: dtype, d256: dtype });
    return (await read(sample(name), { schema: Decimals })).toColumns();
  };
  expect(await all("str?")).toEqual(texts);
  const fitting = await read(sample(name), { columns: ["d32", "d64"] });
  expect(fitting.dtypes).toEqual({ d32: "decimal[2]?", d64: "decimal[4]?" });
  expect(fitting.toColumns()).toEqual({ d32: texts.d32, d64: texts.d64 });
  await expect(read(sample(name), { columns: ["d128"] })).rejects.toMatchObject({ row: 2, total: 1 });
  await expect(read(sample(name), { columns: ["d256"] })).rejects.toThrow(/'d256'.*smaller scale.*as str/);
  expect(await all("f64?")).toEqual({
    d32: [-0.05, null, 9999999.99],
    d64: [-1e14, 0, null],
    d128: [null, -1.5, 1e28],
    d256: [-1.1111111111111111e35, null, 1e-40],
  });
});

test("a negative scale adds zeros", async () => {
  const read = async (x: Dtype) =>
    (await readArrow(sample("negative-scale.arrow"), { schema: schema({ x }) })).toColumns().x;
  expect([await read("str"), await read("i64"), await read("f64")]).toEqual([
    ["1200", "0"],
    [1200, 0],
    [1200, 0],
  ]);
  expect((await readArrow(sample("negative-scale.arrow"))).toColumns().x).toEqual(["1200", "0"]);
});

test("i64 takes whole values of any scale, to its very ends", async () => {
  const fileOf = (...texts: string[]) =>
    duckParquet(`SELECT unnest([${texts.map((text) => `'${text}'::DECIMAL(38, 2)`)}]) x`);
  const ends = [2n ** 63n - 1n, -(2n ** 63n), -3n];
  expect(await valuesAs("i64", await fileOf(...ends.map(String)))).toEqual(ends);
  const refused = valuesAs("i64", await fileOf(`${2n ** 63n}`, "1", "-0.01"));
  await expect(refused).rejects.toMatchObject({ total: 2, row: 0, value: "9223372036854775808.00" });
  await expect(valuesAs("u32", await fileOf("-1"))).rejects.toThrow("expected u32");
});

/** Big-endian two's complement, in as few bytes as hold it. */
function shortestBytes(integer: bigint): Uint8Array {
  let bits = 8;
  while (BigInt.asIntN(bits, integer) !== integer) bits += 8;
  return Buffer.from(
    BigInt.asUintN(bits, integer)
      .toString(16)
      .padStart(bits / 4, "0"),
    "hex",
  );
}

/** How far a float is from `unscaled / 10^scale`, in units that are the same for every float. */
function distance(float: number, unscaled: bigint, scale: number): bigint {
  const gap = BigInt(float * 2 ** 400) * 10n ** BigInt(scale) - unscaled * 2n ** 400n;
  return gap < 0n ? -gap : gap;
}

test("any decimal of any length gives its digits, and the nearest float by exact arithmetic", async () => {
  const integers = fc
    .integer({ min: 1, max: 250 })
    .chain((bits) => fc.bigInt(-(2n ** BigInt(bits)), 2n ** BigInt(bits)));
  const encodings = fc.constantFrom("PLAIN", "RLE_DICTIONARY", "DELTA_BYTE_ARRAY", "DELTA_LENGTH_BYTE_ARRAY");
  const cases = fc.tuple(fc.array(fc.noBias(integers), { minLength: 1 }), fc.noBias(fc.nat(40)), encodings);
  const property = fc.asyncProperty(cases, async ([all, scale, encoding]) => {
    const element = { type: "BYTE_ARRAY", logical_type: { type: "DECIMAL", scale, precision: 76 } };
    const bytes = parquetOf(element, all.map(shortestBytes), { rowGroupSize: 3 }, encoding);
    const texts = (await valuesAs("str", bytes)) as string[];
    expect(texts.map((text) => BigInt(text.replace(".", "")))).toEqual(all);
    expect(texts.map((text) => text.split(".")[1]?.length ?? 0)).toEqual(all.map(() => scale));
    for (const [row, float] of ((await valuesAs("f64", bytes)) as number[]).entries()) {
      const [bits] = new BigInt64Array(Float64Array.of(float).buffer);
      const neighbours = float === 0 ? [] : new Float64Array(BigInt64Array.of(bits - 1n, bits + 1n).buffer);
      if (float === 0) expect(all[row]).toBe(0n);
      for (const other of neighbours) {
        expect(distance(float, all[row], scale)).toBeLessThanOrEqual(distance(other, all[row], scale));
      }
    }
  });
  await fc.assert(property, { seed: 11, numRuns: 80 });
});

test("a decimal of no bytes is zero, as DuckDB has it", async () => {
  const element = { type: "BYTE_ARRAY", converted_type: "DECIMAL", scale: 2, precision: 9 };
  const bytes = parquetOf(element, [0, 1.5], { codec: "UNCOMPRESSED" }, "PLAIN");
  expect(Buffer.from(bytes).toString("hex")).toContain("00000000" + "020000000096");
  writeFileSync(scratchPath("zero.parquet"), bytes);
  const expected = await duckdb.rows(`SELECT x::VARCHAR x FROM '${scratchPath("zero.parquet")}'`);
  expect((await readParquet(bytes)).toRows()).toEqual(expected);
});

test("decimals are read in batches, as fields, and where all are null", async () => {
  const bytes =
    await duckParquet(`SELECT (i % 3 * ('1' || repeat('0', 30))::HUGEINT)::DECIMAL(38, 1) x, NULL::DECIMAL(4, 1) blank,
    CASE WHEN i > 0 THEN {price: (i / 4)::DECIMAL(12, 2)} END s FROM range(3) t(i)`);
  const Rows = schema({ x: "f64", blank: "str?", s: structOf({ price: "str" }).nullable() });
  const batches = await collect(readParquetBatches(bytes, { schema: Rows, batchRows: 2 }));
  expect(batches.flatMap((batch) => batch.toRows())).toEqual([
    { x: 0, blank: null, s: null },
    { x: 1e30, blank: null, s: { price: "0.25" } },
    { x: 2e30, blank: null, s: { price: "0.50" } },
  ]);
});

test.each(["4, 2", "15, 2", "19, 2", "38, 2", "38, 20"])(
  "DuckDB's DECIMAL(%s) is read at any exact scale",
  async (type) => {
    const bytes = await duckParquet(`SELECT unnest(['-99.50', NULL, '0', '0.10'])::DECIMAL(${type}) x`);
    expect(await valuesAs("decimal[1]?", bytes)).toEqual(["-99.5", null, "0.0", "0.1"]);
    const zeros = "0".repeat(15);
    expect(await valuesAs("decimal[16]?", bytes)).toEqual([
      `-99.5${zeros}`,
      null,
      `0.0${zeros}`,
      `0.1${zeros}`,
    ]);
    await expect(valuesAs("decimal[0]?", bytes)).rejects.toMatchObject({ row: 0, total: 2 });
  },
);

test("integers, floats and text become decimals where nothing is lost", async () => {
  const read = async (value: string) => valuesAs("decimal[2]", await duckParquet(`SELECT ${value} x`));
  expect([await read("-7"), await read("0.1::DOUBLE"), await read("'12.5'")]).toEqual([
    ["-7.00"],
    ["0.10"],
    ["12.50"],
  ]);
  for (const value of ["9223372036854775807", "0.125::DOUBLE", "'nan'::DOUBLE"]) {
    await expect(read(value)).rejects.toThrow("expected decimal[2]");
  }
});

test.each([
  ["DECIMAL(18,2)", ["-9999999999999999.99", null, "0.05"]],
  ["DECIMAL(19,2)", ["-92233720368547758.08", "92233720368547758.07", null, "-0.01"]],
])("DuckDB and Polars read the decimals that we write as %s", async (type, x) => {
  const frame = schema({ x: "decimal[2]?" }).fromColumns({ x });
  const path = scratchPath("decimals.parquet");
  writeFileSync(path, toParquet(frame));
  const rows = await duckdb.rows(`SELECT x::VARCHAR AS text, typeof(x) AS type FROM '${path}'`);
  expect(rows).toEqual(x.map((text) => ({ text, type })));
  expect(await duckdb.rows(`SELECT x::VARCHAR AS text FROM '${path}' WHERE x < -1`)).toEqual([
    { text: x[0] },
  ]);
  for (const theirs of [pl.readParquet(path), pl.readIPC(Buffer.from(toArrow(frame)))]) {
    expect(theirs.getColumn("x").cast(pl.String).toArray()).toEqual(x);
  }
});

test("a first look at a file leaves out the columns whose values fit no dtype, and says so", async () => {
  const bytes = await duckParquet(`SELECT 1.5::DECIMAL(38, 18) fits, [100::DECIMAL(38, 18)] wide,
    {term: INTERVAL 1 MONTH, wait: INTERVAL 1 DAY} s`);
  const warned: unknown[] = [];
  const frame = await readAnyFile(bytes, {
    skipsUnsupported: true,
    onWarning: ({ column }) => warned.push(column),
  });
  expect(frame.dtypes).toEqual({ fits: "decimal[18]", s: structOf({ wait: "duration" }) });
  expect(warned).toEqual(["wide", "s.term"]);
});

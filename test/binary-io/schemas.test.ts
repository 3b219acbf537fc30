import { parquetWriteBuffer } from "hyparquet-writer";
import { DataError, type Dtype, enumOf, schema, structOf } from "typeframe";
import { readParquet } from "typeframe/io";
import { describe, expect, test } from "vitest";
import { auditFile } from "../../src/io/any-file.js";
import { duckParquet, scratchPath } from "./support.js";

const fileOf = (...values: string[]) => duckParquet(`SELECT unnest([${values.join(", ")}]) x`);
const read = async (bytes: Uint8Array, dtype: Dtype) =>
  (await readParquet(bytes, { schema: schema({ x: dtype }) })).toColumns({ int64: "bigint" }).x;

describe("under a schema", () => {
  test.each<[string, Dtype, unknown]>([
    ["4294967295::BIGINT", "u32", 2 ** 32 - 1],
    ["7::UINTEGER", "i64", 7n],
    ["(2::HUGEINT ** 62)::BIGINT", "f64", 2 ** 62],
    ["-3::DOUBLE", "i64", -3n],
    ["2::DOUBLE ** 62", "i64", 2n ** 62n],
    ["3::FLOAT", "u32", 3],
    ["DATE '1969-12-31'", "datetime", new Date("1969-12-31")],
    ["TIMESTAMP '1969-12-31'", "date", new Date("1969-12-31")],
    ["'2026-01-31'", "date", new Date("2026-01-31")],
    ["'M'", enumOf("S", "M"), "M"],
    ["NULL::INTEGER", "str?", null],
    ["NULL::INTEGER", structOf({ a: "i64" }).nullable(), null],
  ])("%s converts exactly to %s", async (value, dtype, expected) => {
    expect(await read(await fileOf(value), dtype)).toEqual([expected]);
  });

  test.each<[string, string, Dtype, string]>([
    ["1", "-1", "u32", "expected u32, found -1"],
    ["1", "9007199254740993", "f64", "expected f64, found 9007199254740993n"],
    ["1::DOUBLE", "1.5", "i64", "expected i64, found 1.5"],
    ["1::DOUBLE", "'nan'::DOUBLE", "i64", "expected i64, found NaN"],
    ["1::DOUBLE", "2::DOUBLE ** 63", "i64", "expected i64, found 9223372036854776000"],
    ["TIMESTAMP '2026-01-01'", "'2026-01-01 00:00:01'", "date", "found 2026-01-01T00:00:01.000Z"],
    ["'S'", "'m'", enumOf("S", "M"), `found "m"; did you mean 'M'?`],
    ["NULL", "'1'", "i64?", 'expected i64?, found "1"'],
    ["NULL", "1", "bool?", "expected bool?, found 1"],
    ["NULL", "{a: 1}", "str?", "expected str?, found an object"],
    ["1", "NULL", "i64", "only a nullable dtype holds null"],
    ["DATE '2026-01-01'", "'infinity'", "date", "outside the years that a Date can hold"],
  ])("after %s, %s does not fit %s", async (good, bad, dtype, reason) => {
    const error = await read(await fileOf(good, bad), dtype).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(DataError);
    expect(error).toMatchObject({ column: "x", row: 1, total: 1, message: expect.stringContaining(reason) });
  });

  test("the first problems are listed in row order, with their total", async () => {
    const bytes = await duckParquet(
      "SELECT nullif(i % 100, 1) a, -i b FROM range(5000) t(i)",
      "ROW_GROUP_SIZE 2048",
    );
    const error: DataError = await readParquet(bytes, { schema: schema({ a: "i64", b: "u32" }) }).catch(
      (thrown) => thrown,
    );
    expect(error.total).toBe(50 + 4999);
    expect(error.problems.slice(0, 3).map(({ row, column }) => [row, column])).toEqual([
      [1, "a"],
      [1, "b"],
      [2, "b"],
    ]);
  });

  test("an audit counts every problem by column and kind, across row groups", async () => {
    const query =
      "SELECT nullif(i % 100, 1) a, ['S', 'XL'][i % 2 + 1] size, [i] list, 0 extra FROM range(5000) t(i)";
    await duckParquet(query, "ROW_GROUP_SIZE 2048");
    const fields = new Map<string, Dtype>([
      ["a", "i64"],
      ["size", enumOf("S")],
      ["list", "i64"],
      ["gone", "str"],
    ]);
    const { rows, extra, findings } = await auditFile(scratchPath("duck.parquet"), fields);
    expect([rows, extra]).toEqual([5000, ["extra"]]);
    expect(findings.map(({ column, kind, count }) => [column, kind, count]).sort()).toEqual([
      ["a", "null", 50],
      ["gone", "missing-column", 1],
      ["list", "wrong-dtype", 1],
      ["size", "unknown-enum-value", 2500],
    ]);
  });

  test("columns are matched by name, and the others left out or refused", async () => {
    const bytes = await duckParquet("SELECT 1 a, 2 b, 3 gust");
    const Pair = schema({ b: "i64", a: "i64" });
    expect((await readParquet(bytes, { schema: Pair })).columns).toEqual(["b", "a"]);
    await expect(readParquet(bytes, { schema: Pair, extraColumns: "error" })).rejects.toMatchObject({
      column: "gust",
    });
    await expect(readParquet(bytes, { schema: schema({ wind: "f64" }) })).rejects.toMatchObject({
      column: "wind",
    });
  });

  test("so are a struct's fields", async () => {
    const bytes = await fileOf("{blob: 'a'::BLOB, a: 1, b: NULL::TEXT}", "NULL");
    expect(await read(bytes, structOf({ a: "f64" }).nullable())).toEqual([{ a: 1 }, null]);
    await expect(readParquet(bytes)).rejects.toThrow("column 'x.blob': no dtype holds Parquet's binary type");
    await expect(read(bytes, structOf({ b: "str" }).nullable())).rejects.toMatchObject({
      column: "x.b",
      total: 1,
    });
    const Absent = schema({ x: structOf({ c: "str?" }).nullable() });
    await expect(readParquet(bytes, { schema: Absent })).rejects.toThrow(
      "column 'x.c': the file has no such field",
    );
    const filled = await readParquet(bytes, { schema: Absent, missingColumns: "null" });
    expect(filled.toColumns().x).toEqual([{ c: null }, null]);
  });
});

describe("Parquet's types", () => {
  test.each([
    ["0.5::DECIMAL(30, 20)", "DECIMAL"],
    ["'a'::BLOB", "binary"],
    ["[['b'::BLOB]]", "binary"],
  ])("%s is refused by name, unless it is left out", async (value, name) => {
    const bytes = await duckParquet(`SELECT ${value} odd, 'kept' later`);
    await expect(readParquet(bytes)).rejects.toThrow(
      `column 'odd': no dtype holds Parquet's ${name} type exactly`,
    );
    expect((await readParquet(bytes, { columns: ["later"] })).toRows()).toEqual([{ later: "kept" }]);
  });

  test.each([
    ["9223372036854775808::UBIGINT", "9223372036854775808 is past the largest i64"],
    ["'2026-01-01 00:00:00.000000001'::TIMESTAMP_NS", "not a whole number of microseconds"],
  ])("the value %s is refused", async (value, reason) => {
    await expect(readParquet(await fileOf(value))).rejects.toThrow(reason);
  });

  test("texts that share prefixes, and half floats", async () => {
    const [text, half] = [
      ["apple", "applé", null, "apply", ""],
      [1.5, -2, null, 65504, 0],
    ];
    const columnData = [
      { name: "text", data: text, type: "STRING", encoding: "DELTA_BYTE_ARRAY" },
      { name: "half", data: half, type: "FLOAT16" },
    ] as const;
    expect((await readParquet(parquetWriteBuffer({ columnData: [...columnData] }))).toColumns()).toEqual({
      text,
      half,
    });
  });

  // No writer at hand makes INT96, so 12 fixed bytes are written and their type changed in the footer.
  test("Spark's INT96 timestamps", async () => {
    const stamp = (day: number, nanos: bigint) => {
      const bytes = Buffer.alloc(12);
      bytes.writeBigInt64LE(nanos);
      bytes.writeInt32LE(day, 8);
      return new Uint8Array(bytes);
    };
    const fileWith = (data: Uint8Array[]) => {
      const element = {
        name: "x",
        type: "FIXED_LEN_BYTE_ARRAY",
        type_length: 12,
        repetition_type: "REQUIRED",
      } as const;
      const schema = [{ name: "root", num_children: 1 }, element];
      const hex = Buffer.from(
        parquetWriteBuffer({ columnData: [{ name: "x", data }], schema, statistics: false }),
      ).toString("hex");
      return Buffer.from(hex.replace("150e1518", "15061518").replace("1c150e19", "1c150619"), "hex");
    };
    const frame = await readParquet(fileWith([stamp(2_440_588, 1_001_000n), stamp(1_721_426, 0n)]));
    const x = ["1970-01-01T00:00:00.001001Z", "0001-01-01"];
    expect(frame.equals(schema({ x: "datetime" }).fromColumns({ x }))).toBe(true);
    await expect(readParquet(fileWith([stamp(2_440_588, 1n)]))).rejects.toThrow(
      "not a whole number of microseconds",
    );
  });
});

import * as arrow from "@uwdata/flechette";
import { DataError, schema } from "typeframe";
import { readArrow, readArrowBatches } from "typeframe/io";
import { expect, test } from "vitest";
import { collect } from "./support.js";

type Columns = Record<string, [type: arrow.DataType, values: unknown[] | BigInt64Array]>;

/** Arrow bytes from flechette's own builders, two rows to a batch. */
function ipc(columns: Columns, format: "file" | "stream" = "stream"): Uint8Array {
  const built = Object.entries(columns).map(([name, [type, values]]): [string, arrow.Column<unknown>] => [
    name,
    arrow.columnFromArray(values, type, { maxBatchRows: 2 }),
  ]);
  return arrow.tableToIPC(arrow.tableFromColumns(built), { format })!;
}

/** A column that stores exactly these integers, which the builders would scale. */
function stored(type: arrow.DataType, ...values: bigint[]): Uint8Array {
  const buffers = { validity: new Uint8Array(), values: BigInt64Array.from(values) };
  const batch = new arrow.Batch({ type, length: values.length, nullCount: 0, ...buffers });
  return arrow.tableToIPC(arrow.tableFromColumns({ x: new arrow.Column([batch]) }), {})!;
}

const { SECOND, MILLISECOND, MICROSECOND, NANOSECOND } = arrow.TimeUnit;

test.each([
  ["int8", arrow.int8(), [-128, null, 127], "i64?"],
  ["uint8", arrow.uint8(), [255, 0, 1], "i64"],
  ["int16", arrow.int16(), [-32768, 1, 2], "i64"],
  ["uint16", arrow.uint16(), [65535, 1, 2], "i64"],
  ["int32", arrow.int32(), [-(2 ** 31), 1, null], "i64?"],
  ["uint32", arrow.uint32(), [2 ** 32 - 1, 1, 2], "u32"],
  ["uint64", arrow.uint64(), [2 ** 53 - 1, 1, 2], "i64"],
  ["float16", arrow.float16(), [-1.5, 65504, 2 ** -24, Infinity, NaN], "f64"],
  ["float32", arrow.float32(), [Math.fround(0.1), null, -0], "f64?"],
  ["large text", arrow.largeUtf8(), ["é", null, ""], "str?"],
  ["a dictionary of text", arrow.dictionary(arrow.utf8(), arrow.uint8()), ["a", null, "b", "a"], "str?"],
  ["a dictionary of integers", arrow.dictionary(arrow.int16()), [7, 7, -1], "i64"],
  ["a dictionary with no entries", arrow.dictionary(arrow.utf8()), [null, null, null], "str?"],
  ["nulls", arrow.nullType(), [null, null, null], "str?"],
  ["a date in milliseconds", arrow.dateMillisecond(), [new Date("1960-02-29"), null, new Date(0)], "date?"],
] as const)("reads %s across batches", async (_, type, values, dtype) => {
  for (const format of ["file", "stream"] as const) {
    const frame = await readArrow(ipc({ x: [type, [...values]] }, format));
    expect([frame.dtypes.x, frame.toColumns().x]).toEqual([dtype, values]);
  }
});

test.each([
  [SECOND, -1n, "1969-12-31T23:59:59Z"],
  [SECOND, 253_402_300_799n, "9999-12-31T23:59:59Z"],
  [MILLISECOND, 1_700_000_000_123n, "2023-11-14T22:13:20.123Z"],
  [MICROSECOND, 1_700_000_000_123_456n, "2023-11-14T22:13:20.123456Z"],
  [NANOSECOND, 1_700_000_000_123_456_000n, "2023-11-14T22:13:20.123456Z"],
  [NANOSECOND, -1000n, "1969-12-31T23:59:59.999999Z"],
])("reads a timestamp of unit %i, %i, as the instant %s", async (unit, count, instant) => {
  const frame = await readArrow(stored(arrow.timestamp(unit, "Asia/Tokyo"), count));
  expect(frame.equals(schema({ x: "datetime" }).fromColumns({ x: [instant] }))).toBe(true);
});

test.each([
  [arrow.timestamp(NANOSECOND), 1001n, "1001 nanoseconds from 1970 is not a whole number of microseconds"],
  [arrow.timestamp(SECOND), 2n ** 62n, "outside the years that a Date can hold"],
  [arrow.timestamp(MICROSECOND), 8_640_000_000_000_000_001n, "outside the years that a Date can hold"],
  [arrow.dateMillisecond(), 1n, "is not a midnight"],
  [arrow.uint64(), -1n, "18446744073709551615 is past the largest i64"],
])("refuses a value that no dtype holds, by column and row (%#)", async (type, value, reason) => {
  const error = await readArrow(stored(type, 0n, value)).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(DataError);
  expect(error).toMatchObject({ column: "x", row: 1, total: 1, message: expect.stringContaining(reason) });
});

test.each([
  ["Binary", arrow.binary(), [new Uint8Array(1), null, null]],
  ["Union", arrow.union(arrow.UnionMode.Dense, [arrow.int8()], [0], () => 0), [1, 2, 3]],
] as const)("refuses a %s column by name, unless it is left out", async (name, type, values) => {
  const bytes = ipc({ odd: [type, [...values]], after: [arrow.utf8(), ["a", "b", "c"]] });
  await expect(readArrow(bytes)).rejects.toThrow(`column 'odd': no dtype holds Arrow's ${name} type exactly`);
  const expected = { after: ["a", "b", "c"] };
  expect((await readArrow(bytes, { columns: ["after"] })).toColumns()).toEqual(expected);
  expect((await readArrow(bytes, { schema: schema({ after: "str" }) })).toColumns()).toEqual(expected);
});

test("a stream's dictionary can be replaced between batches", async () => {
  const streamOf = (...texts: string[]) => ipc({ x: [arrow.dictionary(arrow.utf8()), texts] });
  const [first, second] = [streamOf("a", "b"), streamOf("c", "d")];
  const schemaBytes = 8 + new DataView(second.buffer).getInt32(4, true);
  const bytes = new Uint8Array([...first.subarray(0, -8), ...second.subarray(schemaBytes)]);
  expect((await readArrow(bytes)).toColumns()).toEqual({ x: ["a", "b", "c", "d"] });
});

test("a dictionary can be extended by a delta", async () => {
  const entries = arrow.columnFromArray(["a", "b", "c"], arrow.utf8(), { maxBatchRows: 2 });
  const type = arrow.dictionary(entries.type);
  const batch = new arrow.Batch({
    type,
    length: 2,
    nullCount: 0,
    validity: new Uint8Array(),
    values: Int32Array.of(2, 0),
  });
  const x = new arrow.Column([Object.assign(batch, { dictionary: entries })]);
  const bytes = arrow.tableToIPC(arrow.tableFromColumns({ x }), { format: "file" })!;
  expect((await readArrow(bytes)).toColumns()).toEqual({ x: ["c", "a"] });
});

test("batches number their rows through the whole file", async () => {
  const bytes = ipc({ x: [arrow.int8(), [1, 2, 3, 4, null]] });
  await expect(collect(readArrowBatches(bytes, { schema: schema({ x: "i64" }) }))).rejects.toMatchObject({
    row: 4,
  });
});

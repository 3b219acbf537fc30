import { schema } from "typeframe";
import { readParquet, toParquet } from "typeframe/io";
import { expect, test } from "vitest";
import { floatColumn } from "../../src/columns/column.js";
import { tableOf } from "../../src/dsl/frame.js";
import { ColumnJoiner } from "../../src/io/joining/column-joiner.js";

const inGroups = (dtype, x: unknown[], rowGroupRows: number) =>
  readParquet(toParquet(schema({ x: dtype }).fromColumns({ x }), { rowGroupRows }), schema({ x: dtype }));
const columnOf = (df) => tableOf(df).columns.get("x");

test.each([
  ["integers that widen twice", "i64?", [1n, -2n, null, 3n, 2n ** 40n, 4n, 2n ** 60n, null, 5n]],
  ["integers that narrow", "i64?", [2n ** 40n, 1n, 2n, 3n, null, null, -(2n ** 52n)]],
  ["integers that start wide", "i64?", [2n ** 60n, 1n, 2n, 3n, 4n]],
  ["floats with nulls in a later group", "f64?", [0.5, -0, NaN, 2, 3, null, Infinity]],
  ["text with a group of nulls first", "str?", [null, null, "a", "", "a"]],
  ["text with a group of nulls between", "str?", ["a", "b", "b", null, null, null, "é", "a", ""]],
  ["decimals with a group of nulls", "decimal[2]?", ["1.25", "-2.50", null, null, "90071992547409.93"]],
])("row groups join into one column: %s", async (_, dtype, values) => {
  const df = await inGroups(dtype, values, 2);
  expect(df.toColumns({ int64: "bigint", decimal: "text" }).x).toEqual(values);
});

test("a column outgrows the room that its first group made for it", async () => {
  const values = Array.from({ length: 600 }, (_, row) => row * 1.5);
  expect((await inGroups("f64", values, 2)).toColumns().x).toEqual(values);
});

test("a text that several groups have gets one code", async () => {
  const { dictionary, distinct } = columnOf(await inGroups("str", ["b", "a", "a", "c", "b", "c", "a"], 2));
  expect([dictionary, distinct]).toEqual([["b", "a", "c"], true]);
});

test("text that stops repeating in the middle of a group stays as bytes, each text once", async () => {
  const values = Array.from({ length: 300_000 }, (_, row) => `${row}`.padEnd(row >> 15, "é"));
  const df = await inGroups("str", values, 90_000);
  expect(columnOf(df).encoded.texts.offsets.length - 1).toBe(values.length);
  expect(df.toColumns().x.findIndex((text, row) => text !== values[row])).toBe(-1);
});

test("a height that a file only claims takes little memory", () => {
  const joiner = new ColumnJoiner(2 ** 31 - 1);
  joiner.add(floatColumn(Float64Array.of(1, 2), null));
  const { values } = joiner.finish();
  expect([...values]).toEqual([1, 2]);
  expect(values.buffer.byteLength).toBeLessThan(1 << 20);
});

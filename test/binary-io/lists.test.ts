import { writeFileSync } from "node:fs";
import { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import { writeColumn } from "hyparquet-writer/src/column.js";
import { ParquetWriter } from "hyparquet-writer/src/parquet-writer.js";
import pl from "nodejs-polars";
import { DataError, enumOf, LimitError, listOf, schema, structOf } from "typeframe";
import {
  readArrow,
  readArrowBatches,
  readParquet,
  readParquetBatches,
  toArrow,
  toParquet,
} from "typeframe/io";
import { describe, expect, test } from "vitest";
import { collect, duckdb, duckParquet, sample, scratchPath } from "./support.js";

const PYARROWS = {
  plain: [[1, null], [], null, [4]],
  large: [[1, null], [], null, [4]],
  fixed: [
    [1.5, 2],
    [3, 4],
    [5, 6],
    [7, null],
  ],
  deep: [[[["x"], []], null], [[]], [], [[null, ["y", "z"]]]],
  coded: [["b", "a"], ["b"], [], []],
  lines: [[{ sku: "a", took: 60_000, marks: [true] }, null], null, [], [{ sku: "b", took: null, marks: [] }]],
  prices: [
    [
      { key: "a", value: "1.50" },
      { key: "b", value: null },
    ],
    [],
    null,
    [{ key: "c", value: "-0.01" }],
  ],
  blank: [[], [null], [], []],
};

describe.each([
  ["lists.arrow", readArrow, readArrowBatches],
  ["lists.parquet", readParquet, readParquetBatches],
  ["lists-v2.parquet", readParquet, readParquetBatches],
])("pyarrow's %s", (name, read, batches) => {
  const path = sample(name);

  test("is read with null apart from empty, at every depth, and a map as its entries", async () => {
    const frame = await read(path);
    expect(frame.toColumns()).toEqual(PYARROWS);
    expect(frame.dtypes).toMatchObject({
      plain: listOf("i64?").nullable(),
      deep: listOf(listOf(listOf("str").nullable()).nullable()),
      prices: listOf(structOf({ key: "str", value: "decimal[2]?" })).nullable(),
    });
    const parts = await collect(batches(path, { batchRows: 1 }));
    expect(parts.map((part, row) => part.equals(frame.slice(row, 1)))).toEqual([true, true, true, true]);
  });

  test("has its items converted by a schema, which may leave out any fields", async () => {
    const Rows = schema({
      coded: listOf(enumOf("a", "b")),
      prices: listOf(structOf({ value: "f64?" })).nullable(),
      lines: listOf(structOf({}).nullable()).nullable(),
    });
    expect((await read(path, { schema: Rows })).toColumns()).toEqual({
      coded: PYARROWS.coded,
      prices: [[{ value: 1.5 }, { value: null }], [], null, [{ value: -0.01 }]],
      lines: [[{}, null], null, [], [{}]],
    });
  });

  test("names the row of an item that does not fit", async () => {
    const failure = (dtypes) => collect(batches(path, { schema: schema(dtypes), batchRows: 2 }));
    await expect(failure({ fixed: listOf("f64") })).rejects.toMatchObject({
      row: 3,
      column: "fixed",
      total: 1,
    });
    const deep = listOf(listOf(listOf(enumOf("x", "y")).nullable()).nullable());
    await expect(failure({ deep })).rejects.toMatchObject({ row: 3, value: "z" });
    await expect(failure({ fixed: "f64" })).rejects.toThrow("expected f64, found lists");
    await expect(failure({ coded: listOf(listOf("str")) })).rejects.toThrow('found "b"');
  });
});

test("Arrow's list views are read, and the items under a null list do not count", async () => {
  const frame = await readArrow(sample("list-views.arrow"));
  expect(frame.toColumns()).toEqual({
    views: [[4], null, [1, 2]],
    large: [[["a"], ["b", "c"]], [], [["b", "c"]]],
    masked: [[1, 2], null, [4]],
    fixed: [[1], null, [3]],
  });
  const numbers = listOf("i64").nullable();
  expect(frame.dtypes).toMatchObject({ views: numbers, masked: numbers, fixed: numbers });
});

test("lists cross to and from DuckDB and Polars", async () => {
  const query = `SELECT i, CASE WHEN i % 7 > 0 THEN [range(i % 4), NULL, [NULL, i]][1:i % 5] END nest,
    {lines: list_transform(range(i % 3), j -> {sku: 'é' || j, qty: nullif(j, 1)})} s FROM range(5000) t(i)`;
  const texts = await duckdb.rows(`SELECT t::VARCHAR AS text FROM (${query}) t`);
  const frame = await readParquet(await duckParquet(query, "ROW_GROUP_SIZE 2048"));
  expect(frame.slice(8, 1).toRows()).toEqual([
    {
      i: 8,
      nest: [[], null, [null, 8]],
      s: {
        lines: [
          { sku: "é0", qty: 0 },
          { sku: "é1", qty: null },
        ],
      },
    },
  ]);
  const ours = toParquet(frame, { rowGroupRows: 1500 });
  writeFileSync(scratchPath("lists.parquet"), ours);
  expect(await duckdb.rows(`SELECT t::VARCHAR AS text FROM '${scratchPath("lists.parquet")}' t`)).toEqual(
    texts,
  );
  expect((await readArrow(pl.readParquet(Buffer.from(ours)).writeIPC())).equals(frame)).toBe(true);
  expect((await readParquet(pl.readIPC(Buffer.from(toArrow(frame))).writeParquet())).equals(frame)).toBe(
    true,
  );
});

const group = (name: string, repetition_type: string, num_children: number, converted_type?: string) => ({
  name,
  repetition_type,
  num_children,
  converted_type,
});
const int = (name: string, repetition_type = "REQUIRED") => ({ name, repetition_type, type: "INT32" });

type Leaf = [values: (number | null)[], repetitions: number[], definitions: number[]];

/** A file of one column with exactly these levels. Its groups are each within the last, and its leaves come after. */
function fileOf(elements: object[], height: number, ...leaves: Leaf[]): Uint8Array {
  const all = [{ name: "root", num_children: 1 }, ...elements];
  const writer = new ByteWriter();
  const file = new ParquetWriter({ writer, schema: all });
  const columns = leaves.map(([values, repetitionLevels, definitionLevels], index) => {
    const schemaPath = [...all.slice(0, -leaves.length), all.at(index - leaves.length)];
    const maxDefinitionLevel = schemaPath.slice(1).filter((one) => one.repetition_type !== "REQUIRED").length;
    // The library refuses a repeated leaf, but takes its levels from the path.
    const element = { ...schemaPath.at(-1), repetition_type: "REQUIRED" };
    const column = { element, schemaPath, codec: "UNCOMPRESSED", compressors: {} };
    const pageData = { values, repetitionLevels, definitionLevels, maxDefinitionLevel };
    return writeColumn({ writer, column, pageData }).chunk;
  });
  file.row_groups.push({ columns, num_rows: BigInt(height), total_byte_size: 0n });
  file.num_rows = BigInt(height);
  file.finish();
  return new Uint8Array(writer.getBuffer());
}

const LIST = group("x", "OPTIONAL", 1, "LIST");
const TWO_NONE_NULL: Leaf = [
  [1, 2, null, null],
  [0, 1, 0, 0],
  [2, 2, 1, 0],
];
const shaped = (item: (n: number) => unknown) => [[item(1), item(2)], [], null];

// The shapes are those of "Backward-compatibility rules" in the format's LogicalTypes.md.
test.each([
  ["three levels with any names", [LIST, group("bag", "REPEATED", 1), int("n")], (n) => n],
  ["a repeated value", [LIST, int("n", "REPEATED")], (n) => n],
  ["a repeated group called array", [LIST, group("array", "REPEATED", 1), int("n")], (n) => ({ n })],
  ["a repeated group called x_tuple", [LIST, group("x_tuple", "REPEATED", 1), int("n")], (n) => ({ n })],
  [
    "a map of keys alone",
    [group("x", "OPTIONAL", 1, "MAP_KEY_VALUE"), group("map", "REPEATED", 1), int("n")],
    (key) => ({ key }),
  ],
])("an older Parquet list is read: %s", async (_, elements, item) => {
  expect((await readParquet(fileOf(elements, 3, TWO_NONE_NULL))).toColumns().x).toEqual(shaped(item));
});

const PAIRS = [LIST, group("element", "REPEATED", 2), int("a"), int("b")];

test("so are a repeated group of several fields, two levels within two, and a bare repeated value", async () => {
  const read = async (bytes: Uint8Array) => (await readParquet(bytes)).toColumns().x;
  expect(await read(fileOf(PAIRS, 3, TWO_NONE_NULL, TWO_NONE_NULL))).toEqual(shaped((n) => ({ a: n, b: n })));
  const twice = [LIST, group("array", "REPEATED", 1, "LIST"), int("array", "REPEATED")];
  expect(
    await read(
      fileOf(twice, 1, [
        [1, 2, null],
        [0, 2, 1],
        [3, 3, 2],
      ]),
    ),
  ).toEqual([[[1, 2], []]]);
  expect(
    await read(
      fileOf([int("x", "REPEATED")], 2, [
        [null, 1, 2],
        [0, 0, 1],
        [0, 1, 1],
      ]),
    ),
  ).toEqual([[], [1, 2]]);
});

const PLAIN = [LIST, group("list", "REPEATED", 1), int("element")];

test.each([
  [
    "an item belongs to no list",
    fileOf(PLAIN, 1, [
      [1, 2],
      [1, 0],
      [2, 2],
    ]),
  ],
  [
    "an item belongs to no list",
    fileOf(PLAIN, 1, [
      [null, 2],
      [0, 1],
      [1, 2],
    ]),
  ],
  [
    "an item belongs to no list",
    fileOf(PLAIN, 1, [
      [1, null],
      [0, 1],
      [2, 0],
    ]),
  ],
  ["a level is too high", fileOf(PLAIN, 1, [[1], [0], [3]])],
  ["a column's lists do not add up to its row group", fileOf(PLAIN, 2 ** 30, TWO_NONE_NULL)],
  [
    "the fields of a struct disagree",
    fileOf(
      PAIRS,
      2,
      [
        [1, 2, 3],
        [0, 1, 0],
        [2, 2, 2],
      ],
      [
        [1, 2, 3],
        [0, 0, 1],
        [2, 2, 2],
      ],
    ),
  ],
])("wrong levels are damage: %s", async (sign, bytes) => {
  await expect(readParquet(bytes)).rejects.toThrow(DataError);
  await expect(readParquet(bytes)).rejects.toThrow(sign);
});

test.each([
  [[0, 2, 1, 6], "a list ends before it starts"],
  [[-1, 2, 5, 6], "a list lies outside its items"],
  [[0, 2, 5, 2 ** 31 - 1], "a list lies outside its items"],
])("the Arrow offsets %j are damage", async (offsets, sign) => {
  const bytes = Buffer.from(
    toArrow(schema({ x: listOf("bool") }).fromColumns({ x: [2, 3, 1].map((n) => Array(n).fill(true)) })),
  );
  bytes.set(
    Buffer.from(Int32Array.from(offsets).buffer),
    bytes.indexOf(Buffer.from(Int32Array.of(0, 2, 5, 6).buffer)),
  );
  await expect(readArrow(bytes)).rejects.toThrow(`truncated or corrupt: ${sign}`);
});

test("items count towards the limits, and half of a surrogate pair is refused by its row", async () => {
  const many = schema({ x: listOf("bool") }).fromColumns({ x: [Array(5000).fill(true)] });
  for (const limits of [{ maxDecompressedBytes: 10_000 }, { maxDepth: 1 }]) {
    const deeper = schema({ s: structOf(many.dtypes) }).fromRows(many.toRows().map((s) => ({ s })));
    await expect(readArrow(toArrow(deeper), { limits })).rejects.toThrow(LimitError);
    await expect(readParquet(toParquet(deeper), { limits })).rejects.toThrow(LimitError);
  }
  const halved = schema({ x: listOf("str") }).fromColumns({ x: [["a", "b"], [], ["c", "\ud800"]] });
  expect(() => toParquet(halved)).toThrow("row 2, column 'x'");
});

import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import fc from "fast-check";
import { DataError, type Dtype, enumOf, schema, SchemaError, structOf } from "typeframe";
import * as io from "typeframe/io";
import { describe, expect, test } from "vitest";
import { collect, duckdb, Every, every, scratchPath } from "./support.js";

type Generated = readonly [dtype: Dtype, values: fc.Arbitrary<unknown>];

const names = fc.oneof(fc.constantFrom("", "1", "__proto__", "a.b", '"\n', "\ufeffid", "list"), fc.string());
const micros = fc.integer({ min: 0, max: 999 }).map((n) => `${n}`.padStart(3, "0"));
const moments = fc.date({ min: new Date(-8.6e15), max: new Date(8.6e15), noInvalidDate: true });

const flat = fc.constantFrom<Generated>(
  ["i64", fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n })],
  ["i64", fc.maxSafeInteger()],
  ["i64", fc.integer({ min: -2, max: 2 })],
  ["u32", fc.integer({ min: 0, max: 2 ** 32 - 1 })],
  ["f64", fc.double()],
  ["f64", fc.constantFrom(0, -0, NaN)],
  ["str", fc.string({ unit: "binary" })],
  ["str", fc.constantFrom("", "\ufeff", "\0", "same")],
  ["bool", fc.boolean()],
  ["date", fc.integer({ min: -1e8, max: 1e8 }).map((days) => new Date(days * 86_400_000))],
  ["datetime", fc.tuple(moments, micros).map(([date, rest]) => date.toISOString().replace("Z", `${rest}Z`))],
  [enumOf("b", "", "é"), fc.constantFrom("b", "", "é")],
);

function maybeNullable([dtype, values]: Generated, nulls: "none" | "some" | "all"): Generated {
  if (nulls === "none") return [dtype, values];
  const nullable = typeof dtype === "string" ? (`${dtype}?` as Dtype) : dtype.nullable();
  return [nullable, nulls === "all" ? fc.constant(null) : fc.option(values, { freq: 3 })];
}

function records(depth: number): fc.Arbitrary<[Record<string, Dtype>, fc.Arbitrary<unknown>]> {
  const struct = () => records(depth - 1).map(([fields, values]): Generated => [structOf(fields), values]);
  const field = fc
    .tuple(depth === 0 ? flat : fc.oneof(flat, flat, struct()), fc.constantFrom("none", "some", "all"))
    .map(([generated, nulls]) => maybeNullable(generated, nulls));
  return fc
    .uniqueArray(fc.tuple(names, field), { selector: ([name]) => name, minLength: 1, maxLength: 4 })
    .map((fields) => [
      Object.fromEntries(fields.map(([name, [dtype]]) => [name, dtype])),
      fc
        .tuple(...fields.map(([, [, values]]) => values))
        .map((values) => Object.fromEntries(fields.map(([name], i) => [name, values[i]]))),
    ]);
}

const tables = records(2).chain(([dtypes, row]) =>
  fc.tuple(fc.constant(dtypes), fc.array(row, { maxLength: 40, size: "max" })),
);

const formats = [
  { name: "an Arrow file", read: io.readArrow, batches: io.readArrowBatches, to: io.toArrow, options: {} },
  {
    name: "an Arrow stream",
    read: io.readArrow,
    batches: io.readArrowBatches,
    to: io.toArrow,
    options: { format: "stream" },
  },
  { name: "Parquet", read: io.readParquet, batches: io.readParquetBatches, to: io.toParquet, options: {} },
  {
    name: "Parquet in small groups",
    read: io.readParquet,
    batches: io.readParquetBatches,
    to: io.toParquet,
    options: { compression: "none", rowGroupRows: 7 },
  },
] as const;

describe.each(formats)("$name", ({ read, batches, to, options }) => {
  const write = (frame: unknown): Uint8Array<ArrayBuffer> => to(frame as never, options as never);

  test("gives back any frame, whole or in batches", async () => {
    const property = fc.asyncProperty(tables, async ([dtypes, rows]) => {
      const Table = schema(dtypes);
      const frame = Table.fromRows(rows as never);
      const bytes = write(frame);
      const back = await read(bytes, { schema: Table });
      expect(back.equals(frame)).toBe(true);
      const expected = frame.toRows({ int64: "bigint" });
      expect(back.toRows({ int64: "bigint" })).toEqual(expected);
      const parts = await collect(batches(bytes, { schema: Table, batchRows: 5 }));
      expect(parts.flatMap((part) => part.toRows({ int64: "bigint" }))).toEqual(expected);
    });
    await fc.assert(property, { seed: 5, numRuns: 60 });
  });

  test("keeps a part of a frame, and no rows", async () => {
    for (const part of [every().slice(1, 2), every().head(0)]) {
      expect((await read(write(part), { schema: Every })).equals(part)).toBe(true);
    }
    expect((await read(write(every().head(0)))).columns).toEqual(every().columns);
  });

  test("keeps a frame with no columns", async () => {
    expect((await read(write(schema({}).fromRows([])))).columns).toEqual([]);
  });

  test("without a schema, a column is nullable where it has a null, in every batch", async () => {
    const bytes = write(every());
    const dtypes = { ...Every.dtypes, size: "str?" };
    expect((await read(bytes)).dtypes).toEqual(dtypes);
    expect((await collect(batches(bytes, { batchRows: 3 }))).map((batch) => batch.dtypes)).toEqual([
      dtypes,
      dtypes,
    ]);
    expect((await read(write(every().head(1)), { columns: ["int", "moment"] })).dtypes).toEqual({
      int: "i64",
      moment: "datetime?",
    });
  });

  test("is read from a Blob, a stream, gzip and unaligned bytes, which the frame does not share", async () => {
    const bytes = write(every());
    const shifted = new Uint8Array([0, ...bytes]).subarray(1);
    const gzip = new Blob([bytes]).stream().pipeThrough(new CompressionStream("gzip"));
    const sources = [new Blob([bytes]), new Blob([bytes]).stream(), gzip, shifted, bytes];
    const frames = await Promise.all(sources.map((source) => read(source, { schema: Every })));
    bytes.fill(0xff);
    for (const frame of frames) expect(frame.equals(every())).toBe(true);
  });

  test("refuses text that UTF-8 would change", () => {
    const half = schema({ note: "str" }).fromColumns({ note: ["fine", "\ud83d"] });
    expect(() => write(half)).toThrow(DataError);
    expect(() => write(half)).toThrow("row 1, column 'note'");
    expect(write(half.head(1)).length).toBeGreaterThan(0);
  });
});

test("writeArrow and writeParquet replace a file, and leave nothing beside it", async () => {
  mkdirSync(scratchPath("replaced"));
  const [arrow, parquet] = [scratchPath("replaced/out.arrow"), scratchPath("replaced/out.parquet")];
  for (const path of [arrow, parquet]) writeFileSync(path, "old");
  await io.writeArrow(every(), arrow);
  await io.writeParquet(every(), parquet);
  expect((await io.readArrow(arrow, { schema: Every })).equals(every())).toBe(true);
  expect((await io.readParquet(parquet, { schema: Every })).equals(every())).toBe(true);
  expect(readdirSync(scratchPath("replaced")).sort()).toEqual(["out.arrow", "out.parquet"]);
});

test("a struct with no fields fits Arrow but not Parquet", async () => {
  const Empty = schema({ nothing: structOf({}).nullable() });
  const frame = Empty.fromColumns({ nothing: [{}, null] });
  expect((await io.readArrow(io.toArrow(frame), { schema: Empty })).equals(frame)).toBe(true);
  expect(() => io.toParquet(frame)).toThrow(/'nothing', a struct with no fields/);
});

test("a writer refuses a wrong option, and what is not a frame", () => {
  expect(() => io.toParquet(every(), { compression: "lzo" as never })).toThrow(SchemaError);
  expect(() => io.toArrow(every(), { fromat: "file" } as never)).toThrow("did you mean 'format'");
  expect(() => io.toArrow([] as never)).toThrow(SchemaError);
});

test("long columns that are read ahead keep their own values, beside nested and short ones", async () => {
  const path = scratchPath("ahead.parquet");
  const query = `SELECT hash(i)::DOUBLE AS a, {'x': hash(i + 1)::DOUBLE, 'y': hash(i + 2)::DOUBLE} AS s, hash(i + 3)::DOUBLE AS b,
    7 AS short, [hash(i + 4)::DOUBLE] AS l, hash(i + 5)::DOUBLE AS c, hash(i + 6)::DOUBLE AS d FROM range(20000) t(i)`;
  await duckdb.rows(`COPY (${query}) TO '${path}' (ROW_GROUP_SIZE 6000, COMPRESSION uncompressed)`);
  await duckdb.expectSame(await io.readParquet(path), query);
});

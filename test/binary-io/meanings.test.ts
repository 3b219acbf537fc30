import * as arrow from "@uwdata/flechette";
import pl from "nodejs-polars";
import { DataError, schema, structOf } from "typeframe";
import { readArrow, readParquet, readParquetBatches, toArrow, toParquet } from "typeframe/io";
import { describe, expect, test } from "vitest";
import { collect, duckParquet, parquetOf, sample } from "./support.js";

const read = (name: string, options?: object) =>
  (name.endsWith(".arrow") ? readArrow : readParquet)(sample(name), options);

const failure = (reading: Promise<unknown>): Promise<DataError> =>
  reading.then(
    () => expect.unreachable("it was read"),
    (error) => (expect(error).toBeInstanceOf(DataError), error),
  );

test.each(["minute-s.parquet", "minute-ns.parquet"])("the integer in %s is a minute", async (name) => {
  const frame = await read(name, { columns: ["took"] });
  expect([frame.dtypes, frame.toRows()]).toEqual([{ took: "duration" }, [{ took: 60_000 }]]);
});

describe("a type whose storage would mislead", () => {
  test.each([
    ["period.parquet", "month", "the extension type 'pandas.period'"],
    ["int128.parquet", "w", "Arrow's Int128 type"],
    ["int128.arrow", "w", "Arrow's Int128 type"],
    ["union-v4.arrow", "u", "Arrow's Union type"],
  ])("in %s is refused by column name, under a schema too", async (name, column, type) => {
    for (const options of [
      {},
      { schema: schema({ [column]: "i64" }) },
      { schema: schema({ [column]: "str" }) },
    ]) {
      const error = await failure(read(name, options));
      expect(error.message).toContain(`column '${column}': no dtype holds ${type} exactly`);
    }
  });

  describe.each(["meanings.arrow", "meanings.parquet"])("in %s", (name) => {
    test("is refused wherever it stands", async () => {
      const { problems } = await failure(read(name));
      expect(problems.map(({ column }) => column)).toEqual(
        "period interval flag cents shape nested.cents".split(" "),
      );
      await expect(read(name, { schema: schema({ shape: "str" }) })).rejects.toThrow("'shop.outline'");
    });

    test("can be left out, and an honest extension is read as its storage", async () => {
      expect(
        (await read(name, { columns: ["took", "coded", "json", "label", "celsius", "id"] })).toColumns(),
      ).toEqual({
        took: [60, 90],
        coded: [60, 90],
        json: ['{"a":1}', "[]"],
        label: ["x", "y"],
        celsius: [1.5, -2],
        id: [1, 2],
      });
      const nested = await read(name, { schema: schema({ nested: structOf({ n: "i64" }) }) });
      expect(nested.toColumns()).toEqual({ nested: [{ n: 1 }, { n: 2 }] });
    });
  });

  test.each(["int128.arrow", "int128.parquet", "union-v4.arrow"])("in %s is skipped", async (name) => {
    expect((await read(name, { columns: ["a"] })).toRows()).toEqual([{ a: 1 }]);
  });

  test.each(["layouts-v4.arrow", "layouts-v5.arrow"])("every layout in %s is stepped over", async (name) => {
    const odd = ["sparse", "dense", "unions", "runs", "views", "large", "coded", "interval"];
    const frame = await read(name, { columns: odd.map((one) => `after ${one}`) });
    expect(Object.values(frame.toColumns())).toEqual(odd.map((one) => [one, null]));
    const { problems, message } = await failure(read(name));
    expect(problems.map(({ column }) => column)).toEqual([
      "sparse",
      "dense",
      "unions",
      "runs",
      "coded",
      "interval",
    ]);
    expect(message).not.toContain("corrupt");
  });
});

describe("the footer's Arrow schema", () => {
  const declaring = (value: string) => ({ kvMetadata: [{ key: "ARROW:schema", value }] });
  function schemaMessage(types: Record<string, arrow.DataType>): Buffer {
    const fields = Object.entries(types).map(([name, type]) => arrow.field(name, type));
    const stream = Buffer.from(arrow.tableToIPC(new arrow.Table({ fields }, []), { format: "stream" })!);
    return stream.subarray(0, 8 + stream.readInt32LE(4));
  }
  const integers = (message: Buffer, value: bigint) =>
    parquetOf({ type: "INT64" }, [value], declaring(message.toString("base64")));

  test.each([
    [arrow.timestamp(arrow.TimeUnit.SECOND), 86_400n, "datetime"],
    [arrow.dateMillisecond(), 86_400_000n, "date"],
  ])("gives plain integers the meaning that Rust's writer leaves to it (%#)", async (x, value, dtype) => {
    const frame = await readParquet(integers(schemaMessage({ x }), value));
    expect([frame.dtypes, frame.toRows()]).toEqual([{ x: dtype }, [{ x: new Date("1970-01-02") }]]);
  });

  test("is found by name among others, or by position, with any framing", async () => {
    const x = arrow.duration();
    const messages = [schemaMessage({ dropped: arrow.int64(), x }), schemaMessage({ renamed: x })];
    for (const message of messages.flatMap((one) => [one, one.subarray(4), one.subarray(8)])) {
      expect((await readParquet(integers(message, 1n))).dtypes).toEqual({ x: "duration" });
    }
  });

  test("is an error when it is damaged, since types cannot be trusted without it", async () => {
    const bytes = integers(schemaMessage({ x: arrow.duration() }).subarray(0, 30), 1n);
    await expect(readParquet(bytes)).rejects.toThrow("its ARROW:schema");
  });
});

describe("what is finer than a microsecond", () => {
  const truncating = { subMicroseconds: "truncate" } as const;
  const Times = schema({ t: "datetime?" });
  const AROUND_1970 = Times.fromColumns({
    t: ["1970-01-01T00:00:00.000001Z", "1969-12-31T23:59:59.999999Z", null, "1969-12-31T23:59:59.999999Z"],
  });

  test("is an error that names the option", async () => {
    for (const name of ["nanos.parquet", "nanos-int96.parquet"]) {
      const error = await failure(read(name));
      expect(error).toMatchObject({ column: "t", row: 0 });
      expect(error.message).toContain('subMicroseconds: "truncate"');
    }
    await expect(read("nanos.parquet", { subMicroseconds: "round" })).rejects.toThrow(
      '"error" or "truncate"',
    );
  });

  test("is truncated to the earlier instant, whole or in batches", async () => {
    const expected = schema({ t: "datetime" }).fromColumns({ t: ["2023-11-14T22:13:20.122999Z"] });
    expect((await read("nanos.parquet", truncating)).equals(expected)).toBe(true);
    const [batch] = await collect(readParquetBatches(sample("nanos-int96.parquet"), truncating));
    expect(batch.equals(AROUND_1970)).toBe(true);
  });

  test.each([[[1999n, -1n, -1000n, -1001n]], [[2n ** 63n - 1n, -(2n ** 63n) + 1000n, -1n]]])(
    "is truncated in Arrow as Polars does it (%#)",
    async (nanos) => {
      const fine = pl.DataFrame([pl.Series("t", nanos, pl.Int64).cast(pl.Datetime("ns"))]);
      const coarse = fine.select(pl.col("t").cast(pl.Datetime("us")));
      const frame = await readArrow(fine.writeIPC(), truncating);
      expect(frame.equals(await readArrow(coarse.writeIPC()))).toBe(true);
    },
  );

  test("is treated alike in text that a schema reads as datetimes", async () => {
    const t = [
      "1970-01-01T00:00:00.000001999Z",
      "1969-12-31 23:59:59.999999999",
      null,
      "1969-12-31T23:59:59.999999Z",
    ];
    const bytes = toParquet(schema({ t: "str?" }).fromColumns({ t }));
    const error = await failure(readParquet(bytes, { schema: Times }));
    expect(error).toMatchObject({
      total: 2,
      message: expect.stringContaining('subMicroseconds: "truncate"'),
    });
    expect((await readParquet(bytes, { schema: Times, ...truncating })).equals(AROUND_1970)).toBe(true);
  });
});

describe("bytes", () => {
  const Text = schema({ x: "str?" });
  const encoded = (texts: (string | null)[]) =>
    texts.map((text) => (text === null ? null : Buffer.from(text)));
  const arrowOf = (type: arrow.DataType, values: unknown[]) =>
    arrow.tableToIPC(arrow.tableFromColumns({ x: arrow.columnFromArray(values, type) }), {})!;

  test("are text under a schema, and without one the error says so", async () => {
    const options = { schema: schema({ name: "str" }) };
    expect((await read("unannotated.parquet", options)).toRows()).toEqual([{ name: "ada" }]);
    await expect(read("unannotated.parquet")).rejects.toThrow(/column 'name'.*a schema can read it as str/);
  });

  test("are read in every layout", async () => {
    const x = ["abc", null, "\ufffd", "éa"];
    const frames = [
      ...[arrow.binary(), arrow.largeBinary(), arrow.fixedSizeBinary(3)].map((type) =>
        readArrow(arrowOf(type, encoded(x)), { schema: Text }),
      ),
      ...[{ type: "BYTE_ARRAY" }, { type: "FIXED_LEN_BYTE_ARRAY", type_length: 3 }].map((element) =>
        readParquet(parquetOf(element, encoded(x)), { schema: Text }),
      ),
    ];
    for (const frame of await Promise.all(frames)) expect(frame.toColumns()).toEqual({ x });
  });

  test("that are not UTF-8 are refused by row, and not called corrupt", async () => {
    const parquet = await duckParquet("SELECT unnest(['a'::BLOB, NULL, '\\xFF'::BLOB]) x");
    const ipc = arrowOf(arrow.binary(), [Uint8Array.of(97), null, Uint8Array.of(255)]);
    for (const reading of [
      () => readParquet(parquet, { schema: Text }),
      () => readArrow(ipc, { schema: Text }),
    ]) {
      expect((await failure(reading())).message).toBe("row 2, column 'x': its bytes are not UTF-8 text");
    }
  });
});

test("under a null struct, Arrow's non-null fields have valid, zeroed slots", () => {
  const inner = structOf({ n: "i64", note: "str?" });
  const Rows = schema({ s: structOf({ x: "f64", text: "str", flag: "bool", inner }).nullable() });
  const full = { x: 1.5, text: "a", flag: true, inner: { n: 7, note: "b" } };
  // Shifting leaves another row's values beneath the null.
  const frame = Rows.fromColumns({ s: [full, full] }).select({ s: Rows.col("s").shift(1) });
  const [{ children }] = arrow.tableFromIPC(toArrow(frame)).getChild("s").data;
  expect(children.map((child) => child.nullCount)).toEqual([0, 0, 0, 0]);
  expect(children.map((child) => child.at(0))).toEqual([0, "", false, { n: 0, note: null }]);
  expect(children.map((child) => child.at(1))).toEqual(Object.values(full));
});

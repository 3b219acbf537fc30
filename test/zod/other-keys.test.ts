import { DataError, type Dtypes, schema, structOf } from "typeframe";
import * as io from "typeframe/io";
import { fromZod } from "typeframe/zod";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { collect, dataErrorOf } from "../text-io/helpers.js";

/** A zod object, and rows with keys that it does not name, which `dtypes` hold. */
interface Case {
  readonly object: z.ZodObject;
  readonly dtypes: Dtypes;
  readonly rows: Record<string, unknown>[];
}

const formats = {
  CSV: [io.readCsv, io.readCsvBatches, (frame) => new Blob([io.toCsv(frame)])],
  JSON: [io.readJson, io.readJsonBatches, (frame) => new Blob([io.toJson(frame)])],
  Arrow: [io.readArrow, io.readArrowBatches, io.toArrow],
  Parquet: [io.readParquet, io.readParquetBatches, io.toParquet],
} as const;

const fileDoors = Object.entries(formats).flatMap(([name, [read, readBatches, write]]) => {
  const file = ({ dtypes, rows }: Case) => write(schema(dtypes).fromRows(rows));
  const whole = async (one: Case, options = {}) =>
    (await read(file(one), { schema: fromZod(one.object), ...options })).toRows();
  const inBatches = async (one: Case, options = {}) =>
    (
      await collect(readBatches(file(one), { schema: fromZod(one.object), batchRows: 1, ...options }))
    ).flatMap((batch) => batch.toRows());
  return [
    [name, whole],
    [`${name} in batches`, inBatches],
  ] as const;
});

const doors = [
  ...fileDoors,
  ["fromRows", async ({ object, rows }: Case) => fromZod(object).fromRows(rows).toRows()],
  [
    "fromColumns",
    async ({ object, dtypes, rows }: Case) =>
      fromZod(object)
        .fromColumns(
          Object.fromEntries(Object.keys(dtypes).map((name) => [name, rows.map((row) => row[name])])),
        )
        .toRows(),
  ],
] as const;

const strict: Case = {
  object: z.object({ a: z.object({ b: z.strictObject({ id: z.int() }) }) }),
  dtypes: { a: structOf({ b: structOf({ id: "i64", more: "i64" }) }) },
  rows: [{ a: { b: { id: 1, more: 1 } } }],
};

const flat = (catchall: z.ZodType, dtype: Dtypes[string], ...values: unknown[]): Case => ({
  object: z.object({ id: z.int() }).catchall(catchall),
  dtypes: { id: "i64", more: dtype },
  rows: values.map((more, id) => ({ id, more })),
});

const nested = ({ object, dtypes, rows }: Case): Case => ({
  object: z.object({ at: object }),
  dtypes: { at: structOf(dtypes) },
  rows: rows.map((at) => ({ at })),
});

describe.each(doors)("%s", (_, load) => {
  test("refuses another key of a nested strict object", async () => {
    await expect(load(strict)).rejects.toThrow(/more.*strict|strict.*more/);
    const loose = {
      ...strict,
      object: z.strictObject({ a: z.object({ b: z.looseObject({ id: z.int() }) }) }),
    };
    expect(await load(loose)).toEqual([{ a: { b: { id: 1 } } }]);
  });

  test.each<[z.ZodType, Dtypes[string], unknown, unknown]>([
    [z.number().min(0), "f64", 1.5, -1],
    [z.bigint().min(0n), "i64", 1, -1],
    [z.email(), "str", "ada@example.com", "ada"],
    [z.date().min(new Date(0)), "datetime", new Date(1000), new Date(-1000)],
    [z.union([z.boolean(), z.int().min(0)]), "i64", 1, -1],
    [z.object({ n: z.int().min(0) }), structOf({ n: "i64" }), { n: 1 }, { n: -1 }],
  ])("holds other keys to a catchall, and leaves them out: %#", async (catchall, dtype, good, bad) => {
    expect(await load(flat(catchall, dtype, good, good))).toEqual([{ id: 0 }, { id: 1 }]);
    expect(await load(nested(flat(catchall, dtype, good)))).toEqual([{ at: { id: 0 } }]);
    const spoilt = flat(catchall, dtype, good, bad);
    await expect(load(spoilt)).rejects.toMatchObject({ column: "more", row: 1, total: 1 });
    await expect(load(nested(spoilt))).rejects.toMatchObject({ column: "at.more", row: 1, total: 1 });
  });

  test("refuses text for a catchall of numbers", async () => {
    const texts = flat(z.number(), "str", "x");
    for (const one of [texts, nested(texts)]) await expect(load(one)).rejects.toThrow(DataError);
  });
});

test.each(fileDoors)("in %s, extraColumns has the last word", async (_, load) => {
  for (const one of [strict, flat(z.number(), "str", "x")])
    expect(await load(one, { extraColumns: "ignore" })).toHaveLength(1);
  for (const one of [flat(z.number(), "i64", 1), nested(flat(z.number(), "i64", 1))]) {
    await expect(load(one, { extraColumns: "error" })).rejects.toThrow("the schema has no such");
  }
});

test("a strict object refuses a key that first comes in a later batch, with its line", async () => {
  const options = { schema: fromZod(z.strictObject({ id: z.int() })), batchRows: 1 };
  const batches = collect(io.readJsonBatches(new Blob(['{"id":1}\n{"id":2,"more":null}']), options));
  await expect(batches).rejects.toMatchObject({ column: "more", line: 2, row: 1 });
});

test("a null is an absent key in a table, and a value in JSON", async () => {
  const one = flat(z.number(), "f64?", 1, null);
  for (const [name, load] of fileDoors) {
    if (name.startsWith("JSON")) await expect(load(one)).rejects.toMatchObject({ value: null });
    else expect(await load(one)).toHaveLength(2);
  }
});

test("check and Standard Schema hold other keys to the object too", () => {
  const frame = schema({ id: "i64", more: "str" }).fromRows([{ id: 1, more: "x" }]);
  const Id = z.object({ id: z.int() });
  expect(fromZod(Id.catchall(z.string())).check(frame).toRows()).toEqual([{ id: 1 }]);
  for (const Refusing of [fromZod(Id.strict()), fromZod(Id.catchall(z.number()))]) {
    expect(() => Refusing.check(frame)).toThrow(/more/);
    expect(Refusing["~standard"].validate({ id: 1, more: "x" })).toHaveProperty("issues.length", 1);
  }
});

test("rules wait for a file that the options accept, and a strict object's are all reported at once", async () => {
  const problemsOf = async (object: z.ZodObject, options: io.CsvOptions) => {
    const reading = io.readCsv(new Blob(["id,more\n0,x\n"]), { schema: fromZod(object), ...options });
    return (await dataErrorOf(reading)).problems.map(({ column }) => column);
  };
  const Id = z.object({ id: z.int().min(1) });
  expect(await problemsOf(Id, { extraColumns: "error" })).toEqual(["more"]);
  expect(await problemsOf(Id, {})).toEqual(["id"]);
  expect(await problemsOf(Id.strict(), {})).toEqual(["more", "id"]);
});

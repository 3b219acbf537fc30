import assert from "node:assert";
import { DataError, enumOf, schema, SchemaError, structOf } from "typeframe";
import * as io from "typeframe/io";
import { fromZod } from "typeframe/zod";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import * as mini from "zod/mini";

function thrownBy(work: () => unknown): DataError {
  try {
    work();
  } catch (error) {
    return error as DataError;
  }
  throw new Error("nothing was thrown");
}

describe("dtypes", () => {
  test.each<[z.core.$ZodType, unknown]>([
    [z.int(), "i64"],
    [z.int().min(1).nullable(), "i64?"],
    [z.int32(), "i64"],
    [z.uint32(), "u32"],
    [z.number(), "f64"],
    [z.number().int(), "f64"],
    [z.float32().int(), "f64"],
    [z.bigint(), "i64"],
    [z.email(), "str"],
    [z.iso.date(), "str"],
    [z.string().optional(), "str?"],
    [z.boolean().nullish().readonly(), "bool?"],
    [z.date(), "datetime"],
    [z.enum(["b", "a"]), enumOf("b", "a")],
    [z.literal("only").nullable(), enumOf("only").nullable()],
    [z.object({ lat: z.number().optional() }).nullable(), structOf({ lat: "f64?" }).nullable()],
    [z.string().optional().nonoptional(), "str"],
    [z.string().nullish().nonoptional(), "str?"],
    [z.string().nonoptional().optional(), "str?"],
    [mini.optional(mini.int()), "i64?"],
  ])("field %# has its dtype", (field, dtype) => {
    expect(fromZod(z.object({ field }) as z.ZodObject).dtypes).toEqual({ field: dtype });
  });

  test.each([
    [z.tuple([z.string()]), "tuple"],
    [z.union([z.string(), z.int()]), "union"],
    [z.string().default("x"), "default"],
    [z.string().transform(Number).optional(), "pipe"],
    [z.enum({ One: 1 }), "non-text enum"],
    [z.any(), "any"],
  ])("field %# is refused by name", (odd, kind) => {
    const error = thrownBy(() => fromZod(z.object({ outer: z.object({ odd }) }) as never));
    expect(error).toBeInstanceOf(SchemaError);
    expect(error.message).toBe(`the field 'outer.odd' is of zod's ${kind} type, which no column can hold`);
  });

  test("a recursive object, and what is no object, are refused", () => {
    const Node = z.object({
      get next() {
        return Node.optional();
      },
    });
    expect(() => fromZod(Node as never)).toThrow("the field 'next' is of zod's recursive type");
    expect(() => fromZod(z.string() as never)).toThrow(
      "fromZod takes a z.object of zod 4, not zod's string type",
    );
    expect(() => fromZod({ id: z.int() } as never)).toThrow(SchemaError);
  });
});

describe("refinements", () => {
  const Order = fromZod(
    z
      .object({ id: z.int().min(1), email: z.email(), low: z.number(), high: z.number() })
      .refine(({ low, high }) => low <= high, "low is above high"),
  );
  const good = { id: 1, email: "a@example.com", low: 0.5, high: 2 };
  const rows = [good, good, { ...good, id: 0, email: "nobody" }, { ...good, low: 3 }];
  const plain = schema(Order.dtypes).fromRows(rows);
  const text = (content: string) => new Blob([content]);
  const options = { schema: Order };

  async function drain(batches: AsyncIterable<unknown>): Promise<void> {
    for await (const batch of batches) expect(batch).toBeDefined();
  }

  test.each<[string, () => unknown]>([
    ["fromRows", () => Order.fromRows(rows)],
    ["fromColumns", () => Order.fromColumns(plain.toColumns())],
    ["check", () => Order.check(plain)],
    ["readCsv", () => io.readCsv(text(io.toCsv(plain)), options)],
    ["readJson", () => io.readJson(text(JSON.stringify(rows)), options)],
    ["readArrow", () => io.readArrow(io.toArrow(plain), options)],
    ["readParquet", () => io.readParquet(io.toParquet(plain), options)],
    ["readCsvBatches", () => drain(io.readCsvBatches(text(io.toCsv(plain)), { ...options, batchRows: 2 }))],
    [
      "readParquetBatches",
      () => drain(io.readParquetBatches(io.toParquet(plain), { ...options, batchRows: 2 })),
    ],
  ])("are enforced by %s, with rows named", async (_, load) => {
    const error = (await (async () => load())().catch((thrown) => thrown)) as DataError;
    expect(error).toBeInstanceOf(DataError);
    expect(error.problems.map(({ row, column }) => [row, column])).toEqual([
      [2, "id"],
      [2, "email"],
      [3, undefined],
    ]);
    expect(error).toMatchObject({ row: 2, column: "id", value: 0, total: 3 });
    expect(error.message).toContain(": low is above high");
  });

  test("name the lines of a text file, in any batch", async () => {
    const Noted = fromZod(z.object({ id: z.int().min(1), note: z.string() }));
    const csv = text('id,note\n1,"two\nlines"\n\n2,x\n0,x\n');
    const json = text('[\n{"id": 1,\n"note": ""},\n{"id": 0, "note": ""}]');
    await expect(io.readCsv(csv, { schema: Noted })).rejects.toMatchObject({ line: 6, row: 2 });
    await expect(drain(io.readCsvBatches(csv, { schema: Noted, batchRows: 2 }))).rejects.toMatchObject({
      line: 6,
    });
    await expect(io.readJson(json, { schema: Noted })).rejects.toMatchObject({ line: 4, row: 1 });
  });

  test("a key that is nullable but not optional must be in a JSON file", async () => {
    const Person = fromZod(z.object({ id: z.int(), age: z.int().nullable(), nick: z.string().optional() }));
    const reading = io.readJson(text('{"id": 1}'), { schema: Person });
    await expect(reading).rejects.toMatchObject({ column: "age", total: 1 });
  });

  test("let good rows through", async () => {
    expect(Order.fromRows([good]).toRows()).toEqual([good]);
    expect((await io.readArrow(io.toArrow(plain.head(2)), options)).height).toBe(2);
  });

  test("only the first several are listed", () => {
    const error = thrownBy(() => Order.fromRows(Array(25).fill({ ...good, id: 0 })));
    expect([error.problems.length, error.total]).toEqual([10, 25]);
  });

  test("a value of the wrong dtype is not also said to break one", async () => {
    const bytes = io.toArrow(schema({ ...Order.dtypes, id: "i64?" }).fromRows([{ ...good, id: null }]));
    await expect(io.readArrow(bytes, options)).rejects.toMatchObject({ total: 1, value: null });
  });

  test("see each value as zod's own type", () => {
    const Typed = fromZod(
      z.object({
        big: z.bigint().min(5n),
        at: z.date().min(new Date(0)),
        inner: z.object({ n: z.int() }).nullable(),
      }),
    );
    const row = { big: 2n ** 60n, at: "2026-01-01", inner: null };
    expect(Typed.fromRows([row, { ...row, big: 5, inner: { n: 1n } }]).height).toBe(2);
    const error = thrownBy(() => Typed.fromRows([{ big: 4, at: "1969-01-01", inner: { n: 2n ** 53n } }]));
    expect(error.problems.map(({ column }) => column)).toEqual(["big", "at", "inner.n"]);
  });

  test("z.number() is finite, and z.number().int() whole", () => {
    const Numbers = fromZod(z.object({ x: z.number(), n: z.number().int() }));
    expect(thrownBy(() => Numbers.fromRows([{ x: NaN, n: 1.5 }])).total).toBe(2);
  });

  test("a value that zod would rewrite is refused, not changed", () => {
    const Trimmed = fromZod(z.object({ name: z.string().trim() }));
    expect(Trimmed.fromRows([{ name: "a" }]).height).toBe(1);
    expect(() => Trimmed.fromRows([{ name: " a" }])).toThrow('got " a", which zod would change to "a"');
  });

  test("one that is async or throws gives our own error", () => {
    const Async = fromZod(z.object({ n: z.int().refine(async () => true) }));
    expect(() => Async.fromRows([{ n: 1 }])).toThrow(SchemaError);
    const Throwing = fromZod(z.object({ json: z.string().refine((json) => JSON.parse(json)) }));
    expect(thrownBy(() => Throwing.fromRows([{ json: "1" }, { json: "{" }]))).toMatchObject({
      name: "DataError",
      row: 1,
    });
  });

  test("a strict object refuses other keys and columns", async () => {
    const Strict = fromZod(z.strictObject({ id: z.int() }));
    const extra = { id: 1, email: "x" };
    expect(() => Strict.fromRows([{ id: 1 }, extra])).toThrow(
      'row 1: the object is strict, and has no key "email"',
    );
    expect(() => Strict.fromColumns({ id: [1], email: ["x"] } as never)).toThrow('no key "email"');
    await expect(io.readArrow(io.toArrow(plain), { schema: Strict })).rejects.toMatchObject({ total: 3 });
    expect((await io.readArrow(io.toArrow(plain), { schema: Strict, extraColumns: "ignore" })).height).toBe(
      4,
    );
  });
});

describe("optional fields", () => {
  const Person = fromZod(
    z.object({
      id: z.int(),
      nick: z.string().min(2).optional(),
      note: z.string().nullable(),
      home: z.object({ city: z.string(), zip: z.string().optional() }).optional(),
    }),
  );
  const filled = [
    { id: 1, nick: null, note: null, home: null },
    { id: 2, nick: null, note: "n", home: { city: "Oslo", zip: null } },
  ];

  test("may be absent from rows, columns and files, and become null", async () => {
    const rows = [
      { id: 1, note: null },
      { id: 2, nick: undefined, note: "n", home: { city: "Oslo" } },
    ];
    const columns = { id: [1, 2], note: [null, "n"], home: [undefined, { city: "Oslo" }] };
    const Narrow = schema({ id: "i64", note: "str?", home: structOf({ city: "str" }).nullable() });
    const narrow = Narrow.fromRows(filled);
    const frames = [
      Person.fromRows(rows),
      Person.fromRows(filled),
      Person.fromColumns(columns),
      await io.readJson(new Blob([JSON.stringify(rows)]), { schema: Person }),
      await io.readArrow(io.toArrow(narrow), { schema: Person }),
      await io.readParquet(io.toParquet(narrow), { schema: Person }),
    ];
    for (const frame of frames) expect(frame.toRows()).toEqual(filled);
    expect((await io.readCsv(new Blob(["id,note\n1,\n"]), { schema: Person })).toRows()).toEqual([filled[0]]);
    expect(rows[0]).toEqual({ id: 1, note: null });
  });

  test("are refined when present, and a field that is only nullable must be there", () => {
    expect(thrownBy(() => Person.fromRows([{ id: 1, note: null, nick: "x" }])).column).toBe("nick");
    expect(thrownBy(() => Person.fromRows([{ id: 1 } as never])).column).toBe("note");
  });

  test("must be there again after required()", async () => {
    const Whole = fromZod(z.object({ id: z.int().min(1).optional(), note: z.string().nullish() }).required());
    expect(Whole.dtypes).toEqual({ id: "i64", note: "str?" });
    expect(Whole.fromRows([{ id: 1, note: null }]).toRows()).toEqual([{ id: 1, note: null }]);
    expect(thrownBy(() => Whole.fromRows([{ id: 0, note: null }])).column).toBe("id");
    expect(thrownBy(() => Whole.fromRows([{ id: 1 } as never])).column).toBe("note");
    await expect(io.readJson(new Blob(['{"id":1}']), { schema: Whole })).rejects.toMatchObject({
      column: "note",
    });
  });

  test("may have any name", () => {
    const names = ["__proto__", "constructor", ""];
    const Odd = fromZod(z.object(Object.fromEntries(names.map((name) => [name, z.int().optional()]))));
    expect(Object.entries(Odd.fromRows([{}]).toRows()[0])).toEqual(names.map((name) => [name, null]));
  });
});

test("schemas are equal to test runners only if zod asks the same of them", () => {
  const isEven = (n: number) => n % 2 === 0;
  const neverMind = () => {};
  const makers = [
    () => z.object({ n: z.int() }),
    () => z.strictObject({ n: z.int() }),
    () => z.object({ n: z.int().min(1, "too small") }),
    () => z.object({ n: z.int().min(2) }),
    () => z.object({ n: z.int().refine(isEven) }),
    () => z.object({ n: z.int().refine(Number.isFinite) }),
    () => z.object({ n: z.int() }).catchall(z.string().regex(/a/).min(1)),
    () => z.object({ n: z.int() }).catchall(z.string().regex(/b/).min(1)),
  ];
  for (const make of makers) {
    expect(fromZod(make())).toStrictEqual(fromZod(make()));
    assert.deepStrictEqual(fromZod(make()), fromZod(make()));
  }
  const rowRules = [neverMind, () => {}].map((rule) => z.object({ n: z.int() }).superRefine(rule));
  const all = [...makers.map((make) => make()), ...rowRules].map((object) => fromZod(object));
  for (const [index, one] of all.entries()) {
    for (const other of all.slice(0, index)) {
      expect(one).not.toEqual(other);
      assert.notDeepStrictEqual(one, other);
    }
  }
  expect(structuredClone(all[4])).toMatchObject({ dtypes: { n: "i64" } });
});

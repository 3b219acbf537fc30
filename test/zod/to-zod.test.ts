import { enumOf, schema, SchemaError, structOf } from "typeframe";
import { fromZod, toZod } from "typeframe/zod";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import * as mini from "zod/mini";

const Sample = schema({
  id: "i64",
  count: "u32",
  price: "f64?",
  note: "str?",
  paid: "bool",
  day: "date",
  at: "datetime",
  size: enumOf("S", "M").nullable(),
  place: structOf({ lat: "f64" }),
});
const [row] = Sample.fromRows([
  {
    id: 1,
    count: 2,
    price: null,
    note: "n",
    paid: true,
    day: "2026-01-02",
    at: new Date(5),
    size: "M",
    place: { lat: 0.5 },
  },
]).toRows();

test("takes the rows of a frame", () => {
  expect(toZod(Sample).parse(row)).toEqual(row);
});

test.each([
  ["id", 1.5],
  ["id", null],
  ["count", -1],
  ["price", "1"],
  ["note", undefined],
  ["paid", 1],
  ["day", new Date(5)],
  ["size", "L"],
  ["place", null],
])("refuses a row whose %s is %j", (name, value) => {
  const { error } = toZod(Sample).safeParse({ ...row, [name]: value });
  expect(error?.issues.map((issue) => issue.path)).toEqual([[name]]);
});

test("fromZod undoes it, except that zod has one kind of date", () => {
  expect(fromZod(toZod(Sample)).dtypes).toEqual({ ...Sample.dtypes, day: "datetime" });
});

test("keeps the refinements of a schema that came from zod", () => {
  const Back = toZod(fromZod(z.object({ id: z.int().min(1), note: z.string().optional() })));
  expect(Back.safeParse({ id: 1, note: null }).success).toBe(true);
  for (const id of [0, "text", 1.5]) {
    expect(Back.safeParse({ id, note: null }).error?.issues.map((issue) => issue.path)).toEqual([["id"]]);
  }
});

describe("a schema that came from zod", () => {
  const pathsOf = (type: z.ZodType, value: unknown) =>
    type.safeParse(value).error?.issues.map(({ path }) => path.join("."));
  const Original = z.strictObject({
    id: z.int().min(1),
    email: z.email().nullable(),
    nick: z.string().min(2).optional().describe("what friends say"),
    big: z.bigint().min(5n),
    home: z.strictObject({ city: z.string().max(4), zip: z.string().optional() }).nullable(),
  });
  const Back = toZod(fromZod(Original));
  const good = { id: 1, email: null, nick: null, big: 5, home: { city: "Oslo", zip: null } };

  test("keeps its fields' own types", () => {
    expect(Back.shape.id).toBe(Original.shape.id);
    expect(Back.shape.email).toBe(Original.shape.email);
    expect(Back.shape.nick.unwrap()).toBe(Original.shape.nick.unwrap());
    expect(Back.shape.nick.description).toBe("what friends say");
    expect(z.toJSONSchema(Back)).toMatchObject({
      additionalProperties: false,
      properties: { id: { minimum: 1 } },
    });
  });

  test("takes what toRows gives, and makes null of what is optional and absent", () => {
    const [row] = fromZod(Original).fromRows([good]).toRows();
    expect(Back.parse(row)).toStrictEqual(good);
    expect(Back.parse({ id: 1, email: null, big: 5, home: { city: "Oslo" } })).toStrictEqual(good);
  });

  test.each<[object, string]>([
    [{ id: 0 }, "id"],
    [{ email: "nobody" }, "email"],
    [{ nick: "x" }, "nick"],
    [{ big: 4 }, "big"],
    [{ big: 5.5 }, "big"],
    [{ home: { city: "Bergen" } }, "home.city"],
    [{ home: { city: "Oslo", street: "x" } }, "home"],
    [{ other: 1 }, ""],
  ])("refuses %j", (change, path) => {
    expect(pathsOf(Back, { ...good, ...change })).toEqual([path]);
  });

  test("can be picked from, extended, and made a schema again", () => {
    const Picked = Back.pick({ id: true, nick: true });
    expect(Picked.parse({ id: 1, nick: "xy" })).toEqual({ id: 1, nick: "xy" });
    expect(pathsOf(Picked, { id: 0, nick: "x", big: 5 })).toEqual(["id", "nick", ""]);
    expect(pathsOf(Back.extend({ n: z.int() }).omit({ id: true }), { ...good, n: 1 })).toEqual([""]);
    expect(fromZod(Back).dtypes).toEqual(fromZod(Original).dtypes);
    expect(fromZod(Back).fromRows([good]).toRows()).toEqual([good]);
  });

  test("keeps a catchall, and refinements of objects and wrappers, which see values as they did", () => {
    const Refined = toZod(
      fromZod(
        z
          .object({
            a: z.bigint().optional(),
            b: z
              .string()
              .optional()
              .refine((b) => b !== undefined),
          })
          .catchall(z.boolean())
          .refine(({ a }) => a === undefined || a === 1n),
      ),
    );
    const rows = [
      { a: null, b: "" },
      { a: 1, b: "", c: true },
      { a: 2, b: "" },
      { a: 1, b: null },
      { a: 1, b: "", c: 1 },
    ];
    expect(rows.map((row) => pathsOf(Refined, row))).toEqual([undefined, undefined, [""], ["b"], ["c"]]);
  });

  test("has zod's classic methods though it came from zod/mini", () => {
    const Classic = toZod(
      fromZod(mini.strictObject({ n: mini.int().check(mini.gte(1)), s: mini.nullable(mini.string()) })),
    );
    expect(pathsOf(Classic.pick({ n: true }), { n: 0 })).toEqual(["n"]);
    expect(Classic.shape.s.unwrap().min(1).safeParse("").success).toBe(false);
  });
});

test("refuses what is not a schema", () => {
  expect(() => toZod({ id: "i64" } as never)).toThrow(SchemaError);
});

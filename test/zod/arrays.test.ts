import { DataError, listOf, schema, SchemaError, structOf } from "typeframe";
import * as io from "typeframe/io";
import { fromZod, toZod } from "typeframe/zod";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { bytesOf, dataErrorOf } from "../text-io/helpers.js";

describe("arrays", () => {
  const Line = z.object({ sku: z.string().trim(), qty: z.bigint().min(1n), note: z.string().optional() });
  const Order = fromZod(z.object({ tags: z.array(z.email()).max(2), lines: z.array(Line).optional() }));
  const good = { tags: ["a@example.com"], lines: [{ sku: "a", qty: 1, note: null }] };

  test("are lists, whose items may lack what is optional", async () => {
    const line = structOf({ sku: "str", qty: "i64", note: "str?" });
    expect(Order.dtypes).toEqual({ tags: listOf("str"), lines: listOf(line).nullable() });
    const rows = [{ tags: good.tags, lines: [{ sku: "a", qty: 1 }] }, { tags: [] }];
    const expected = [good, { tags: [], lines: null }];
    expect(Order.fromRows(rows).toRows()).toEqual(expected);
    expect((await io.readJson(bytesOf(JSON.stringify(rows)), Order)).toRows()).toEqual(expected);
    const Holes = fromZod(z.object({ a: z.array(z.int().optional()) }));
    expect(Holes.fromRows([{ a: [1, undefined] }]).toRows()).toEqual([{ a: [1, null] }]);
  });

  test.each([
    [{ tags: ["a@example.com", "b"] }, "tags", 'at tags[1], got "b": Invalid email'],
    [{ tags: Array(3).fill("a@example.com") }, "tags", "Too big"],
    [{ lines: [{ sku: "a", qty: 0, note: null }] }, "lines.qty", "at lines[0].qty, got 0n"],
    [{ lines: [{ sku: " a", qty: 1, note: null }] }, "lines.sku", 'zod would change to "a"'],
  ])("%j is refused at every door", async (change, column, words) => {
    const rows = [good, { ...good, ...change }];
    const plain = schema(Order.dtypes).fromRows(rows);
    const doors = [
      async () => Order.fromRows(rows),
      async () => Order.check(plain),
      () => io.readJson(bytesOf(io.toJson(plain)), Order),
      () => io.readCsv(bytesOf(io.toCsv(plain)), Order),
      () => io.readArrow(io.toArrow(plain), Order),
      async () => io.readParquet(await io.toParquet(plain), Order),
    ];
    const problem = { row: 1, column, total: 1, message: expect.stringContaining(words) };
    for (const load of doors) expect(await dataErrorOf(load())).toMatchObject(problem);
  });

  test("hold their objects' other keys to strictness and catchalls", async () => {
    const rows = [
      {
        a: [
          { x: 1, y: 1 },
          { x: 1, y: 1 },
        ],
      },
      { a: [{ x: 1, y: -1 }] },
    ];
    const Item = z.object({ x: z.int() });
    for (const [item, row] of [
      [Item.strict(), 0],
      [Item.catchall(z.int().min(0)), 1],
    ] as const) {
      const Items = fromZod(z.object({ a: z.array(item) }));
      expect(await dataErrorOf((async () => Items.fromRows(rows))())).toMatchObject({ row });
      expect(await dataErrorOf(io.readJson(bytesOf(JSON.stringify(rows)), Items))).toMatchObject({ row });
      const plain = schema({ a: listOf(structOf({ x: "i64", y: "i64" })) }).fromRows(rows);
      expect(await dataErrorOf(io.readArrow(io.toArrow(plain), Items))).toMatchObject({ column: "a.y" });
    }
  });

  test("of ISO text read a file's lists of dates", async () => {
    const rows = [{ days: ["2026-01-31", null] }];
    const file = io.toArrow(schema({ days: listOf("date?") }).fromRows(rows));
    const Days = fromZod(z.object({ days: z.array(z.iso.date().nullable()) }));
    expect((await io.readArrow(file, Days)).toRows()).toEqual(rows);
  });

  test("come back from toZod with their checks", () => {
    expect(toZod(Order).parse({ ...good, lines: [{ sku: "a", qty: 1 }] })).toEqual(good);
    expect(toZod(Order).safeParse({ ...good, lines: [{ sku: "a", qty: 0 }] }).success).toBe(false);
  });

  test("of what no column holds are refused by name", () => {
    const object = z.object({ a: z.array(z.object({ b: z.array(z.any()) })) });
    expect(() => fromZod(object as never)).toThrow("the field 'a[].b[]' is of zod's any type");
  });
});

test("toZod takes what toRows gives of money, time and lists", () => {
  const Bill = schema({
    net: "decimal[2]",
    took: "duration?",
    at: "datetime[Asia/Tokyo]",
    ids: listOf("u32?"),
  });
  const [row] = Bill.fromRows([
    { net: -12.5, took: "1500us", at: "2026-01-31 09:00", ids: [1, null] },
  ]).toRows();
  expect(toZod(Bill).parse(row)).toEqual(row);
  for (const change of [
    { net: 1 },
    { net: "0.125" },
    { net: "9".repeat(18) },
    { took: "1h" },
    { ids: [-1] },
  ]) {
    expect(toZod(Bill).safeParse({ ...row, ...change }).success).toBe(false);
  }
});

describe("a refined schema", () => {
  const object = z.object({ id: z.int().min(1), email: z.email(), note: z.string().optional() });
  const User = fromZod(object);

  test("coerces on request, and then applies its refinements", () => {
    const email = "a@example.com";
    expect(User.fromRows([{ id: "7", email }], { coerce: true }).toRows()).toEqual([
      { id: 7, email, note: null },
    ]);
    expect(() => User.fromRows([{ id: "0", email }], { coerce: true })).toThrow("Too small");
  });

  test("keeps the refinements of the columns that stay", () => {
    const Paid = User.omit("email").extend({ paid: "decimal[2]?", score: "f64", note: "i64" });
    const row = { id: 1, note: 2, paid: "1.50", score: NaN };
    expect(Paid.fromRows([row]).toRows()).toEqual([row]);
    expect(toZod(Paid).parse({ ...row, score: 1, paid: null })).toEqual({ ...row, score: 1, paid: null });
    expect(() => Paid.fromRows([{ ...row, id: 0 }])).toThrow(DataError);
    expect(() => User.pick("note", "email").fromRows([{ email: "a" }] as unknown)).toThrow("Invalid email");
    expect(() => fromZod(object.strict()).pick("id").fromRows([row])).toThrow("strict");
  });

  test("refuses to lose one", () => {
    expect(() => User.extend({ email: "str?" })).toThrow("the column 'email' has refinements");
    const Checked = fromZod(object.refine(({ id, note }) => id < 9 || note !== undefined, "needs a note"));
    expect(() => Checked.omit("note")).toThrow(SchemaError);
    const row = { id: 9, email: "a@example.com", note: null, day: "2026-01-31" };
    expect(() => Checked.extend({ day: "date" }).fromRows([row])).toThrow("needs a note");
  });
});

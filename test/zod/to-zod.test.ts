import { enumOf, schema, SchemaError, structOf } from "typeframe";
import { fromZod, toZod } from "typeframe/zod";
import { expect, test } from "vitest";
import * as z from "zod";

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

test("refuses what is not a schema", () => {
  expect(() => toZod({ id: "i64" } as never)).toThrow(SchemaError);
});

import { schema, structOf } from "typeframe";
import { fromZod } from "typeframe/zod";
import { expect, test } from "vitest";
import * as z from "zod";

const { validate, ...identity } = schema({
  id: "i64",
  day: "date?",
  place: structOf({ lat: "f64" }).nullable(),
})["~standard"];

const pathsOf = async (result: ReturnType<typeof validate>) =>
  (await result).issues?.map((issue) => issue.path);

test("names its version and vendor", () => {
  expect(identity).toEqual({ version: 1, vendor: "typeframe" });
});

test("gives a valid row at once, as toRows would", () => {
  expect(validate({ id: 1n, day: "2026-01-02", place: null, other: 1 })).toEqual({
    value: { id: 1, day: new Date("2026-01-02"), place: null },
  });
});

test("lists every issue with its path", async () => {
  expect(await pathsOf(validate({ id: null, place: { lat: "north" } }))).toEqual([
    ["id"],
    ["day"],
    ["place", "lat"],
  ]);
  expect(validate({ id: 1.5, day: null, place: null })).toEqual({
    issues: [{ path: ["id"], message: "got 1.5, expected i64" }],
  });
});

test("refuses an integer that the row's number would round", async () => {
  expect(await pathsOf(validate({ id: 2n ** 53n, day: null, place: null }))).toEqual([["id"]]);
});

test.each([[null], [undefined], [3], [[]]])("refuses %j without throwing", async (value) => {
  expect(await pathsOf(validate(value))).toEqual([[]]);
});

test("applies the rules of a schema from zod", () => {
  const Order = fromZod(z.object({ id: z.int().min(1), note: z.string().optional() }));
  expect(Order["~standard"].validate({ id: 1 })).toEqual({ value: { id: 1, note: null } });
  expect(Order["~standard"].validate({ id: 0 })).toMatchObject({ issues: [{ path: ["id"] }] });
});

test("takes the text that a frame's JSON has for NaN and the infinities", () => {
  expect(validate({ id: 1, day: null, place: { lat: "-Infinity" } })).toMatchObject({
    value: { place: { lat: -Infinity } },
  });
});

test("says why a long integer or duration cannot be given back, without throwing", () => {
  const long = schema({ id: "i64", took: "duration" })["~standard"];
  expect(long.validate({ id: "9007199254740993", took: "9007199254740993us" })).toEqual({
    issues: [
      { path: ["id"], message: "9007199254740993 is past 2^53, so a number cannot hold it exactly" },
      { path: ["took"], message: "9007199254740993 microseconds is more digits than a number holds" },
    ],
  });
});

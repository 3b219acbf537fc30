import assert from "node:assert";
import { createRequire } from "node:module";
import * as typeframe from "typeframe";
import { describe, expect, it } from "vitest";

const { different, same } = createRequire(import.meta.url)("./equality-cases.cjs")(typeframe);
const { frame, schema } = typeframe;

describe("test runners, with no set-up", () => {
  it.each(different)("tell apart %s", (_, [a, b]) => {
    expect(a).not.toEqual(b);
    expect(a).not.toStrictEqual(b);
    expect(() => assert.deepStrictEqual(a, b)).toThrow(assert.AssertionError);
  });

  it.each(same)("take as equal %s", (_, [a, b]) => {
    expect(a).toEqual(b);
    expect(a).toStrictEqual(b);
    assert.deepStrictEqual(a, b);
  });

  it("show the value that differs", () => {
    expect(() => assert.deepStrictEqual(frame({ x: [1, 20] }), frame({ x: [1, 30] }))).toThrow(
      /\+ +20\n- +30/,
    );
  });
});

it("structuredClone gives a frame's contents, from which it can be built again", () => {
  const Events = schema({ id: "i64", at: "datetime?", day: "date" });
  const data = {
    id: [1, 2n ** 60n],
    at: ["2026-01-31T09:30:00.000001Z", null],
    day: ["2026-01-31", "1969-12-31"],
  };
  const clone = structuredClone(Events.fromColumns(data));
  expect(clone).toEqual({ columns: ["id", "at", "day"], dtypes: Events.dtypes, height: 2, data });
  expect(schema(clone.dtypes).fromColumns(clone.data).equals(Events.fromColumns(data))).toBe(true);
});

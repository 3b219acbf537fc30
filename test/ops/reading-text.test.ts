import { col, compile, frame, schema } from "typeframe";
import { describe, expect, it } from "vitest";
import { ENGINES, withEngine } from "../support/engines.js";

const Texts = schema({ s: "str" });
const s = col("s");

describe.each(ENGINES)("on the %s engine", (engine) => {
  const read = (expr, ...texts) =>
    withEngine(engine, () => Texts.fromColumns({ s: texts }).select(expr).toColumns({ int64: "bigint" }).s);

  function expectRefusal(expr, text, words) {
    expect(() => read(expr, text)).toThrow(words);
    expect(() => withEngine(engine, () => compile(Texts, expr))({ s: text })).toThrow(words);
  }

  it.each([
    ["%m/%d/%Y", "3/14/26"],
    ["%d.%m.%Y", "14.3.5"],
    ["%Y-%m-%d", "26-03-14"],
    ["%F", "202-03-14"],
    ["%d%m%Y", "140326"],
    ["%d %b %Y %H:%M", "14 Mar 26 10:00"],
  ])("%s takes no short year: %s", (format, text) => {
    expectRefusal(s.str.toDate(format), text, "%y");
    expectRefusal(s.str.toDatetime(format), text, "%y");
    expect(read(s.str.toDate(format, { strict: false }), text)).toEqual([null]);
  });

  it("does not share out six digits as a year, a month and a day", () => {
    expect(read(s.str.toDate("%Y%m%d", { strict: false }), "260314", "20260314")).toEqual([
      null,
      new Date("2026-03-14"),
    ]);
  });

  it("reads an early year that is written in full, and blames other text on nothing", () => {
    expect(read(s.str.toDate("%m/%d/%Y"), "3/14/0026")).toEqual([new Date("0026-03-14")]);
    expectRefusal(s.str.toDate("%m/%d/%Y"), "soon", /cannot read "soon" as a date$/);
  });

  it.each([
    ["a cast", (options) => s.cast("datetime", options)],
    ["ISO 8601", (options) => s.str.toDatetime(options)],
    ["a format", (options) => s.str.toDatetime("%FT%T%.fZ", options)],
  ])("%s drops nanoseconds only on request", (_, parse) => {
    const texts = ["1970-01-01T00:00:01.123456789Z", "1969-12-31T23:59:59.999999999Z"];
    expectRefusal(parse(), texts[0], 'subMicroseconds: "truncate"');
    expect(read(parse({ subMicroseconds: "truncate" }).cast("i64"), ...texts)).toEqual([1_123_456n, -1n]);
    expect(read(parse().cast("i64"), "1970-01-01T00:00:01.123456000Z")).toEqual([1_123_456n]);
  });

  it("casts text to bool", () => {
    const [yes, no] = [
      ["true", "TRUE", "t", "Yes", "y", "1"],
      ["false", "False", "F", "no", "N", "0"],
    ];
    expect(read(s.cast("bool"), ...yes, ...no)).toEqual([...yes.map(() => true), ...no.map(() => false)]);
    expectRefusal(s.cast("bool"), "2", 'cannot cast "2" to bool');
    expect(
      frame({ s: ["", "maybe"] })
        .select(s.cast("bool", { strict: false }))
        .toColumns().s,
    ).toEqual([null, null]);
  });
});

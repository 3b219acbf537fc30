import {
  col,
  concatStr,
  cs,
  enumOf,
  frame,
  len,
  LimitError,
  maxHorizontal,
  schema,
  SchemaError,
  struct,
  when,
} from "typeframe";
import { describe, expect, it } from "vitest";

const df = frame({ nrs: [1, 1, null], names: ["foo", "ham", "egg"] });

describe("what the compiler would have refused is a SchemaError", () => {
  it.each([
    [() => col("nrs") + col("names"), /operators do not work on expressions.*\.add\(\).*expr\(/],
    [() => col("nrs") > col("names"), "operators do not work on expressions"],
    [() => df.select("nrz"), /unknown column 'nrz'.*did you mean 'nrs'/],
    [() => col("nrs").abs("names"), "wrong number of arguments for abs"],
    [() => when(col("nrs").gt(0), col("nrs").lt(2)), "wrong number of arguments for when"],
    [() => col("names").str.padStart(1e10), "length must be at most 134217728"],
    [() => col("names").str.zfill(1e10), "length must be at most 134217728"],
    [
      () => frame({ n: [1] }).select(col("n").sum().over(cs.string())),
      "over needs a column, and its selector chooses none",
    ],
    [() => col("nrs").add(1, 2), "wrong number of arguments for add"],
    [() => col("nrs").add(undefined), "undefined"],
    [() => col("tags").fillNull([]), "a list needs its dtype, as in lit([], listOf('str'))"],
    [() => col("nrs").round(-1.5), "round: decimals must be a whole number"],
    [() => maxHorizontal("nrs", "names"), "maxHorizontal takes a bare string as text"],
    [() => concatStr(["nrs", "names"], { separator: "-" }), "concatStr takes a bare string as text"],
    [() => df.sort("customers"), "unknown column 'customers'; the nearest is 'names'"],
    [() => df.join(df, { on: "nrs", how: "outer" }), 'how must be one of "inner"'],
    [() => df.concat([{ nrs: 1 }]), "concat takes a frame"],
    [() => schema({ a: "int" }), "int"],
  ])("%s", (mistake, message) => {
    expect(mistake).toThrow(SchemaError);
    expect(mistake).toThrow(message);
  });

  it("before any data is touched", () => {
    let calls = 0;
    const counted = col("nrs").map(() => ++calls, "i64");
    expect(() => df.select(counted, "nope")).toThrow(SchemaError);
    expect(calls).toBe(0);
  });
});

describe("habits from JavaScript and Polars", () => {
  it("col can be given to map", () => {
    expect(df.select(["names", "nrs"].map(col)).columns).toEqual(["names", "nrs"]);
  });

  it("an empty list of conditions keeps every row", () => {
    expect(df.filter([]).equals(df)).toBe(true);
    expect(df.lazy().filter().collect().equals(df)).toBe(true);
  });

  it("JSON.stringify writes the rows", () => {
    expect(JSON.stringify(df.tail(1))).toBe('[{"nrs":null,"names":"egg"}]');
  });

  it("width, maintainOrder and keep: any are understood", () => {
    expect(df.width).toBe(2);
    expect(df.groupBy("nrs", { maintainOrder: true }).agg(len()).toColumns()).toEqual({
      nrs: [1, null],
      len: [2, 1],
    });
    expect(df.unique("nrs", { keep: "any" }).toColumns().names).toEqual(["foo", "egg"]);
  });
});

it("structs nest as deep as their limit, and no deeper", () => {
  const nested = (levels) => (levels === 0 ? col("nrs") : struct(nested(levels - 1)));
  const deepest = df.head(1).select(nested(256));
  expect(JSON.stringify(deepest)).toBe(`[${'{"nrs":'.repeat(257)}1${"}".repeat(257)}]`);
  expect(() => df.select(nested(257))).toThrow(LimitError);
});

describe("Schema.check", () => {
  it("keeps the schema's columns, in its order and with its dtypes", () => {
    const checked = schema({ names: "str?", nrs: "i64?" }).check(df.withColumns({ extra: 1 }));
    expect(Object.entries(checked.dtypes)).toEqual([
      ["names", "str?"],
      ["nrs", "i64?"],
    ]);
    expect(checked.toRows()[0]).toEqual({ names: "foo", nrs: 1 });
  });

  it("lists every mismatch", () => {
    const check = () => schema({ nrs: "i64", names: enumOf("foo"), nams: "str" }).check(df);
    expect(check).toThrow(SchemaError);
    expect(check).toThrow("the column 'nrs' must be i64, not i64?");
    expect(check).toThrow("the column 'names' must be enum, not str");
    expect(check).toThrow("the frame lacks the column 'nams'");
  });
});

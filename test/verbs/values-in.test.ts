import { DataError, enumOf, frame, schema, SchemaError, structOf } from "typeframe";
import { describe, expect, test } from "vitest";
import { thrownBy } from "./support.js";

const Pair = schema({ id: "i64", note: "str?" });

describe("a value that does not fit", () => {
  test.each([
    ["i64", 1, [1.5, NaN, 2 ** 53, 2n ** 63n, "1", true]],
    ["u32", 1, [-1, 2 ** 32, 0.5, 1n]],
    ["f64", 1, [1n, "1", {}]],
    ["str", "a", [1, ["a"], Symbol.iterator]],
    ["bool", true, [1, "true"]],
    ["date", "2020-01-01", ["2021-02-29", "1/2/2020", new Date(1), 0]],
    ["datetime", new Date(0), ["noon", new Date(NaN), 0]],
    [enumOf("A", "B"), "A", ["C", 0]],
    [structOf({ x: "i64" }), { x: 1 }, [{}, { x: "1" }, [1], 1]],
  ])("in %j names its column, row and value", (dtype, good, wrong) => {
    const Sample = schema({ a: dtype });
    for (const value of [...wrong, null, undefined]) {
      for (const build of [
        () => Sample.fromColumns({ a: [good, value] }),
        () => Sample.fromRows([{ a: good }, { a: value }]),
      ]) {
        const error = thrownBy(build);
        expect(error).toBeInstanceOf(DataError);
        expect(error).toMatchObject({ column: "a", row: 1, value });
        expect(error.message).toContain("column 'a', row 1");
      }
    }
  });

  test.each([
    ["i64", Float64Array.of(1, 1.5), 1.5],
    ["i64", BigUint64Array.of(1n, 2n ** 63n), 2n ** 63n],
    ["u32", Int32Array.of(1, -1), -1],
  ])("in a typed array given as %s is found", (dtype, a, value) => {
    expect(thrownBy(() => schema({ a: dtype }).fromColumns({ a }))).toMatchObject({
      column: "a",
      row: 1,
      value,
    });
  });

  test("in a struct names the field", () => {
    const Places = schema({ at: structOf({ lat: "f64", lon: "f64" }) });
    expect(() => Places.fromRows([{ at: { lat: 1, lon: "2" } }])).toThrow(
      `field 'lon': got "2", expected f64`,
    );
  });
});

describe("the shape of the input", () => {
  test("a missing key is refused in a nullable column too", () => {
    expect(thrownBy(() => Pair.fromRows([{ id: 1 }]))).toMatchObject({
      name: "DataError",
      column: "note",
      row: 0,
    });
    expect(() => Pair.fromColumns({ id: [1], note: new Array(1) })).toThrow("row 0: the value is missing");
    expect(() => Pair.fromColumns({ id: [1], notes: ["a"] })).toThrow(
      "column 'note' is missing; did you mean 'notes'?",
    );
  });

  test.each(["constructor", "__proto__", "toString"])(
    "the inherited key %s is missing, and an own one is read",
    (name) => {
      const Odd = schema(Object.fromEntries([[name, structOf({}).nullable()]]));
      expect(() => Odd.fromRows([{}])).toThrow("the value is missing");
      expect(() => Odd.fromColumns({})).toThrow("is missing");
      const Nested = schema({ s: structOf(Odd.dtypes) });
      expect(() => Nested.fromRows([{ s: {} }])).toThrow("the value is missing");
      const row = Object.fromEntries([[name, null]]);
      expect(Object.entries(Odd.fromRows([row]).toRows()[0])).toEqual([[name, null]]);
    },
  );

  test("a row may be an instance with getters, or have no prototype", () => {
    class Order {
      id = 1;
      get note() {
        return "a";
      }
    }
    const bare = Object.assign(Object.create(null), { id: 2, note: null });
    expect(Pair.fromRows([new Order(), bare]).toColumns()).toEqual({ id: [1, 2], note: ["a", null] });
  });

  test.each([null, undefined, 1, "id", [[1, "a"]]])("the row %j is no object", (value) => {
    const error = thrownBy(() => Pair.fromRows([{ id: 1, note: null }, value]));
    expect(error).toMatchObject({ name: "DataError", row: 1, value });
  });

  test("unequal lengths name both columns", () => {
    const error = thrownBy(() => Pair.fromColumns({ id: [1], note: ["a", "b"] }));
    expect(error).toMatchObject({ name: "DataError", column: "note", row: 1, value: "b" });
    expect(error.message).toBe("column 'note' has length 2, but 'id' has length 1");
  });

  test("what is no array or no object of arrays is refused", () => {
    expect(() => Pair.fromRows({ id: [1] })).toThrow(DataError);
    for (const data of [
      null,
      [{ id: 1 }],
      new Map(),
      Promise.resolve({}),
      { id: "1", note: "a" },
      { id: new DataView(new ArrayBuffer(8)) },
    ]) {
      expect(() => Pair.fromColumns(data)).toThrow(DataError);
      expect(() => frame(data)).toThrow(DataError);
    }
  });

  test("keys beyond the schema are left out, and the schema sets the order", () => {
    expect(
      Pair.fromRows([{ extra: 0, note: "a", id: 1 }])
        .toRows()
        .map(Object.keys),
    ).toEqual([["id", "note"]]);
    expect(Pair.fromColumns({ extra: [], note: ["a"], id: [1] }).columns).toEqual(["id", "note"]);
  });

  test("changing the input afterwards does not change the frame", () => {
    const data = {
      a: [1],
      b: Float64Array.of(1),
      c: Int32Array.of(1),
      d: BigInt64Array.of(2n ** 60n),
      e: [new Date(1)],
    };
    const df = frame(data);
    [data.a[0], data.b[0], data.c[0], data.d[0]] = [2, 2, 2, 2n];
    data.e[0].setTime(2);
    expect(df.toRows({ int64: "bigint" })).toEqual([{ a: 1n, b: 1, c: 1n, d: 2n ** 60n, e: new Date(1) }]);
  });
});

describe("frame infers", () => {
  test.each([
    [[1, 2n], "i64"],
    [[1, null], "i64?"],
    [[1, 2.5], "f64"],
    [[2 ** 53], "f64"],
    [[null, NaN], "f64?"],
    [["2020-01-01"], "str"],
    [[true, null], "bool?"],
    [[new Date(0)], "datetime"],
    [Float32Array.of(1), "f64"],
    [new Float64Array(0), "f64"],
    [Uint32Array.of(1), "u32"],
    [Uint8Array.of(1), "i64"],
    [Int16Array.of(1), "i64"],
    [BigUint64Array.of(1n), "i64"],
  ])("%o as %s", (a, dtype) => {
    expect(frame({ a }).dtypes).toEqual({ a: dtype });
  });

  test.each([[[]], [[null]], [[{ x: 1 }]], [[[1]]]])("nothing from %j, and asks for a schema", (a) => {
    expect(() => frame({ a })).toThrow(SchemaError);
    expect(() => frame({ a })).toThrow(/column 'a'.*give it a schema/);
  });

  test("nothing from mixed kinds", () => {
    const error = thrownBy(() => frame({ a: [1, null, "2"] }));
    expect(error).toMatchObject({ name: "DataError", column: "a", row: 2, value: "2" });
    expect(error.message).toContain("give it a schema");
    expect(thrownBy(() => frame({ a: [0.5, 2n ** 60n] }))).toMatchObject({ name: "DataError", row: 1 });
  });
});

import { col, compile, DataError, enumOf, frame, listOf, schema, structOf } from "typeframe";
import { describe, expect, it } from "vitest";
import { emitModule } from "../../src/cli/compile/emit-module.js";
import { compiled } from "../aot/support.js";

const Every = schema({
  i: "i64",
  u: "u32",
  f: "f64?",
  s: "str",
  b: "bool",
  day: "date",
  at: "datetime",
  local: "datetime[Europe/Berlin]",
  wait: "duration",
  net: "decimal[2]?",
  size: enumOf("S", "M"),
  lines: listOf(structOf({ n: "i64", xs: listOf("f64?") })).nullable(),
});
const given = {
  ...{ i: 1, u: 2, f: 0.5, s: "NaN", b: true, day: "2026-04-30", at: "2026-04-30T10:00:00Z" },
  ...{
    local: "2026-07-01T12:00",
    wait: "1h30m",
    net: 12.5,
    size: "M" as const,
    lines: [{ n: 1, xs: [1.5, null] }],
  },
};
const out = {
  ...given,
  ...{
    day: new Date("2026-04-30"),
    at: new Date("2026-04-30T10:00:00Z"),
    local: new Date("2026-07-01T10:00:00Z"),
  },
  ...{ wait: 5_400_000, net: "12.50" },
};
const df = Every.fromRows([given, { ...given, i: 2, net: null, lines: null }]);

describe("values out", () => {
  it("come by iteration, row, item and getColumn", () => {
    expect([...df]).toEqual([out, { ...out, i: 2, net: null, lines: null }]);
    expect([df.row(0), df.row(-1).i]).toEqual([out, 2]);
    expect([df.item(0, "lines"), df.select(col("i").sum()).item()]).toEqual([given.lines, 3]);
    expect(df.getColumn("net")).toEqual(["12.50", null]);
    expect([df.shape, df.isEmpty(), df.head(0).isEmpty()]).toEqual([[2, 12], false, true]);
    expect(() => df.row(2)).toThrow("there is no row 2");
    expect(() => df.item()).toThrow("one row and one column");
  });

  it("take other forms on request, within lists too", () => {
    const forms = { decimal: "number", date: "text", int64: "bigint" } as const;
    expect(df.row(0, forms)).toMatchObject({ net: 12.5, day: "2026-04-30", lines: [{ n: 1n }] });
    expect(df.select(col("day").implode(), col("net").implode()).toColumns(forms)).toEqual({
      day: [["2026-04-30", "2026-04-30"]],
      net: [[12.5, null]],
    });
  });

  it("name the row of an item that no number holds", () => {
    const wide = schema({ a: listOf("i64") }).fromColumns({ a: [[1, 2], [], [3, 2n ** 60n]] });
    expect(() => wide.toRows()).toThrow("column 'a', row 2: 1152921504606846976 is past 2^53");
  });

  it("pass through row functions and generated modules, with their types", () => {
    const { wait, net, local, lines } = Every.dtypes;
    const New = schema({ wait, net, local, lines });
    const fns = Object.fromEntries(
      (["wait", "net", "local", "lines"] as const).map((name) => [name, compile(New, col(name))]),
    );
    const query = Every.query().concat(df);
    for (const [name, fn] of [...Object.entries(fns), ...Object.entries(compiled(fns))]) {
      expect(fn(out)).toEqual(out[name as keyof typeof out]);
      expect(() => fn({ [name]: true } as never)).toThrow(DataError);
    }
    expect(compiled({ query }).query.run(df).equals(df.concat(df))).toBe(true);
    const text = emitModule({ ...fns, query }, "input.ts").text;
    expect(text).toContain("RowFunction<{ net: string | null }, string | null>");
    expect(text).toContain("{ n: number; xs: (number | null)[] }[] | null");
    expect(text).toContain('ListDtype<StructDtype<{ n: "i64"; xs: ListDtype<"f64?", false> }, false>, true>');
  });
});

describe("a frame's own JSON", () => {
  const roundTrip = (each: typeof df) => Every.fromRows(JSON.parse(JSON.stringify(each)));

  it("is that of its rows, where that loses nothing", () => {
    expect(JSON.stringify({ df })).toBe(JSON.stringify({ df: df.toRows() }));
    expect(df.toJSON()).toEqual(df.toRows());
    expect(roundTrip(df).equals(df)).toBe(true);
  });

  it("keeps what JSON's numbers cannot", () => {
    const extremes = Every.fromRows([
      { ...given, i: -(2n ** 63n), f: NaN, at: "2026-01-01T00:00:00.000001Z", wait: "9223372036854775807us" },
      {
        ...given,
        f: -Infinity,
        local: "2026-10-25T02:30:00.000123+01:00",
        wait: -0.001,
        net: "92233720368547758.07",
      },
      {
        ...given,
        day: new Date(8.64e15),
        at: new Date(-8.64e15),
        lines: [{ n: 2n ** 53n + 1n, xs: [NaN, Infinity] }],
      },
    ]);
    expect(JSON.parse(JSON.stringify(extremes))[0]).toMatchObject({ i: "-9223372036854775808", f: "NaN" });
    expect(roundTrip(extremes).equals(extremes)).toBe(true);
  });

  it("has dtypes that survive being cloned", () => {
    for (const dtypes of [structuredClone(df.dtypes), JSON.parse(JSON.stringify(df.dtypes))]) {
      expect(schema(dtypes).fromRows(df.toRows()).equals(df)).toBe(true);
    }
  });
});

describe("rows in", () => {
  const refusal = (changes: object) => () => Every.fromRows([{ ...given, ...changes }] as unknown);

  it("name the path of what does not fit", () => {
    expect(
      refusal({
        lines: [
          { n: 1, xs: [] },
          { n: 2, xs: ["NaN", 1, true] },
        ],
      }),
    ).toThrow("column 'lines', row 0: lines[1].xs[2]: got true, expected f64?");
    expect(refusal({ lines: "[]" })).toThrow("give an array");
    expect(refusal({ lines: new Array(1) })).toThrow("lines[0]: the value is missing");
    expect(refusal({ net: "1.005" })).toThrow("more than 2 digits");
    expect(refusal({ local: "2026-03-29T02:30" })).toThrow("the clocks skip or repeat that time");
    expect(() => Every.fromRows("rows" as unknown)).toThrow("expected an array of rows");
  });

  it.each([
    [{ i: "7" }, { i: 7 }],
    [{ u: 7n }, { u: 7 }],
    [{ f: undefined }, { f: null }],
    [{ f: "0.1" }, { f: 0.1 }],
    [{ b: "f" }, { b: false }],
    [{ b: 0 }, { b: false }],
    [{ wait: "1 day 00:00:01" }, { wait: 86_401_000 }],
    [{ wait: "-1 days +00:00:01" }, { wait: -86_399_000 }],
    [{ wait: "-00:00:01.5" }, { wait: -1500 }],
    [{ lines: [{ n: "3", xs: [2n, undefined] }] }, { lines: [{ n: 3, xs: [2, null] }] }],
  ])("are coerced on request, which the error offers: %#", (changes, expected) => {
    expect(refusal(changes)).toThrow("{ coerce: true }");
    expect(Every.fromRows([{ ...given, ...changes }] as unknown, { coerce: true }).row(0)).toMatchObject(
      expected,
    );
  });

  it.each([{ i: "1.5" }, { i: undefined }, { f: 2n ** 53n + 1n }, { b: 2 }, { s: 1 }])(
    "are never coerced at a loss: %#",
    (changes) => {
      expect(() => Every.fromRows([{ ...given, ...changes }] as unknown, { coerce: true })).toThrow(
        DataError,
      );
      expect(refusal(changes)).not.toThrow("coerce");
    },
  );

  it("give `frame` its dtypes", () => {
    const inferred = frame([
      { a: 1, b: "x" },
      { a: 2.5, b: null },
    ]);
    expect([inferred.dtypes, inferred.toColumns()]).toEqual([
      { a: "f64", b: "str?" },
      { a: [1, 2.5], b: ["x", null] },
    ]);
  });
});

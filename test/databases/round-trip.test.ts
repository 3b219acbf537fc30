import {
  col,
  DataError,
  enumOf,
  frame,
  listOf,
  schema,
  SchemaError,
  structOf,
  UnsupportedError,
} from "typeframe";
import { describe, expect, it } from "vitest";
import { ENGINES } from "./engines.js";
import { all, expectSame, failureOf, newName, useDatabase } from "./support.js";

const Size = enumOf("small", "it's \\ large", "", "ü");

const Flat = schema({
  id: "i64",
  i: "i64?",
  u: "u32?",
  f: "f64?",
  s: "str?",
  b: "bool?",
  d: "date?",
  t: "datetime?",
  z: "datetime[Europe/Berlin]?",
  span: "duration?",
  money: "decimal[2]?",
  tiny: "decimal[18]?",
  size: Size.nullable(),
});

const flat = Flat.fromColumns({
  id: [0, 1, 2, 3, 4, 5, 6],
  i: [null, -(2n ** 63n), 2n ** 63n - 1n, 2n ** 53n + 1n, 0, -1, 7],
  u: [null, 0, 2 ** 32 - 1, 2 ** 31, 1, 2, 3],
  f: [null, NaN, -0, -Infinity, 5e-324, 1.7976931348623157e308, 0.1 + 0.2],
  s: [null, "", `'"; DROP TABLE t; --\\`, "\ufeff𝒳 é\n\t", "twelve bytes", "thirteen byte", "null"],
  b: [null, true, false, true, true, false, false],
  d: [null, "1970-01-01", "1969-12-31", "0001-01-01", "-000100-03-01", "+012345-06-07", "1582-10-10"],
  t: [
    null,
    "1969-12-31T23:59:59.999999Z",
    "2026-03-29T01:30:00.000001Z",
    "0001-01-01T00:00:00Z",
    "9999-12-31T23:59:59.999999Z",
    "-000100-03-01T01:02:03.000004Z",
    "+012345-06-07T00:00:00.000001Z",
  ],
  z: [
    null,
    "2026-10-25T00:30:00.000001Z",
    "2026-10-25T01:30:00Z",
    "1900-01-01T00:00:00Z",
    "1970-01-01T00:00:00Z",
    null,
    null,
  ],
  span: [null, "1us", "-1us", "9007199254740993us", "-400d", 0, "1h30m"],
  money: [null, "92233720368547758.07", "-92233720368547758.08", "0.01", "-0.10", "0", "12.50"],
  tiny: [null, "0.000000000000000001", "-9.223372036854775808", "1", "0", null, null],
  size: [null, "small", "it's \\ large", "", "ü", "small", "ü"],
});

const Lists = schema({
  id: "i64",
  texts: listOf("str?").nullable(),
  times: listOf("datetime[Asia/Tokyo]"),
  sizes: listOf(Size),
  spans: listOf("duration?"),
  floats: listOf("f64"),
});

const lists = Lists.fromColumns({
  id: [0, 1, 2],
  texts: [null, [], [null, "NULL", '{a,"b"}', "a text of some length"]],
  times: [["2026-01-01T00:00:00.000001Z"], [], []],
  sizes: [["ü", ""], ["small"], []],
  spans: [[null], ["1us", "3d"], []],
  floats: [[-0, NaN], [Infinity], [0.1]],
});

const Nested = schema({
  id: "i64",
  place: structOf({
    "a b": "decimal[2]",
    inner: structOf({ on: "date?", size: Size }).nullable(),
  }).nullable(),
  grid: listOf(listOf("i64").nullable()),
  people: listOf(structOf({ name: "str?", tags: listOf("bool") }).nullable()),
});

const nested = Nested.fromRows([
  { id: 0, place: null, grid: [], people: [null] },
  {
    id: 1,
    place: { "a b": "1.50", inner: null },
    grid: [[], null, [2n ** 62n + 1n]],
    people: [{ name: null, tags: [] }],
  },
  {
    id: 2,
    place: { "a b": "0", inner: { on: null, size: "ü" } },
    grid: [[1, 2]],
    people: [{ name: "x", tags: [true] }],
  },
]);

describe.each(ENGINES)("values in and out of $name", (engine) => {
  const opened = useDatabase(engine.open);

  const cases = [
    ["flat dtypes", Flat, flat],
    ["lists", Lists, lists],
    ...(engine.dialect === "postgres" ? [] : [["structs", Nested, nested]]),
  ] as unknown as [string, typeof Flat, typeof flat][];

  it.each(cases)("keeps %s exactly, through createTable, insertInto and a copy", async (_, Schema, rows) => {
    const { db } = opened;
    const [name, copy] = [newName(), newName()];
    await db.createTable(name, rows.head(2));
    await db.insertInto(
      name,
      rows
        .lazy()
        .slice(2, 100)
        .select(...([...rows.columns].reverse() as ["id"])),
    );
    const table = db.table(name, Schema, { key: "id" });
    expectSame(await table.collect(), rows);
    await db.createTable(copy, table);
    expectSame(await db.table(copy, Schema, { key: "id" }).collect(), rows);
  });

  it("stores what the database's own SQL reads as the same values", async () => {
    const name = newName();
    await opened.db.createTable(name, flat);
    const span = engine.dialect === "trino" ? "-1" : "INTERVAL '-1 microsecond'";
    const tests = [
      "i = 9223372036854775807",
      "u = 4294967295",
      "d = DATE '1969-12-31'",
      "t = TIMESTAMP '2026-03-29 01:30:00.000001'",
      `z = ${engine.dialect === "trino" ? "TIMESTAMP" : "TIMESTAMPTZ"} '2026-10-25 01:30:00+00:00'`,
      `span = ${span}`,
      "money = -92233720368547758.08",
      "size = 'it''s \\ large'",
    ];
    const rows = await opened.execute(`SELECT CAST(id AS INTEGER) FROM ${name} WHERE ${tests.join(" AND ")}`);
    expect(rows).toEqual([[2]]);
  });

  it("moves many rows, in order, whole and in batches", async () => {
    const { db } = opened;
    const ids = Array.from({ length: 5000 }, (_, id) => id);
    const Many = schema({ id: "i64", text: "str?", items: listOf("i64") });
    const many = Many.fromColumns({
      id: ids,
      text: ids.map((id) => (id % 7 === 0 ? null : "é".repeat(id % 3) + "x".repeat(id % 190) + (id % 50))),
      items: ids.map((id) => ids.slice(id, id + (id % 5))),
    });
    const name = newName();
    await db.createTable(name, many.reverse());
    const table = db.table(name, Many, { key: "id" });
    expectSame(await table.collect(), many);
    const batches = await all(table.batches({ batchRows: 1500 }));
    expect(Math.max(...batches.map(({ height }) => height))).toBeLessThanOrEqual(1500);
    expect(batches.flatMap((batch) => batch.toRows())).toEqual(many.toRows());
  });

  it("keeps an empty frame's columns", async () => {
    const name = newName();
    await opened.db.createTable(name, flat.head(0));
    expectSame(await opened.db.table(name, Flat).collect(), flat.head(0));
  });

  it("takes any name as a name", async () => {
    const name = `a"; drop table x; --.$1`;
    const odd = frame({ 'q"uote': [1], select: ["x"], "a.b $1 ?": [true], Mixed: [2] });
    await opened.db.createTable(name, odd);
    expectSame(await opened.db.table(name, schema(odd.dtypes)).collect(), odd);
  });

  it("refuses text that it would store as other text", async () => {
    const name = newName();
    const error = await failureOf(opened.db.createTable(name, frame({ s: ["half \ud800"] })));
    expect(error).toBeInstanceOf(DataError);
    expect(error.message).toMatch(/column 's' has text with half of a surrogate pair/);

    const withNul = frame({ s: ["a\0b"] });
    if (engine.dialect === "postgres")
      return expect(opened.db.createTable(name, withNul)).rejects.toThrow(/column 's' has text with a NUL/);
    await opened.db.createTable(name, withNul);
    expectSame(await opened.db.table(name, schema({ s: "str" })).collect(), withNul);
  });

  it("refuses by name what it cannot store", async () => {
    const refused =
      engine.dialect === "postgres"
        ? ([
            [nested.select("place"), /column 'place'.*composite/],
            [nested.select("grid"), /column 'grid'.*lists of lists/],
            [frame({ ["n".repeat(64)]: [1] }), /63 bytes/],
          ] as const)
        : ([[frame({ a: [1], A: [2] }), /more than one column 'a'/]] as const);
    for (const [rows, message] of refused) {
      const error = await failureOf(opened.db.createTable(newName(), rows));
      expect(error).toBeInstanceOf(UnsupportedError);
      expect(error.message).toMatch(message);
    }
  });

  it("names a bad argument", async () => {
    const { db } = opened;
    expect(() => db.table(7 as never, Flat)).toThrow(/expected a table's name/);
    expect(() => db.table("", Flat)).toThrow(SchemaError);
    expect(() => db.table("t", Flat, { key: "idd" as "id" })).toThrow(/did you mean 'id'/);
    expect(() => db.table("t", Flat, { key: [] })).toThrow(/at least one column/);
    expect(() => db.table("t", Flat, { keys: "id" } as never)).toThrow(/did you mean 'key'/);
    await expect(db.createTable("t", [{ a: 1 }] as never)).rejects.toThrow(
      /expected a frame, a lazy frame or an AsyncFrame/,
    );
    await expect(db.insertInto("absent", flat)).rejects.toThrow(/has no table or view "absent"/);
    await expect(db.table("sales.orders", Flat).filter(col("id").gt(1)).collect()).rejects.toThrow(
      /write \["sales","orders"\]/,
    );
  });
});

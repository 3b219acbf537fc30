import { PGlite } from "@electric-sql/pglite";
import { listOf, schema, structOf } from "typeframe";
import { expect, it } from "vitest";

// It runs with the package's tests, since PostgreSQL takes seconds to start.
it("takes the rows that PGlite gives", async () => {
  const Orders = schema({
    id: "i64",
    n: "u32",
    net: "decimal[2]",
    rate: "f64?",
    paid: "bool",
    day: "date",
    at: "datetime[Europe/Berlin]",
    wait: "duration",
    back: "duration",
    tags: listOf("str?"),
    prices: listOf("decimal[2]"),
    place: structOf({ city: "str" }),
  });
  const pg = new PGlite();
  const { rows } = await pg
    .query(
      `SELECT 9007199254740993::int8 AS id, count(*) AS n, 12.5::numeric(10, 2) AS net, 0.19::numeric AS rate, true AS paid,
        date '2026-04-30' AS day, timestamptz '2026-07-01 12:00+02' AS at,
        interval '2 days 1 hour 0.5 seconds' AS wait, interval '-2 days -1 hour' AS back,
        ARRAY['a', NULL] AS tags, ARRAY[1.5, 2] AS prices, '{"city": "Bonn"}'::jsonb AS place`,
    )
    .finally(() => pg.close());

  expect(() => Orders.fromRows(rows)).toThrow("{ coerce: true }");
  expect(Orders.fromRows(rows, { coerce: true }).row(0, { int64: "bigint", date: "text" })).toEqual({
    id: 9007199254740993n,
    n: 1,
    net: "12.50",
    rate: 0.19,
    paid: true,
    day: "2026-04-30",
    at: new Date("2026-07-01T10:00:00Z"),
    wait: 49 * 3_600_000 + 500,
    back: -49 * 3_600_000,
    tags: ["a", null],
    prices: ["1.50", "2.00"],
    place: { city: "Bonn" },
  });
});

import { col, enumOf, schema } from "typeframe";
import { beforeAll, describe, expect, test } from "vitest";
import { ENGINES } from "../databases/engines.js";
import { useDatabase } from "../databases/support.js";

const UUID = "00000000-0000-0000-0000-000000000007";
const SIZE = enumOf("S", "M", "L");

/** Each column's SQL type, its value in the row `i`, its dtype, and a filter that only row 7 passes. */
const COLUMNS = {
  small: ["int4", "i", "i64", col("small").isBetween(6.5, 7)],
  big: ["int8", "i", "i64", col("big").isIn([7, 2n ** 60n])],
  words: ["text", "'w' || i", "str", col("words").eq("w7")],
  short: ["varchar(9)", "'w' || i", "str", col("short").isIn(["w7", "none"])],
  code: ["uuid", "CAST(lpad(CAST(i AS text), 32, '0') AS uuid)", "str", col("code").eq(UUID)],
  size: ["size", "CAST(CASE i WHEN 7 THEN 'L' ELSE 'S' END AS size)", SIZE, col("size").gt("S")],
  day: ["date", "DATE '2024-01-01' + i", "date", col("day").eq("2024-01-08")],
  plain: [
    "timestamp",
    "TIMESTAMP '2024-01-01' + i * INTERVAL '1 hour'",
    "datetime",
    col("plain").eq("2024-01-01T07:00"),
  ],
  zoned: [
    "timestamptz",
    "TIMESTAMPTZ '2024-01-01 00:00Z' + i * INTERVAL '1 hour'",
    "datetime[Europe/Berlin]",
    col("zoned").isBetween("2024-01-01T07:30", "2024-01-01T08:30"),
  ],
  price: ["numeric(12, 2)", "i / 100.0", "decimal[2]", col("price").eq(0.07)],
};

describe.for(ENGINES.filter(({ dialect }) => dialect === "postgres"))("$name", ({ open }) => {
  const opened = useDatabase(open);
  const entries = Object.entries(COLUMNS);
  const Indexed = schema(Object.fromEntries(entries.map(([name, [, , dtype]]) => [name, dtype])));

  beforeAll(async () => {
    await opened.execute("CREATE TYPE size AS ENUM ('L', 'M', 'S')");
    await opened.execute(
      `CREATE TABLE indexed (${entries.map(([name, [type]]) => `${name} ${type} NOT NULL`)})`,
    );
    await opened.execute(
      `INSERT INTO indexed SELECT ${entries.map(([, [, value]]) => value)} FROM generate_series(1, 3000) AS i`,
    );
    for (const [name] of entries) await opened.execute(`CREATE INDEX by_${name} ON indexed (${name})`);
    await opened.execute("ANALYZE indexed");
  });

  test.for(entries)("a filter on %s uses its index", async ([name, [, , , filter]]) => {
    const df = opened.db
      .table("indexed", Indexed)
      .filter(filter)
      .select(col("small").mul(2 ** 30));
    expect((await df.collect()).toColumns()).toEqual({ small: [7 * 2 ** 30] });
    const { sql, parameters } = df.toSql();
    const plan = (await opened.execute(`EXPLAIN ${sql}`, parameters)).join("\n");
    expect(plan).toContain(`by_${name}`);
    expect(plan).toContain("Index Cond");
  });
});

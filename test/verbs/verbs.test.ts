import { col, len, struct } from "typeframe";
import { describe, expect, test } from "vitest";
import { flights, penguins, weather } from "../support/datasets.js";
import { openOracle, quoted } from "../support/duckdb.js";
import { everyDtype, KEY_NAMES, onBothEngines } from "./support.js";

const tables = { penguins: penguins(), flights: flights(), weather: weather(), keys: everyDtype(300, 1) };
const { keys } = tables;
const db = await openOracle(tables);

/** A verb on the table that the SQL reads first, and the SQL. */
const CASES: [string, (df) => unknown, string][] = [
  [
    "select",
    (df) => df.select("sex", col("mass").div(1000).alias("kg")),
    "SELECT sex, mass / 1000 AS kg FROM penguins",
  ],
  [
    "withColumns",
    (df) => df.withColumns({ delay: col("delay").abs(), far: col("distance").gt(999) }),
    "SELECT * REPLACE (abs(delay) AS delay), distance > 999 AS far FROM flights",
  ],
  [
    "filter",
    (df) => df.filter(col("sex").ne("MALE"), col("flipper").gt(200)),
    "SELECT * FROM penguins WHERE sex <> 'MALE' AND flipper > 200",
  ],
  [
    "sort, stable, with nulls first",
    (df) => df.sort("mass", { descending: true }),
    "SELECT * FROM penguins ORDER BY mass DESC NULLS FIRST, rowid",
  ],
  [
    "sort by several keys",
    (df) =>
      df.sort("sex", "species", "beakDepth", {
        descending: [false, true, false],
        nullsLast: [true, true, false],
      }),
    "SELECT * FROM penguins ORDER BY sex NULLS LAST, species DESC, beakDepth NULLS FIRST, rowid",
  ],
  [
    "sort by an expression",
    (df) => df.sort(col("temp_max").sub(col("temp_min"))),
    "SELECT * FROM weather ORDER BY temp_max - temp_min, rowid",
  ],
  [
    "sort, then head",
    (df) => df.sort("origin", { descending: true }).head(40),
    "SELECT * FROM flights ORDER BY origin DESC, rowid LIMIT 40",
  ],
  [
    "sort, then slice",
    (df) => df.sort("weather").slice(700, 30),
    "SELECT * FROM weather ORDER BY weather, rowid LIMIT 30 OFFSET 700",
  ],
  ["head", (df) => df.head(), "SELECT * FROM penguins LIMIT 5"],
  ["head of all but some", (df) => df.head(-4), "SELECT * FROM penguins LIMIT 340"],
  ["tail", (df) => df.tail(7), "SELECT * FROM penguins OFFSET 337"],
  ["tail of all but some", (df) => df.tail(-4), "SELECT * FROM penguins OFFSET 4"],
  ["slice from the end", (df) => df.slice(-10, 3), "SELECT * FROM penguins LIMIT 3 OFFSET 334"],
  ["slice past the end", (df) => df.slice(340, 99), "SELECT * FROM penguins OFFSET 340"],
  ["slice from before the start", (df) => df.slice(-350, 8), "SELECT * FROM penguins LIMIT 2"],
  ["drop", (df) => df.drop("date", "wind"), "SELECT * EXCLUDE (date, wind) FROM weather"],
  [
    "rename, swapping",
    (df) => df.rename({ origin: "destination", destination: "origin" }),
    "SELECT date, delay, distance, origin AS destination, destination AS origin FROM flights",
  ],
  [
    "unique rows",
    (df) => df.select("species", "island", "sex").unique(),
    "SELECT species, island, sex FROM penguins GROUP BY ALL ORDER BY min(rowid)",
  ],
  [
    "unique, keeping the last",
    (df) => df.unique("origin", { keep: "last" }),
    "SELECT * FROM flights QUALIFY rowid = max(rowid) OVER (PARTITION BY origin) ORDER BY rowid",
  ],
  [
    "unique, keeping none",
    (df) => df.unique({ subset: ["origin", "destination"], keep: "none" }),
    "SELECT * FROM flights QUALIFY count(*) OVER (PARTITION BY origin, destination) = 1 ORDER BY rowid",
  ],
  ["dropNulls", (df) => df.dropNulls(), "SELECT * FROM penguins WHERE COLUMNS(*) IS NOT NULL"],
  ["dropNulls of one column", (df) => df.dropNulls("mass"), "SELECT * FROM penguins WHERE mass IS NOT NULL"],
  [
    "unnest",
    (df) => df.select("id", "struct", "bool").unnest("struct"),
    'SELECT id, "struct".n, "struct".s, bool FROM keys',
  ],
  [
    "unnest of a new struct",
    (df) => df.select(struct("sex", "mass").alias("s")).unnest("s"),
    "SELECT sex, mass FROM penguins",
  ],
  [
    "concat, in another column order",
    (df) =>
      df.head(3).concat(everyDtype(300, 1).select(df.columns.toReversed()).tail(2), tables.keys.head(1)),
    "(SELECT * FROM keys LIMIT 3) UNION ALL (SELECT * FROM keys OFFSET 298) UNION ALL (SELECT * FROM keys LIMIT 1)",
  ],
  [
    "unpivot",
    (df) => df.unpivot({ index: "species", on: ["mass", "beakDepth", "flipper"], valueName: "size" }),
    ["mass", "beakDepth", "flipper"]
      .map((name) => `SELECT species, '${name}' AS variable, ${name}::DOUBLE AS size FROM penguins`)
      .join(" UNION ALL "),
  ],
  [
    "groupBy",
    (df) =>
      df.groupBy("species", "sex").agg({ n: len(), mass: col("mass").mean(), flipper: col("flipper").max() }),
    "SELECT species, sex, count(*) AS n, avg(mass) AS mass, max(flipper) AS flipper FROM penguins GROUP BY ALL ORDER BY min(rowid)",
  ],
  [
    "groupBy an expression",
    (df) => df.groupBy({ year: col("date").dt.year() }).agg({ rain: col("precipitation").sum() }),
    "SELECT year(date) AS year, sum(precipitation) AS rain FROM weather GROUP BY 1 ORDER BY min(rowid)",
  ],
  ["pipe", (df) => df.pipe((it, n) => it.head(n), 2), "SELECT * FROM weather LIMIT 2"],
];

onBothEngines(() => {
  test.each(CASES)("%s agrees with DuckDB, eager and lazy", async (_, verb, sql) => {
    const table = tables[/FROM (\w+)/.exec(sql)![1]];
    await db.expectSame(verb(table), sql);
    expect(verb(table.lazy()).collect().equals(verb(table))).toBe(true);
  });

  test.each(KEY_NAMES.filter((key) => key !== "struct"))("a key of %s sorts", async (key) => {
    const name = quoted(key);
    await db.expectSame(keys.sort(key).select("id"), `SELECT id FROM keys ORDER BY ${name} NULLS FIRST, id`);
    const top = keys.lazy().sort(key, "small", { descending: true, nullsLast: true }).head(70).select("id");
    await db.expectSame(
      top.collect(),
      `SELECT id FROM keys ORDER BY ${name} DESC NULLS LAST, small DESC NULLS LAST, id LIMIT 70`,
    );
  });

  describe.each(KEY_NAMES)("a key of %s", (key) => {
    const name = quoted(key);

    test("groups", async () => {
      const sql = `SELECT ${name}, count(*) AS n, sum(id) AS id FROM keys GROUP BY 1 ORDER BY min(id)`;
      await db.expectSame(keys.groupBy(key).agg({ n: len(), id: col("id").sum() }), sql);
    });

    test("is made unique", async () => {
      const sql = `SELECT * FROM keys QUALIFY id = min(id) OVER (PARTITION BY ${name}, bool) ORDER BY id`;
      await db.expectSame(keys.unique(key, "bool"), sql);
    });
  });
});

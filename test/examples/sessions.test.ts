import { readFileSync } from "node:fs";
import { col } from "typeframe";
import { expect, test, vi } from "vitest";
import { openOracle } from "../support/duckdb.js";

const log = vi.spyOn(console, "log").mockImplementation(() => {});
const { funnel, retention, sessions, views } = await import("../../examples/sessions.js");
const printed = log.mock.calls.join("\n");
log.mockRestore();

const db = await openOracle({ views });

test("the sessions agree with DuckDB", () =>
  db.expectSame(
    sessions.withColumns(col("length").dt.totalSeconds()),
    `WITH gaps AS (
       SELECT *, rowid AS id, coalesce("at" - lag("at") OVER (PARTITION BY "user" ORDER BY "at", rowid) > INTERVAL 30 MINUTE, true) AS starts
       FROM views)
     SELECT "user", session, min("at") AS start, date_diff('second', min("at"), max("at")) AS length,
       count(*) AS views, first(page ORDER BY "at", id) AS landing
     FROM (SELECT *, sum(starts::INT) OVER (PARTITION BY "user" ORDER BY "at", id) AS session FROM gaps)
     GROUP BY ALL ORDER BY 1, 2`,
  ));

test("the funnel agrees with DuckDB", () =>
  db.expectSame(
    funnel,
    `SELECT count(DISTINCT a."user") AS product, count(DISTINCT b."user") AS cart, count(DISTINCT c."user") AS paid
     FROM views a
     LEFT JOIN views b ON b."user" = a."user" AND b.page = 'cart' AND b."at" > a."at"
     LEFT JOIN views c ON c."user" = b."user" AND c.page = 'paid' AND c."at" > b."at"
     WHERE a.page = 'product'`,
  ));

test("the weekly retention agrees with DuckDB", () =>
  db.expectSame(
    retention,
    `WITH cohorts AS (SELECT "user", date_trunc('week', min("at"))::DATE AS cohort FROM views GROUP BY ALL),
       sizes AS (SELECT cohort, count(*) AS size FROM cohorts GROUP BY ALL)
     SELECT cohort, (views."at"::DATE - cohort) // 7 AS weeksLater, count(DISTINCT "user") AS users, users / any_value(size) AS share
     FROM views JOIN cohorts USING ("user") JOIN sizes USING (cohort) GROUP BY 1, 2 ORDER BY 1, 2`,
  ));

test("the example prints its answers, and needs no cast", () => {
  for (const answer of [sessions, funnel, retention]) expect(printed).toContain(answer.toString());
  const source = readFileSync(new URL("../../examples/sessions.ts", import.meta.url), "utf8");
  expect(source).not.toMatch(/\.cast\(| as \w/);
});

import { expect, test, vi } from "vitest";
import { datasetPath } from "../support/datasets.js";
import { openOracle } from "../support/duckdb.js";

const log = vi.spyOn(console, "log").mockImplementation(() => {});
const { hubs, latestAirports, worstWeeks } = await import("../../examples/flights.js");
const printed = log.mock.calls.join("\n");
log.mockRestore();

const db = await openOracle();
await db.rows(`
  CREATE VIEW flights AS FROM read_json('${datasetPath("flights-20k.json")}', columns = { date: 'TEXT', delay: 'BIGINT', origin: 'TEXT' });
  CREATE VIEW departures AS FROM flights JOIN '${datasetPath("airports.csv")}' ON origin = iata`);

test("the airports with the most late flights agree with DuckDB", () =>
  db.expectSame(
    latestAirports,
    `SELECT origin, name, count(*) AS flights, avg((delay > 15)::INT) AS late, median(delay) AS medianDelay
     FROM departures GROUP BY ALL HAVING count(*) >= 200 ORDER BY late DESC LIMIT 5`,
  ));

test("the states' main airports agree with DuckDB", () =>
  db.expectSame(
    hubs,
    `SELECT state, origin, flights, flights / sum(flights) OVER w AS share
     FROM (SELECT state, origin, count(*) AS flights FROM departures GROUP BY ALL)
     WINDOW w AS (PARTITION BY state)
     QUALIFY flights = max(flights) OVER w AND sum(flights) OVER w >= 500 ORDER BY share DESC`,
  ));

test("the worst weeks agree with DuckDB", () =>
  db.expectSame(
    worstWeeks,
    `WITH dated AS (SELECT strptime(date, '%Y/%m/%d %H:%M')::DATE AS day, delay FROM flights)
     SELECT weekEnding, avg(delay) AS meanDelay
     FROM (SELECT DISTINCT day AS weekEnding FROM dated WHERE day >= '2001-01-07')
     JOIN dated ON day BETWEEN weekEnding - 6 AND weekEnding
     GROUP BY ALL ORDER BY meanDelay DESC LIMIT 3`,
  ));

test("the example prints its answers", () => {
  for (const answer of [latestAirports, hubs, worstWeeks]) expect(printed).toContain(answer.toString());
});

import { op } from "arquero";
import pl from "nodejs-polars";
import { col, len } from "typeframe";
import { family, int } from "./case.js";

export const FLIGHT_ROWS = 3_000_000;

// Relative to the package's root, which is where npm runs scripts.
const DATA = "node_modules/vega-datasets/data";

const flights = {
  dtypes: { delay: "i64", distance: "i64", origin: "str" } as const,
  make: (rows: number) =>
    pl.readParquet(`${DATA}/flights-3m.parquet`).select("delay", "distance", "origin").head(rows),
};

const airports = {
  dtypes: { origin: "str", name: "str" } as const,
  make: () => pl.readCSV(`${DATA}/airports.csv`).select(pl.col("iata").alias("origin"), pl.col("name")),
};

// At which ten airports are flights of over 500 miles least often on time?
export const [flightsPipeline] = family(
  { flights, airports },
  {
    "flights pipeline": {
      typeframe: ({ flights, airports }) =>
        flights
          .lazy()
          .filter(col("distance").gt(500))
          .groupBy("origin")
          .agg({ n: len(), onTime: col("delay").le(15).mean(), worst: col("delay").max() })
          .join(airports, { on: "origin" })
          .sort("onTime", "name")
          .head(10)
          .collect(),
      polars: ({ flights, airports }) =>
        flights
          .filter(pl.col("distance").gt(int(500)))
          .groupBy("origin", false)
          .agg(
            pl.len().alias("n"),
            pl.col("delay").ltEq(int(15)).mean().alias("onTime"),
            pl.col("delay").max().alias("worst"),
          )
          .join(airports, { on: "origin" })
          .sort(["onTime", "name"])
          .head(10),
      duckdb: `SELECT * FROM (
                 SELECT origin, count(*) AS n, avg((delay <= 15)::INT) AS onTime, max(delay) AS worst
                 FROM flights WHERE distance > 500 GROUP BY origin
               ) JOIN airports USING (origin) ORDER BY onTime, name LIMIT 10`,
      arquero: ({ flights, airports }) =>
        flights
          .filter("d.distance > 500")
          .groupby("origin")
          .rollup({
            n: op.count(),
            onTime: "op.sum(d.delay <= 15 ? 1 : 0) / op.count()",
            worst: op.max("delay"),
          })
          .join(airports, "origin")
          .orderby("onTime", "name")
          .slice(0, 10),
      tryEncoded: true,
      tolerance: { onTime: 1e-9 },
    },
  },
);

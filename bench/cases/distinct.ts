import { op } from "arquero";
import pl from "nodejs-polars";
import { col } from "typeframe";
import { denseKeys, sparseKeys } from "../data/recipes.js";
import { generated } from "../data/source.js";
import { family } from "./case.js";

export const distinct = family(
  { visits: generated({ page: denseKeys(100_000), user: sparseKeys(100_000) }) },
  {
    nUnique: {
      typeframe: ({ visits }) => visits.select(col("page").nUnique()),
      polars: ({ visits }) => visits.select(pl.col("page").nUnique()),
      polarsEager: ({ visits }) => pl.DataFrame({ page: [visits.getColumn("page").nUnique()] }),
      duckdb: "SELECT count(DISTINCT page) AS page FROM visits",
      arquero: ({ visits }) => visits.rollup({ page: op.distinct("page") }),
    },

    approxNUnique: {
      typeframe: ({ visits }) => visits.select(col("user").approxNUnique()),
      polars: ({ visits }) => visits.select(pl.col("user").nUnique()),
      duckdb: "SELECT approx_count_distinct(user) AS user FROM visits",
      arquero: ({ visits }) => visits.rollup({ user: op.distinct("user") }),
      caveat: "nodejs-polars and Arquero have no estimate, so they count exactly",
      // DuckDB's sketch is small, and this rough.
      tolerance: { user: 0.3 },
    },

    valueCounts: {
      typeframe: ({ visits }) => visits.select(col("page").valueCounts()).unnest("page"),
      polars: ({ visits }) => visits.groupBy("page", false).agg(pl.len().alias("count")),
      polarsEager: ({ visits }) => visits.getColumn("page").valueCounts(false, true),
      duckdb: "SELECT page, count(*) AS count FROM visits GROUP BY page",
      arquero: ({ visits }) => visits.groupby("page").count(),
      orderedBy: [],
    },
  },
);

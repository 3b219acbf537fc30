import { op } from "arquero";
import pl from "nodejs-polars";
import { col } from "typeframe";
import { denseKeys, sparseKeys } from "../data/recipes.js";
import { generated } from "../data/source.js";
import { family, type Spellings } from "./case.js";

const tables = { visits: generated({ page: denseKeys(100_000), user: sparseKeys(100_000) }) };

type Key = "page" | "user";

const nUnique = (key: Key): Spellings<typeof tables> => ({
  typeframe: ({ visits }) => visits.select(col(key).nUnique()),
  polars: ({ visits }) => visits.select(pl.col(key).nUnique()),
  polarsEager: ({ visits }) => pl.DataFrame({ [key]: [visits.getColumn(key).nUnique()] }),
  duckdb: `SELECT count(DISTINCT ${key}) AS ${key} FROM visits`,
  arquero: ({ visits }) => visits.rollup({ [key]: op.distinct(key) }),
});

const valueCounts = (key: Key): Spellings<typeof tables> => ({
  typeframe: ({ visits }) => visits.select({ counts: col(key).valueCounts() }).unnest("counts"),
  polars: ({ visits }) => visits.groupBy(key, false).agg(pl.len().alias("count")),
  polarsEager: ({ visits }) => visits.getColumn(key).valueCounts(false, true),
  duckdb: `SELECT ${key}, count(*) AS count FROM visits GROUP BY ${key}`,
  arquero: ({ visits }) => visits.groupby(key).count(),
  orderedBy: [],
});

export const distinct = family(tables, {
  nUnique: nUnique("page"),
  "nUnique, sparse keys": nUnique("user"),

  approxNUnique: {
    typeframe: ({ visits }) => visits.select(col("user").approxNUnique()),
    polars: ({ visits }) => visits.select(pl.col("user").nUnique()),
    duckdb: "SELECT approx_count_distinct(user) AS user FROM visits",
    arquero: ({ visits }) => visits.rollup({ user: op.distinct("user") }),
    caveat: "nodejs-polars and Arquero have no estimate, so they count exactly",
    // DuckDB's sketch is small, and this rough.
    tolerance: { user: 0.3 },
  },

  valueCounts: valueCounts("page"),
  "valueCounts, sparse keys": valueCounts("user"),
});

import { op } from "arquero";
import pl from "nodejs-polars";
import { col, len } from "typeframe";
import { denseKeys, floats, sparseKeys, words } from "../data/recipes.js";
import { generated } from "../data/source.js";
import { family, type Spellings } from "./case.js";

const events = generated({
  dense: denseKeys(100_000),
  sparse: sparseKeys(100_000),
  city: words(1000),
  shop: denseKeys(100),
  x: floats,
});

/** A sum and a count for each group. typeframe keeps the groups in order; the peers need not. */
const totalsBy = (...keys: (keyof typeof events.dtypes)[]): Spellings<{ events: typeof events }> => ({
  typeframe: ({ events }) => events.groupBy(...keys).agg({ total: col("x").sum(), n: len() }),
  polars: ({ events }) =>
    events.groupBy(keys, false).agg(pl.col("x").sum().alias("total"), pl.len().alias("n")),
  duckdb: `SELECT ${keys.join(", ")}, sum(x) AS total, count(*) AS n FROM events GROUP BY ALL`,
  arquero: ({ events }) => events.groupby(keys).rollup({ total: op.sum("x"), n: op.count() }),
  tryEncoded: keys.includes("city"),
  orderedBy: [],
  tolerance: { total: 1e-9 },
});

const shareOf = (key: "dense" | "sparse"): Spellings<{ events: typeof events }> => ({
  typeframe: ({ events }) => events.select(key, { share: col("x").div(col("x").sum().over(key)) }),
  polars: ({ events }) =>
    events.select(pl.col(key), pl.col("x").div(pl.col("x").sum().over(key)).alias("share")),
  duckdb: `SELECT ${key}, x / sum(x) OVER (PARTITION BY ${key}) AS share FROM events`,
  arquero: ({ events }) => events.groupby(key).derive({ share: "d.x / op.sum(d.x)" }).select(key, "share"),
  // SQL's windows give their rows in any order.
  orderedBy: [],
  tolerance: { share: 1e-9 },
});

export const groups = family(
  { events },
  {
    "group by dense integers": totalsBy("dense"),
    "group by sparse integers": totalsBy("sparse"),
    "group by text": totalsBy("city"),
    "group by two keys": totalsBy("city", "shop"),
    "window: share of group": shareOf("dense"),
    "window: share of group, sparse keys": shareOf("sparse"),
  },
);

import { escape } from "arquero";
import pl from "nodejs-polars";
import { col, listOf } from "typeframe";
import { seeded } from "../data/random.js";
import { floatSeries } from "../data/recipes.js";
import { ALONE, family } from "./case.js";

const dtypes = { id: "i64", items: listOf("i64") } as const;

/** Each row has one to seven small integers. No list is empty, since the libraries explode those differently. */
function make(rows: number): pl.DataFrame {
  const random = seeded("items");
  const owners: number[] = [];
  for (let id = 0; id < rows; id++)
    for (let left = 1 + Math.floor(random() * 7); left > 0; left--) owners.push(id);
  const id = floatSeries(owners.length, (at) => owners[at]).cast(pl.Int64);
  const items = floatSeries(owners.length, () => Math.floor(random() * 1000)).cast(pl.Int64);
  return pl.DataFrame({ id, items }).lazy().groupBy("id", true).agg(pl.col("items")).collectSync();
}

function total(items: readonly number[]): number {
  let sum = 0;
  for (let at = 0; at < items.length; at++) sum += items[at];
  return sum;
}

export const lists = family(
  { baskets: { dtypes, make } },
  {
    explode: {
      typeframe: ({ baskets }) => baskets.explode("items"),
      polars: ({ baskets }) => baskets.explode("items"),
      polarsEager: ({ baskets }) => baskets.explode("items"),
      duckdb: "SELECT id, unnest(items) AS items FROM baskets",
      arquero: ({ baskets }) => baskets.unroll("items"),
    },

    "list sum": {
      typeframe: ({ baskets }) => baskets.select(col("items").list.sum()),
      polars: ({ baskets }) => baskets.select(pl.col("items").lst.sum()),
      duckdb: "SELECT list_sum(items)::BIGINT AS items FROM baskets",
      arquero: ({ baskets }) =>
        baskets.derive({ items: escape((row: { items: number[] }) => total(row.items)) }, ALONE),
    },
  },
);

import { op } from "arquero";
import pl from "nodejs-polars";
import { col } from "typeframe";
import { floats, integers } from "../data/recipes.js";
import { generated } from "../data/source.js";
import { family } from "./case.js";

// Half of the rows pass, at random.
export const filters = family(
  { sales: generated({ x: floats, price: floats, qty: integers(1, 1000) }) },
  {
    filter: {
      typeframe: ({ sales }) => sales.filter(col("x").gt(0.5)),
      polars: ({ sales }) => sales.filter(pl.col("x").gt(0.5)),
      duckdb: "FROM sales WHERE x > 0.5",
      arquero: ({ sales }) => sales.filter("d.x > 0.5").reify(),
    },

    "filter, then aggregate": {
      typeframe: ({ sales }) => sales.lazy().filter(col("x").gt(0.5)).select(col("price").sum()).collect(),
      polars: ({ sales }) => sales.filter(pl.col("x").gt(0.5)).select(pl.col("price").sum()),
      duckdb: "SELECT sum(price) AS price FROM sales WHERE x > 0.5",
      arquero: ({ sales }) => sales.filter("d.x > 0.5").rollup({ price: op.sum("price") }),
      tolerance: { price: 1e-9 },
    },
  },
);

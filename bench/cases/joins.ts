import { countOfKeys, eachSparseKey, floats, sparseKeys } from "../data/recipes.js";
import { generated } from "../data/source.js";
import { family } from "./case.js";

const CUSTOMERS = 100_000;

const orders = generated({ id: sparseKeys(CUSTOMERS), price: floats });
// A tenth of the customers are unknown, and the join drops their orders.
const customers = generated({ id: eachSparseKey, rebate: floats }, (size) =>
  Math.ceil(countOfKeys(CUSTOMERS, size) * 0.9),
);

export const joins = family(
  { orders, customers },
  {
    join: {
      typeframe: ({ orders, customers }) => orders.join(customers, { on: "id" }),
      polars: ({ orders, customers }) => orders.join(customers, { on: "id" }),
      polarsEager: ({ orders, customers }) => orders.join(customers, { on: "id" }),
      duckdb: "FROM orders JOIN customers USING (id)",
      arquero: ({ orders, customers }) =>
        orders.lookup(customers, "id", "rebate").filter("d.rebate !== undefined").reify(),
      orderedBy: [],
    },
  },
);

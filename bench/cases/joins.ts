import {
  countOfKeys,
  denseKeys,
  eachDenseKey,
  eachSparseKey,
  floats,
  type Recipe,
  sparseKeys,
} from "../data/recipes.js";
import { generated } from "../data/source.js";
import { type Case, family } from "./case.js";

const CUSTOMERS = 100_000;

function joinOn(name: string, buyers: Recipe<"i64">, eachCustomer: Recipe<"i64">): Case[] {
  const orders = generated({ id: buyers, price: floats });
  // A tenth of the customers are unknown, and the join drops their orders.
  const customers = generated({ id: eachCustomer, rebate: floats }, (size) =>
    Math.ceil(countOfKeys(CUSTOMERS, size) * 0.9),
  );
  return family(
    { orders, customers },
    {
      [name]: {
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
}

export const joins = [
  ...joinOn("join", sparseKeys(CUSTOMERS), eachSparseKey),
  ...joinOn("join, dense keys", denseKeys(CUSTOMERS), eachDenseKey),
];

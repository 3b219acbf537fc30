import { type Row, schema } from "typeframe";
import { seeded } from "../data/random.js";
import { wordFor } from "../data/recipes.js";

export const Orders = schema({ qty: "i64", price: "f64", rebate: "f64?", city: "str", paid: "bool" });

export type Order = Row<typeof Orders>;

export const CITIES = Array.from({ length: 100 }, (_, key) => wordFor(key));

/** 100,000 plain objects. */
export function orders(): Order[] {
  const random = seeded("orders");
  return Array.from({ length: 100_000 }, () => ({
    qty: Math.floor(random() * 1000),
    price: random() * 100,
    rebate: random() < 0.1 ? null : random(),
    city: CITIES[Math.floor(random() * CITIES.length)],
    paid: random() < 0.5,
  }));
}

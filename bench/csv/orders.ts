import { closeSync, openSync, writeSync } from "node:fs";
import { enumOf, schema } from "typeframe";

export const Orders = schema({
  id: "i64",
  customer: "str",
  city: "str",
  status: enumOf("open", "paid", "shipped", "returned"),
  day: "date",
  placed: "datetime",
  quantity: "i64",
  price: "f64",
  discount: "f64?",
  score: "f64",
  gift: "bool",
  note: "str?",
});

const CITIES = [
  "Lisbon",
  "Zürich",
  "New York",
  "São Paulo",
  "Osaka",
  "Nairobi",
  '"Washington, D.C."',
  "Oslo",
];
const NOTES = ["leave at the door", '"fragile, keep dry"', '"said ""thanks"""'];

/** Writes seeded orders: 50,000 customers, nulls, quotes, accents, and floats both short and of full precision. */
export function writeOrders(path: string, megabytes: number): { rows: number; quantity: number } {
  let state = 1;
  const random = (): number => (state = (state * 48_271) % 0x7fff_ffff) / 0x7fff_ffff;
  const below = (limit: number): number => Math.floor(random() * limit);
  const pick = (choices: readonly string[]): string => choices[below(choices.length)];
  const file = openSync(path, "w");
  let bytes = writeSync(file, `${Object.keys(Orders.dtypes).join(",")}\n`);
  let [rows, quantity] = [0, 0];
  while (bytes < megabytes * 1e6) {
    const lines = Array.from({ length: 1000 }, () => {
      const placed = new Date(Date.UTC(2024, 0, 1) + below(60_000_000) * 1000).toISOString();
      const count = 1 + below(40);
      quantity += count;
      return [
        ++rows,
        `customer-${below(50_000)}`,
        pick(CITIES),
        pick(Orders.dtypes.status.values),
        placed.slice(0, 10),
        placed.slice(0, 19),
        count,
        (random() * 500).toFixed(2),
        random() < 0.3 ? "" : (random() / 2).toFixed(2),
        random(),
        random() < 0.1,
        random() < 0.8 ? "" : `${pick(NOTES)}`,
      ].join(",");
    });
    bytes += writeSync(file, `${lines.join("\n")}\n`);
  }
  closeSync(file);
  return { rows, quantity };
}

// A billing report in exact money and local time, with no cast and no `map`. Run it with: npx tsx examples/billing.ts
import { col, expr, len, lit, schema } from "typeframe";

const Invoices = schema({
  id: "i64",
  customer: "str",
  issued: "datetime",
  qty: "i64",
  price: "decimal[2]",
  paid: "datetime?",
});

const Customers = schema({ customer: "str", zone: "str", taxRate: "decimal[4]" });

export const customers = Customers.fromRows([
  { customer: "Alder", zone: "America/Los_Angeles", taxRate: "0.0725" },
  { customer: "Birke", zone: "Europe/Berlin", taxRate: "0.19" },
]);

export const invoices = Invoices.fromRows([
  { id: 1, customer: "Alder", issued: "2026-02-10T17:00Z", qty: 3, price: "19.99", paid: null },
  // This is 23:30 on 31 March in Los Angeles.
  { id: 2, customer: "Alder", issued: "2026-04-01T06:30Z", qty: 1, price: "250.00", paid: null },
  {
    id: 3,
    customer: "Alder",
    issued: "2026-04-14T18:15Z",
    qty: 12,
    price: "4.35",
    paid: "2026-05-02T09:00Z",
  },
  { id: 4, customer: "Birke", issued: "2026-03-12T08:00Z", qty: 7, price: "0.10", paid: "2026-03-13T20:00Z" },
  // And this is 00:30 on 1 April in Berlin.
  { id: 5, customer: "Birke", issued: "2026-03-31T22:30Z", qty: 2, price: "1200.75", paid: null },
  { id: 6, customer: "Birke", issued: "2026-04-28T13:45Z", qty: 5, price: "33.30", paid: null },
]);

// A product keeps every digit, so the tax is rounded once, here, and half a cent goes up. Its scale stays 6.
export const billed = invoices
  .join(customers, { on: "customer" })
  .withColumns({ net: col("price").mul(col("qty")) })
  .withColumns({ tax: col("net").mul(col("taxRate")).round(2, { mode: "halfAwayFromZero" }) })
  .withColumns({ gross: expr("net + tax") });

const today = lit("2026-05-15T00:00Z", "datetime");

export const ageing = billed
  .filter(col("paid").isNull())
  .groupBy({
    age: today
      .sub(col("issued"))
      .cut(["30d", "60d", "90d"], { labels: ["0-30", "31-60", "61-90", "over 90"] }),
  })
  .agg({ invoices: len(), owed: col("gross").sum() })
  .sort("age");

/** A column has one zone, so each zone's customers are reported apart. */
function monthsIn(zone: string) {
  return billed
    .filter(col("zone").eq(zone))
    .groupBy("customer", { month: col("issued").dt.convertTimeZone(zone).dt.strftime("%Y-%m") })
    .agg(col("net", "tax", "gross").sum(), { timeToPay: col("paid").sub(col("issued")).mean() });
}

export const monthly = Array.from(new Set(customers.getColumn("zone")), monthsIn)
  .reduce((all, next) => all.concat(next))
  .sort("customer", "month");

console.log(
  `Each invoice, with tax rounded to the cent\n${billed.select("id", "customer", "net", "tax", "gross")}\n`,
);
console.log(`What is still owed, by age in days\n${ageing}\n`);
console.log(`Each month, in the customer's own zone\n${monthly}`);

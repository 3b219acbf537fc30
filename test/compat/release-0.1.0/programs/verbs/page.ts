console.log("-- block --");
import { col, configure, enumOf, len, schema, struct, type Frame } from "typeframe";

const Orders = schema({ id: "i64", customer: "str?", size: enumOf("S", "M", "L"), price: "f64", qty: "i64" });
const orders = Orders.fromRows([
  { id: 1, customer: "ada", size: "M", price: 9.5, qty: 2 },
  { id: 2, customer: "bob", size: "S", price: 4, qty: 1 },
  { id: 3, customer: "ada", size: "L", price: 12, qty: 3 },
  { id: 4, customer: null, size: "M", price: 9.5, qty: 1 },
]);

console.log("-- block --");
orders.select("id", col("qty").mul(2).alias("twice")); // names and expressions
orders.select(["id", "qty"]); // an array of them
orders.select({ twice: col("qty").mul(2) }); // an object, whose keys name the outputs
orders.select(({ col, expr }) => ({ twice: col("qty").mul(2), total: expr("price * qty") })); // a callback

// @ts-expect-error unknown column 'qtty'
const typo = () => orders.select("qtty");

console.log("-- block --");
const priced = orders
  .withColumns({ total: col("price").mul(col("qty")) })
  .drop("price")
  .rename({ qty: "n" });
orders.select(struct("price", "qty").alias("line")).unnest("line");

console.log("-- block --");
const latest = orders.unique("customer", { keep: "last" });
const known: Frame<{ customer: "str" }> = orders.dropNulls("customer");

console.log("-- block --");
orders.sort("size", "price", { descending: [false, true], nullsLast: true });

console.log("-- block --");
orders.groupBy("customer").agg({
  orders: len(),
  spent: col("price").mul(col("qty")).sum(),
  bulkShare: col("qty").filter(col("qty").gt(1)).sum().div(col("qty").sum()),
});

// @ts-expect-error 'qty' needs an aggregate such as sum() or first()
const bare = () => orders.groupBy("customer").agg(col("qty"));

console.log("-- block --");
const customers = schema({ customer: "str", city: "str" }).fromRows([{ customer: "ada", city: "London" }]);
const located: Frame<{ id: "i64"; city: "str?" }> = orders.join(customers, { on: "customer", how: "left" });

// @ts-expect-error cannot join 'id' (i64) with 'city' (str)
const unlike = () => orders.join(customers, { leftOn: "id", rightOn: "city" });

console.log("-- block --");
orders.head(1).concat(orders.tail(1));

console.log("-- block --");
const long: Frame<{ id: "i64"; variable: "str"; value: "f64" }> = orders.unpivot({
  index: "id",
  on: ["price", "qty"],
});

console.log("-- block --");
const wide = orders.pivot({ on: "size", index: "customer", values: "qty", aggregateFunction: "sum" });
const bySize = schema({ customer: "str?", S: "i64", M: "i64", L: "i64" }).check(wide);

console.log("-- block --");
function unitsOver(frame: Frame<{ qty: "i64" }>, least: number) {
  return frame.filter(col("qty").gt(least)).select(col("qty").sum());
}
orders.pipe(unitsOver, 1);

console.log("-- block --");
configure({ maxResultCells: 2_000_000_000 });

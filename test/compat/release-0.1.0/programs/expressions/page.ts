console.log("-- block --");
import { col, compile, enumOf, expr, lit, schema, when, type Frame } from "typeframe";

const Orders = schema({ qty: "i64?", price: "f64", size: enumOf("S", "M", "L"), day: "date" });
const orders = Orders.fromColumns({
  qty: [2, null, 5],
  price: [9.5, 4, 12],
  size: ["M", "S", "L"],
  day: ["2026-03-01", "2026-03-02", "2026-04-01"],
});

const totals: Frame<{ total: "f64?"; same: "f64?" }> = orders.select({
  total: col("qty").mul(col("price")),
  same: expr("qty * price"),
});

console.log("-- block --");
const doubled = col("qty").mul(2); // free
const { col: c } = Orders;
orders.select(doubled.add(c("price")));

// @ts-expect-error cannot add i64? and str
const late = () => orders.select(doubled.add("one"));
// @ts-expect-error unknown column 'prise'
const early = () => c("prise");

console.log("-- block --");
orders.select("size", col("qty").add(1).alias("more"));
orders.withColumns({ more: col("qty").add(1), channel: lit("web") });
orders.withColumns(({ col }) => ({ more: col("qty").add(1) }));
orders.filter(({ expr }) => expr("qty > 1 && size == 'M'"));

console.log("-- block --");
console.log(orders.select(col("price").mul(col("qty")), lit(1).add(col("qty"))).columns);

console.log("-- block --");
orders.filter(col("size").ge("M"), col("day").lt("2026-04-01"));

// @ts-expect-error 'XL' is not a value of the enum
const unknown = () => orders.filter(col("size").eq("XL"));

console.log("-- block --");
const alone: Frame<{ price: "f64?" }> = orders.select(col("price").mean());
const bySize: Frame<{ price: "f64" }> = orders.groupBy("size").agg(col("price").mean());

console.log("-- block --");
orders.select({
  kind: when(col("qty").gt(3)).then("bulk").when(col("qty").gt(0)).then("few").otherwise("none"),
});

console.log("-- block --");
const isBulk = compile(Orders, col("qty").gt(3)); // (row: { qty: number | null }) => boolean | null
console.log(isBulk({ qty: 5 }), isBulk({ qty: null }));

console.log("-- block --");
const codes = schema({ code: "str" }).fromColumns({ code: ["12", "n/a"] });
console.log(codes.select(col("code").cast("i64", { strict: false })).toColumns());

console.log("-- block --");
import { col, expr, len, schema } from "typeframe";

const Orders = schema({ region: "str", qty: "i64?", price: "f64" });
const orders = Orders.fromColumns({ region: ["EU", "US", "EU"], qty: [2, null, 5], price: [9.5, 4, 12] });

const report = orders // Frame<{ region: "str"; total: "f64"; orders: "u32" }>
  .withColumns({ total: expr("qty * price") })
  .groupBy("region")
  .agg(col("total").sum(), { orders: len() });
console.log(report.toRows());

// @ts-expect-error a schema mistake does not compile
const mistake = () => orders.select(col("qty").add(col("region")));

console.log("-- block --");
import { col, compile, enumOf, expr, len, schema } from "typeframe";

export const Orders = schema({ qty: "i64?", price: "f64", size: enumOf("S", "M", "L") });

export const total = compile(Orders, expr("qty * price"));

export const sales = Orders.query()
  .filter(col("qty").gt(1))
  .groupBy("size")
  .agg({ orders: len(), revenue: expr("qty * price").sum() });

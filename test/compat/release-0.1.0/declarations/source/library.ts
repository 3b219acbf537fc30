import { col, compile, enumOf, expr, frame, len, lit, schema, struct, structOf, when } from "typeframe";
import type { ColumnOf, Frame, NumericExpr, Row } from "typeframe";
import { readCsv, readParquetBatches } from "typeframe/io";
import { fromZod, toZod } from "typeframe/zod";
import * as z from "zod";

export const Orders = schema({ qty: "i64?", price: "f64", size: enumOf("S", "M"), at: structOf({ x: "f64" }) });
export type Order = Row<typeof Orders>;
export const orders = Orders.fromRows([]);
export const inferred = frame({ a: [1, null] });
export const { col: c, expr: e } = Orders;

export const free = col("qty").mul(col("price")).alias("total");
export const bound = c("qty").add(lit(1));
export const formula = expr("qty > 1 ? price : 0");
export const halfDone = when(col("qty").gt(1));
export const conditional = halfDone.then("many");
export const packed = struct("qty", "price");
export const counts = orders.select(col("size").valueCounts());

export const grouped = orders.groupBy("size");
export const report = Orders.query().filter(e("qty > 0")).groupBy("size").agg(free.sum(), { n: len() });
export const lazy = orders.lazy().join(orders, { on: "size", how: "left" }).sort("price", { descending: true });
export const rows = report.run(orders).toRows({ int64: "bigint" });
export const wide = orders.pivot({ on: "size", index: "qty", values: "price" });
export const isBig = compile(Orders, col("qty").gt(2));

export const share = (value: NumericExpr) => value.div(value.sum());
export const doubled = <Name extends string>(name: Name) => col(name).mul(2);
export const within = <Key extends string>(key: Key) => col("qty").sum().over(key);
export const numberOf = (name: ColumnOf<typeof Orders, "f64">) => c(name).round();
export const total = (f: Frame<{ qty: "i64?" }>) => f.select(col("qty").sum());
export function withTotal<S extends { qty: "i64?"; price: "f64" }>(f: Frame<S>) {
  return f.withColumns(free).filter(col("total").gt(0));
}

export function reshaped<F extends Frame<{ qty: "i64?"; price: "f64" }>>(f: F) {
  return f.dropNulls("qty").rename({ qty: "count" }).drop("price").toRows();
}

export const load = () => readCsv("orders.csv", { schema: Orders });
export const batches = () => readParquetBatches("orders.parquet");
export const Checked = fromZod(z.object({ id: z.int(), note: z.string().optional() }));
export const asZod = toZod(Orders);

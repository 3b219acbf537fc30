console.log("-- block --");
import { col, expr, frame, len } from "typeframe";

const df = frame({ region: ["EU", "US", "EU"], price: [2.5, 3, 4.5], qty: [10, 4, 2] });

const report = df
  .filter(col("qty").gt(1))
  .withColumns({ total: expr("price * qty") })
  .groupBy("region")
  .agg(col("total").sum(), { orders: len() });

console.log(report.toColumns());

console.log("-- block --");
const stays = frame({ from: ["2026-02-27"], to: ["2026-03-02"] });
const nights = col("to").cast("date").cast("i64").sub(col("from").cast("date").cast("i64"));
console.log(stays.select({ nights }).toRows());

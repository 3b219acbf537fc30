console.log("-- block --");
import { col, enumOf, schema } from "typeframe";
import { readArrow, readParquet, readParquetBatches, toArrow, writeParquet } from "typeframe/io";

const Orders = schema({ id: "i64", size: enumOf("S", "M", "L"), price: "f64?", placed: "datetime" });
const orders = Orders.fromRows([
  { id: 1, size: "S", price: 9.5, placed: "2026-03-04T10:00:00Z" },
  { id: 2, size: "L", price: null, placed: "2026-03-05T11:30:00Z" },
]);

await writeParquet(orders, "orders.parquet");
const typed = await readParquet("orders.parquet", { schema: Orders }); // equal to orders, with the same type
const dynamic = await readArrow(toArrow(orders), { columns: ["id", "price"] }); // a DynamicFrame

console.log("-- block --");
let large = 0;
for await (const batch of readParquetBatches("orders.parquet", { schema: Orders, batchRows: 10_000 })) {
  large += batch.filter(col("size").eq("L")).height;
}

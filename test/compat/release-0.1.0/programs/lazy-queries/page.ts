console.log("-- block --");
import { col, len, schema } from "typeframe";

const Sales = schema({ region: "str", item: "str", price: "f64", qty: "i64" });
const sales = Sales.fromColumns({
  region: ["EU", "US", "EU"],
  item: ["tea", "tea", "jam"],
  price: [2.5, 3, 4.5],
  qty: [10, 4, 1],
});

const best = sales
  .lazy()
  .withColumns({ total: col("price").mul(col("qty")) })
  .sort("total", { descending: true })
  .filter(col("region").eq("EU"))
  .select("item", "total")
  .head(2);

best.collect(); // Frame<{ item: "str"; total: "f64" }>

console.log("-- block --");
const byRegion = Sales.query().filter(col("qty").gt(1)).groupBy("region").agg({ orders: len() });

byRegion.run(sales);
byRegion.run(sales.head(2));

// @ts-expect-error the frame lacks the column 'qty'
const short = () => byRegion.run(sales.drop("qty"));

console.log("-- block --");
console.log(best.explain());

console.log("-- block --");
const codes = schema({ code: "str" }).fromColumns({ code: ["12", "n/a", "7"] });
codes.lazy().filter(col("code").ne("n/a")).filter(col("code").cast("i64").gt(10)).collect(); // one row

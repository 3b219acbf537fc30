console.log("-- block --");
import { col, compile, ComputeError, configure, schema, when } from "typeframe";

const Orders = schema({ qty: "i64?", price: "f64", code: "str" });
const orders = Orders.fromColumns({ qty: [2, null, 7], price: [9.5, 3, 1.25], code: ["12", "n/a", "40"] });

configure({ engine: "interpreted" }); // never attempts new Function
console.log(orders.select(col("qty").mul(col("price"))));
configure({ engine: "compiled" });

console.log("-- block --");
const total = compile(Orders, col("qty").fillNull(0).mul(col("price")));
total({ qty: 2, price: 9.5 }); // 19
console.log(total.source); // the generated JavaScript

console.log("-- block --");
try {
  orders.select(col("code").cast("i64"));
} catch (error) {
  if (!(error instanceof ComputeError)) throw error;
  console.log(error.message); // col("code").cast("i64"), row 1: cannot cast "n/a" to i64
  console.log(error.expression, error.row, error.value);
}

console.log("-- block --");
orders.select(when(col("code").ne("n/a")).then(col("code").cast("i64"))); // 12, null, 40

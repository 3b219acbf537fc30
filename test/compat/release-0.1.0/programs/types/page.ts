console.log("-- block --");
import { col, schema, type DynamicFrame, type Frame } from "typeframe";

const Orders = schema({ id: "i64", price: "f64" });
const orders = Orders.fromRows([{ id: 1, price: 9.5 }]);

const scaled = (factor: number): "i64" | "f64" => orders.select(col("id").mul(factor)).dtypes.id;
const chosen = (names: string[]): DynamicFrame => orders.select(names);

console.log(scaled(2), scaled(0.5), Orders.check(chosen(["price", "id"])).columns);

console.log("-- block --");
const labels = schema({ id: "i64", price: "str" }).fromRows([{ id: 1, price: "dear" }]);

const narrow: Frame<{ id: "i64" }> = orders;
const said: "str" = narrow.join(labels, { on: "id" }).dtypes.price;

const cut: "str" = narrow.select("id").join(labels, { on: "id" }).dtypes.price;
console.log(said, cut);

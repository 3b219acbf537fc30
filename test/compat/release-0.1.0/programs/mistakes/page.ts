console.log("-- block --");
import { coalesce, col, compile, enumOf, expr, lit, schema, when } from "typeframe";

const Orders = schema({
  id: "i64",
  qty: "i64?",
  price: "f64",
  note: "str",
  size: enumOf("S", "M"),
  day: "date",
});
const df = Orders.fromRows([]);
const notes = schema({ id: "str", text: "str" }).fromRows([]);
const { col: c, expr: e } = Orders;

console.log("-- block --");
import { configure, DataError, enumOf, frame, schema, structOf } from "typeframe";
import type { DynamicFrame, Frame, Row } from "typeframe";

const Orders = schema({ id: "i64", note: "str?", size: enumOf("S", "M", "L"), price: "f64", day: "date" });

const orders = Orders.fromRows([
  { id: 1, note: "gift", size: "M", price: 9.5, day: "2026-03-01" },
  { id: 2, note: null, size: "L", price: 12, day: new Date("2026-03-02") },
]);

type Order = Row<typeof Orders>; // { id: number; note: string | null; size: "S" | "M" | "L"; ... }
const rows: Order[] = orders.toRows();

console.log("-- block --");
const Visit = schema({ at: "datetime?", place: structOf({ lat: "f64", lon: "f64" }).nullable() });

console.log("-- block --");
try {
  Orders.fromRows(JSON.parse('[{ "id": 2.5, "note": null, "size": "S", "price": 1, "day": "2026-03-01" }]'));
} catch (error) {
  if (error instanceof DataError) console.log(error.message, [error.column, error.row, error.value]);
}

console.log("-- block --");
const small: Frame<{ n: "i64?"; x: "f64" }> = frame({ n: [1, null], x: [0.5, 2] });

console.log("-- block --");
const ids: bigint[] = frame({ id: [2n ** 60n] }).toColumns({ int64: "bigint" }).id;

console.log("-- block --");
const dynamic: DynamicFrame = orders;
const prices: Frame<{ id: "i64"; price: "f64?" }> = schema({ id: "i64", price: "f64?" }).check(dynamic);

try {
  schema({ note: "str", prices: "f64" }).check(dynamic);
} catch (error) {
  console.log(String(error));
}

console.log("-- block --");
console.log(orders);

console.log("-- block --");
configure({ engine: "interpreted", maxResultCells: 1_000_000 });

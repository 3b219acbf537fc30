console.log("-- block --");
import { col, schema } from "typeframe";
import type { ColumnOf, Dtypes, Expr, ExprOf, Frame, NumericExpr } from "typeframe";

const Orders = schema({ id: "i64", qty: "i64?", price: "f64", note: "str" });
const orders = Orders.fromRows([{ id: 1, qty: 2, price: 9.5, note: "gift" }]);
const refunds = schema({ qty: "u32", price: "i64" }).fromRows([{ qty: 1, price: 4 }]);

console.log("-- block --");
const total = col("qty").mul(col("price")).alias("total");

const sold: Frame<{ total: "f64?" }> = orders.select(total);
const repaid: Frame<{ total: "i64" }> = refunds.select(total);

console.log("-- block --");
const zScore = <Name extends string>(name: Name) => col(name).sub(col(name).mean()).div(col(name).std());

const scores: Frame<{ price: "f64?" }> = orders.select(zScore("price"));
// @ts-expect-error cannot use mean on str
const ofText = () => orders.select(zScore("note"));

console.log("-- block --");
function unitsSold(f: Frame<{ qty: "i64?" }>): number {
  return f.select(col("qty").sum()).toRows()[0].qty;
}

unitsSold(orders);
// @ts-expect-error its qty is a u32
const ofRefunds = () => unitsSold(refunds);

console.log("-- block --");
function withTax<S extends { price: "f64" }>(f: Frame<S>, rate: number) {
  return f.withColumns({ tax: col("price").mul(rate) });
}

const taxed: Frame<{ note: "str"; tax: "f64" }> = orders.pipe(withTax, 0.2).select("note", "tax");

console.log("-- block --");
const share = (value: NumericExpr) => value.div(value.sum());
const initial = (text: ExprOf<"str">) => text.str.slice(0, 1);

const shares = orders.select(({ col }) => ({ share: share(col("qty")), initial: initial(col("note")) }));
const first: { share: number | null; initial: string } = shares.toRows()[0];

// @ts-expect-error note is not numeric
const ofNote = () => share(Orders.col("note"));

console.log("-- block --");
const conditions: Expr[] = [col("qty").gt(0)];
if (orders.height > 100) conditions.push(col("note").ne(""));
const kept: typeof orders = orders.filter(conditions);

console.log("-- block --");
const shout = (name: ColumnOf<typeof Orders, "str?">) => Orders.col(name).str.toUpperCase();

orders.select(shout("note"));
// @ts-expect-error price is not text
const ofPrice = () => shout("price");

console.log("-- block --");
function matching<S extends Dtypes>(f: Frame<S>, name: ColumnOf<S, "str?">, text: string) {
  return f.filter(col(name).str.contains(text)).sort(name);
}

const gifts: typeof orders = matching(orders, "note", "gift");
// @ts-expect-error id is not text
const ofId = () => matching(orders, "id", "1");

console.log("-- block --");
export const revenue = Orders.query().select(total.sum());
export { Orders, total, withTax };

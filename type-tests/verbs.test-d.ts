import { expectAssignable, expectError, expectNotAssignable, expectType } from "tsd";
import type { ColumnOf, DynamicFrame, Frame, LazyFrame, NumericExpr, Query } from "typeframe";
import { col, len, schema, struct } from "typeframe";

type Sales = { id: "i64"; qty: "i64?"; shop: "str" };
const Sales = schema({ id: "i64", qty: "i64?", shop: "str" });
const sales = Sales.fromRows([]);
const shops = schema({ shop: "str", id: "u32", area: "f64" }).fromRows([]);

// These keep the schema.
expectType<Frame<Sales>>(sales.filter(col("qty").gt(0)).sort("id", { descending: true }).unique("shop"));
expectType<Frame<Sales>>(sales.head().tail(2).slice(1).concat(sales));
expectError(sales.sort());
expectError(sales.concat(shops));

expectType<Frame<{ id: "f64"; qty: "i64?"; shop: "str" }>>(sales.withColumns(col("id").div(2)));
expectError(sales.withColumns(col("id").unique()));

expectType<Frame<{ qty: "i64" }>>(sales.drop("id", "shop").dropNulls());
expectType<Frame<{ key: "i64"; qty: "i64?"; shop: "str" }>>(sales.rename({ id: "key" }));
expectError(sales.drop("nope"));
expectError(sales.rename({ id: "qty" }));

expectType<Frame<{ id: "i64"; qty: "i64?" }>>(sales.select({ both: struct("id", "qty") }).unnest("both"));
expectError(sales.unnest("id"));

expectType<Frame<{ shop: "str"; variable: "str"; value: "i64?" }>>(sales.unpivot({ index: "shop" }));
expectError(sales.unpivot({ on: ["id", "shop"] }));

expectType<Frame<{ shop: "str"; id: "i64"; qty: "i64?"; len: "u32" }>>(
  sales.groupBy("shop").agg(col("id").max(), col("qty").max(), len()),
);
expectError(sales.groupBy("shop").agg(col("qty")));
expectError(sales.groupBy());

expectType<Frame<{ statistic: "str"; qty: "f64?"; shop: "str?" }>>(sales.drop("id").describe());

// An outer side turns nullable, and a clash gets a suffix.
const left = sales.drop("qty");
expectType<Frame<{ id: "i64"; shop: "str"; id_right: "u32"; area: "f64" }>>(left.join(shops, { on: "shop" }));
expectType<Frame<{ id: "i64"; shop: "str"; id_right: "u32?"; area: "f64?" }>>(
  left.join(shops, { on: "shop", how: "left" }),
);
expectType<Frame<{ id: "i64?"; shop: "str"; id_right: "u32"; area: "f64" }>>(
  left.join(shops, { on: "shop", how: "right" }),
);
expectType<Frame<{ id: "i64?"; shop: "str?"; shop_right: "str?"; id_right: "u32?"; area: "f64?" }>>(
  left.join(shops, { on: "shop", how: "full" }),
);
expectType<Frame<{ id: "i64"; shop: "str"; shop_right: "str"; id_right: "u32"; area: "f64" }>>(
  left.join(shops, { how: "cross" }),
);
expectType<typeof left>(left.join(shops, { on: "shop", how: "semi" }));
expectType<typeof left>(left.join(shops, { on: "shop", how: "anti" }));
expectError(left.join(shops, { leftOn: "id", rightOn: "shop" }));

// Lazy frames, queries and dynamic frames
expectType<LazyFrame<{ id: "i64" }>>(sales.lazy().select("id"));
expectType<Frame<{ id: "i64" }>>(sales.lazy().select("id").collect());
expectType<Query<Sales, { id: "i64" }>>(Sales.query().select("id"));
expectType<Frame<{ id: "i64" }>>(Sales.query().select("id").run(sales));
expectError(Sales.query().run(shops));

const wide = sales.pivot({ on: "shop", index: "id", values: "qty" });
expectType<DynamicFrame>(wide);
expectType<DynamicFrame>(wide.select(col("anything").add(1)));
expectType<Frame<Sales>>(Sales.check(wide));
expectNotAssignable<Frame<Sales>>(wide);

// Helpers
expectAssignable<Frame<{ qty: "i64?" }>>(sales);
expectNotAssignable<Frame<{ qty: "i64" }>>(sales);

function withDouble<S extends { qty: "i64?" }>(f: Frame<S>) {
  return f.withColumns({ double: col("qty").mul(2) });
}
expectType<Frame<{ id: "i64"; qty: "i64?"; shop: "str"; double: "i64?" }>>(sales.pipe(withDouble));
expectError(withDouble(shops));

// A generic helper's join sees the caller's other columns, which a plain `Frame<{ shop: "str" }>` would hide.
function withShop<S extends { shop: "str" }>(f: Frame<S>) {
  return f.join(shops, { on: "shop" });
}
expectType<Frame<{ id: "i64"; shop: "str"; id_right: "u32"; area: "f64" }>>(withShop(left));

const share = (value: NumericExpr) => value.div(value.sum());
expectType<"f64" | "f64?">(sales.select(({ col }) => ({ x: share(col("qty")) })).dtypes.x);
expectError(share(Sales.col("shop")));

declare const textColumn: ColumnOf<typeof Sales, "str">;
expectType<"shop">(textColumn);

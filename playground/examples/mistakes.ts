import { col, enumOf, expr, schema } from "typeframe";

// Each underline is found by the compiler, before anything runs.
// Point at one to read why, and to mend it.
const Orders = schema({
  id: "i64",
  qty: "i64?",
  price: "f64",
  net: "decimal[2]",
  note: "str",
  size: enumOf("S", "M"),
  day: "date",
});
const orders = Orders.fromRows([]);

// A misspelt column, as a name or inside a formula.
// @ts-expect-error unknown column 'prise'
orders.select("id", "prise");
// @ts-expect-error unknown column 'qyt'
orders.withColumns({ total: expr("qyt * price") });

// A column that an earlier step dropped.
// @ts-expect-error unknown column 'note'
orders.drop("note").sort("note");

// Dtypes that do not meet.
// @ts-expect-error cannot add i64? and str
orders.select(col("qty").add(col("note")));

// A value that the enum does not have.
// @ts-expect-error 'XL' is not a value of the enum
orders.filter(col("size").eq("XL"));

// A condition that is no condition.
// @ts-expect-error a condition must be bool, not i64?
orders.filter(col("qty"));

// Many prices for each group, where one is needed.
// @ts-expect-error 'price' needs an aggregate such as sum() or first()
orders.groupBy("size").agg(col("price"));

// Money stays exact, so it does not mix with floats.
// @ts-expect-error cannot multiply decimal[2] and f64
orders.select(col("net").mul(col("price")));

// Fourteen of what?
// @ts-expect-error cannot add date and i64: a number has no unit
orders.select(col("day").add(14));

// Keys that could never match.
const notes = schema({ id: "str", text: "str" }).fromRows([]);
// @ts-expect-error cannot join 'id' (i64) with 'id' (str)
orders.join(notes, { on: "id" });

// Types cannot see this one, so the editor's plugin warns of it.
// @warning && drops its left side
orders.filter(col("qty").gt(1) && col("price").lt(5));

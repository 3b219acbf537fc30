// The module that frozen.ts was compiled from. Between them, its exports have every kind of step and call every helper.
import { col, compile, concatStr, enumOf, len, lit, schema, struct, structOf, when } from "typeframe";

const Size = enumOf("S", "M", "L");

export const Orders = schema({
  id: "i64",
  qty: "u32?",
  price: "f64",
  size: Size,
  note: "str",
  day: "date",
  at: "datetime",
  place: structOf({ zip: "i64" }),
  box: structOf({ kilos: "f64", label: "str?", isOpen: "bool" }),
});

const [id, qty, price, note, day, at] = (["id", "qty", "price", "note", "day", "at"] as const).map(col);

export const total = compile(Orders, qty.mul(price).round(1));
export const share = compile(Orders, id.div(price));
export const hash = compile(Orders, id.pow(2).floorDiv(qty).mod(id));
export const parts = compile(Orders, struct("size", "day", "place", "box"));
export const asText = compile(
  Orders,
  concatStr([price.pow(price).round(), day, at, note.str.trim().str.slice(1, 2)], { ignoreNulls: true }),
);
export const isOdd = compile(
  Orders,
  note.str
    .replace("a", "b")
    .str.replaceAll(/\d/, "#")
    .str.contains("b#")
    .or(note.isIn(["x"]))
    .or(note.lt("A")),
);
export const calendar = compile(
  Orders,
  struct({
    year: at.dt.year(),
    month: day.dt.month(),
    day: day.dt.truncate("1w").dt.day(),
    weekday: day.dt.weekday(),
    hour: at.dt.truncate("6h").dt.hour(),
  }),
);
const lax = { strict: false } as const;
export const parsed = compile(
  Orders,
  struct({
    i64: note.cast("i64", lax),
    u32: note.cast("u32", lax),
    f64: note.cast("f64", lax),
    date: note.cast("date", lax),
    datetime: note.cast("datetime", lax),
    dayFirst: note.str.toDate("%d/%m/%Y", lax),
    dayFirstTime: note.str.toDatetime("%d/%m/%Y", lax),
    length: note.str.lenChars(),
    isHome: col("place").eq(lit({ zip: 1 }, structOf({ zip: "i64" }))),
  }),
);

const weights = schema({ size: Size, kilos: "f64?" }).fromColumns({ size: ["S", "L"], kilos: [0.5, null] });

export const report = Orders.query()
  .filter(price.gt(1))
  .join(weights.lazy().concat(weights).unique(), { on: "size", how: "left" })
  .dropNulls("qty")
  .withColumns({ code: when(qty.gt(2)).then(id.mul(3)).otherwise(id), rank: price.rank().over("size") })
  .groupBy("size")
  .agg({ orders: len(), code: col("code").max(), kilos: col("kilos").sum(), rank: col("rank").quantile(0.5) })
  .sort("orders", { descending: true })
  .head(2);

export const summary = Orders.query()
  .select({ price, label: when(price.gt(2)).then(note).otherwise("cheap") })
  .unpivot({ index: ["label"], on: ["price"] })
  .describe();

import * as tf from "typeframe";
import { col, compile, expr, frame, lit, schema, when } from "typeframe";
import type { Dtype, Dtypes, Expr, Frame, LazyFrame, Schema } from "typeframe";
import * as io from "typeframe/io";
import { fromZod, toZod } from "typeframe/zod";

type Base = { id: "i64"; qty: "i64?"; price: "f64"; at: tf.StructDtype<{ x: "f64" }, false> };
const Orders = schema({ id: "i64", qty: "i64?", price: "f64" });
const orders = Orders.fromRows([]);

export const select = <S extends Base>(f: Frame<S>) => f.select("id", col("qty").add(1));
export const withColumns = <S extends Base>(f: Frame<S>) => f.withColumns({ twice: col("qty").mul(2) });
export const filter = <S extends Base>(f: Frame<S>) => f.filter(col("qty").gt(1)).sort("id").unique().head(2);
export const groupBy = <S extends Base>(f: Frame<S>) => f.groupBy("id");
export const agg = <S extends Base>(f: Frame<S>) => f.groupBy("id").agg(col("qty").sum());
export const join = <S extends Base>(f: Frame<S>) => f.join(orders, { on: "id", how: "left" });
export const drop = <S extends Base>(f: Frame<S>) => f.drop("id");
export const dropNulls = <S extends Base>(f: Frame<S>) => f.dropNulls("qty");
export const rename = <S extends Base>(f: Frame<S>) => f.rename({ id: "key" });
export const unnest = <S extends Base>(f: Frame<S>) => f.unnest("at");
export const unpivot = <S extends Base>(f: Frame<S>) => f.unpivot({ on: ["price"], index: ["id"] });
export const describe = <S extends Base>(f: Frame<S>) => f.describe();
export const toRows = <S extends Dtypes>(f: Frame<S>) => f.toRows();
export const toColumns = <S extends Dtypes>(f: Frame<S>) => f.toColumns({ int64: "bigint" });
export const toJSON = <S extends Dtypes>(f: Frame<S>) => f.toJSON();
export const lazy = <S extends Base>(f: LazyFrame<S>) => f.withColumns(col("qty").abs()).collect();
export const anyFrame = <F extends Frame<Base>>(f: F) => f.withColumns({ one: lit(1) }).drop("price");
export const query = <S extends Dtypes>(s: Schema<S>) => s.query();
export const standard = <S extends Dtypes>(s: Schema<S>) => s["~standard"];
export const declare = <const S extends Dtypes>(dtypes: S) => schema(dtypes);
export const nested = <const S extends Dtypes>(dtypes: S) => tf.structOf(dtypes).nullable();
export const listed = <const V extends string>(value: V) => tf.enumOf(value, "other");
export const read = <S extends Dtypes>(s: Schema<S>) => io.readCsv("a.csv", { schema: s });
export const asZod = <S extends Dtypes>(s: Schema<S>) => toZod(s);

export const named = <N extends string>(name: N) => col(name);
export const aliased = <N extends string>(name: N) => col("qty").alias(name);
export const summed = <N extends string>(name: N) => col(name).sum().over("id");
export const trimmed = <N extends string>(name: N) => col(name).str.trim();
export const year = <N extends string>(name: N) => col(name).dt.year();
export const filled = <N extends string>(name: N) => col(name).fillNull(0).cast("f64");
export const chosen = <N extends string>(name: N) => when(col(name).gt(1)).then(1).otherwise(0);
export const first = <N extends string>(name: N) => tf.coalesce(col(name), 0);
export const across = <N extends string>(name: N) => tf.sumHorizontal(col(name), col("qty"));
export const packed = <N extends string>(name: N) => tf.struct(col(name), col("qty"));
export const loose = (value: Expr) => value.add(1);

// Functions and members that a module passes on as they are.
export const { allHorizontal, anyHorizontal, coalesce, concatStr, configure, enumOf, len } = tf;
export const { maxHorizontal, minHorizontal, struct, structOf, sumHorizontal } = tf;
export const functions = { col, compile, expr, frame, lit, schema, when, fromZod, toZod };
export const files = { ...io };
export const { fromRows, fromColumns, check } = Orders;

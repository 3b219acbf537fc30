import { col } from "typeframe";
import * as lib from "./library.js";

export const piped: { size: unknown; total: "f64?" } = lib.orders.pipe(lib.withTotal).dtypes;
export const total: number | undefined = lib.report.run(lib.orders).toRows()[0]?.total;
export const doubled: "f64" = lib.orders.select(lib.doubled("price")).dtypes.price;
export const many: "str?" = lib.orders.select({ x: lib.conditional }).dtypes.x;
export const note: "str?" = lib.Checked.dtypes.note;
// @ts-expect-error
lib.inferred.select(lib.free);
// @ts-expect-error
lib.orders.select(col("qty").add(col("size")));
// @ts-expect-error
lib.c("size").eq("XL");
// @ts-expect-error
lib.grouped.agg("price");

import * as arrow from "@uwdata/flechette";
import pl from "nodejs-polars";
import { type BaseDtype, type Dtype, kindOf } from "../../src/core/dtype.js";
import { type Scalar, toInteger } from "../../src/core/scalar.js";
import { isList } from "../../src/plan/items.js";

// Values cross through Arrow IPC: the bindings' own conversions round i64, and lose bigints beside nulls.

export interface ScalarColumn {
  readonly dtype: BaseDtype;
  readonly values: readonly Scalar[];
}

const NATIVE = { f64: arrow.float64(), str: arrow.utf8(), bool: arrow.bool() } as Record<
  string,
  arrow.DataType
>;

const TIMES = { date: pl.Date, datetime: pl.Datetime("us"), duration: pl.Duration("us") } as Record<
  string,
  pl.DataType
>;

function arrowType(dtype: Dtype): arrow.DataType {
  return isList(dtype) ? arrow.list(arrowType(dtype.item)) : (NATIVE[kindOf(dtype)] ?? arrow.int64());
}

function toArrow(value: Scalar, dtype: Dtype): unknown {
  if (value === null || NATIVE[kindOf(dtype)]) return value;
  return isList(dtype)
    ? (value as Scalar[]).map((item) => toArrow(item, dtype.item))
    : BigInt(value as number);
}

function fromArrow(value: unknown): Scalar {
  if (typeof value === "bigint") return toInteger(value);
  return typeof value === "object" && value !== null
    ? Array.from(value as unknown[], fromArrow)
    : (value as Scalar);
}

/** u32 becomes i64, since our arithmetic on it is that of i64, and an enum becomes its position. */
export function toPolars(columns: Readonly<Record<string, ScalarColumn>>): pl.DataFrame {
  const entries = Object.entries(columns);
  const built = entries.map(([name, { dtype, values }]) => [
    name,
    arrow.columnFromArray(
      values.map((value) => toArrow(value, dtype)),
      arrowType(dtype),
    ),
  ]);
  const bytes = arrow.tableToIPC(arrow.tableFromColumns(Object.fromEntries(built)), { format: "file" })!;
  const typed = entries.map(([name, { dtype }]) => {
    const type = TIMES[kindOf(dtype)];
    return type ? pl.col(name).cast(type) : pl.col(name);
  });
  return pl.readIPC(Buffer.from(bytes)).select(...typed);
}

/** The values of `expr` as our scalars of `dtype`. */
export function fromPolars(frame: pl.DataFrame, expr: pl.Expr, dtype: BaseDtype): Scalar[] {
  const plain = NATIVE[kindOf(dtype)] || isList(dtype) ? expr : expr.cast(pl.Int64);
  const bytes = frame.select(plain.alias("result")).writeIPC();
  return [...arrow.tableFromIPC(new Uint8Array(bytes), { useBigInt: true }).getChild("result")].map(
    fromArrow,
  );
}

import * as arrow from "@uwdata/flechette";
import pl from "nodejs-polars";
import { type BaseDtype, kindOf } from "../../src/core/dtype.js";
import { type Scalar, toInteger } from "../../src/core/scalar.js";

// Values cross through Arrow IPC: the bindings' own conversions round i64, and lose bigints beside nulls.

export interface ScalarColumn {
  readonly dtype: BaseDtype;
  readonly values: readonly Scalar[];
}

const NATIVE = { f64: arrow.float64(), str: arrow.utf8(), bool: arrow.bool() } as Record<
  string,
  arrow.DataType
>;

/** u32 becomes i64, since our arithmetic on it is that of i64, and an enum becomes its position. */
export function toPolars(columns: Readonly<Record<string, ScalarColumn>>): pl.DataFrame {
  const entries = Object.entries(columns);
  const built = entries.map(([name, { dtype, values }]) => {
    const type = NATIVE[kindOf(dtype)];
    const data = type ? values : values.map((value) => (value === null ? null : BigInt(value as number)));
    return [name, arrow.columnFromArray([...data], type ?? arrow.int64())];
  });
  const bytes = arrow.tableToIPC(arrow.tableFromColumns(Object.fromEntries(built)), { format: "file" })!;
  const typed = entries.map(([name, { dtype }]) => {
    if (dtype === "date") return pl.col(name).cast(pl.Date);
    return dtype === "datetime" ? pl.col(name).cast(pl.Datetime("us")) : pl.col(name);
  });
  return pl.readIPC(Buffer.from(bytes)).select(...typed);
}

/** The values of `expr` as our scalars of `dtype`. */
export function fromPolars(frame: pl.DataFrame, expr: pl.Expr, dtype: BaseDtype): Scalar[] {
  const plain = NATIVE[kindOf(dtype)] ? expr : expr.cast(pl.Int64);
  const bytes = frame.select(plain.alias("result")).writeIPC();
  const column = arrow.tableFromIPC(new Uint8Array(bytes), { useBigInt: true }).getChild("result");
  return [...column].map((value) => (typeof value === "bigint" ? toInteger(value) : (value as Scalar)));
}

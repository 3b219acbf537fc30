import { type BaseDtype, baseOf, type Dtype, isNullable, withNullability } from "../core/dtype.js";
import type { Scalar } from "../core/scalar.js";
import type { Options } from "../ops/parameter.js";
import type { OpName } from "../ops/table.js";

/**
 * An expression that has passed the checker, as plain data. Aliases are gone, and conversions are
 * explicit: under a common signature a call's operands already share a dtype, save that u32 and i64 mix freely,
 * and that an `exact` rule may hold integers beside floats or decimals, and differing scales or zones. A subtree that was shared still is.
 */
export type Checked = CheckedColumn | CheckedLiteral | CheckedCall;

/** Whether a value may be null. "ifEmpty" is null only in a frame of no rows, as a mean is. */
export type Nulls = "never" | "ifEmpty" | "maybe";

/** How many values it gives: one for all, one for each group, one for each row, or a number of its own. */
export type Length = "constant" | "scalar" | "rows" | "own";

export interface ExprType {
  readonly dtype: BaseDtype;
  readonly nulls: Nulls;
  readonly length: Length;
}

interface CheckedBase extends ExprType {
  readonly args: readonly Checked[];
}

export interface CheckedColumn extends CheckedBase {
  readonly kind: "column";
  readonly name: string;
}

export interface CheckedLiteral extends CheckedBase {
  readonly kind: "literal";
  readonly value: Scalar;
}

export interface CheckedCall extends CheckedBase {
  readonly kind: "call";
  readonly op: OpName;
  readonly options: Options;
}

/** A checked expression and the name of the column that it gives. */
export interface Output {
  readonly name: string;
  readonly expr: Checked;
}

export const NO_ARGS: readonly never[] = [];

export function nullsOfDtype(dtype: Dtype): Nulls {
  return isNullable(dtype) ? "maybe" : "never";
}

export function checkedColumn(name: string, dtype: Dtype): CheckedColumn {
  const nulls = nullsOfDtype(dtype);
  return { kind: "column", dtype: baseOf(dtype), nulls, length: "rows", args: NO_ARGS, name };
}

export function checkedLiteral(value: Scalar, dtype: Dtype): CheckedLiteral {
  const nulls = value === null ? "maybe" : nullsOfDtype(dtype);
  return { kind: "literal", dtype: baseOf(dtype), nulls, length: "constant", args: NO_ARGS, value };
}

export function checkedCall(
  op: OpName,
  args: readonly Checked[],
  options: Options,
  type: ExprType,
): CheckedCall {
  return { kind: "call", dtype: type.dtype, nulls: type.nulls, length: type.length, args, op, options };
}

/** A bare `null`, known by identity. The checker gives it its neighbour's dtype, so no engine sees it. */
export const UNTYPED_NULL: CheckedLiteral = Object.freeze(checkedLiteral(null, "bool"));

/** The dtype where there may be no rows, as in `select`. */
export function dtypeOf({ dtype, nulls }: ExprType): Dtype {
  return withNullability(dtype, nulls !== "never");
}

/** The dtype where every value belongs to at least one row, as in `withColumns` and `agg`. */
export function dtypeOverRows({ dtype, nulls }: ExprType): Dtype {
  return withNullability(dtype, nulls === "maybe");
}

const NULLS: readonly Nulls[] = ["never", "ifEmpty", "maybe"];

export function mostNull(operands: readonly ExprType[]): Nulls {
  let most = 0;
  for (const { nulls } of operands) most = Math.max(most, NULLS.indexOf(nulls));
  return NULLS[most];
}

export function leastNull(operands: readonly ExprType[]): Nulls {
  return NULLS.find((level) => operands.some(({ nulls }) => nulls === level))!;
}

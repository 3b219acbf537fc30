import { type BaseDtype, baseOf, type Dtype, isNullable, isOf, type StructDtype } from "../../core/dtype.js";
import type { Scalar } from "../../core/scalar.js";
import type { Dialect } from "../dialect.js";
import type { Sql } from "../sql.js";
import { isNotNull } from "../syntax.js";

/** An expression of SQL, and what is known of it. */
export interface Value {
  /** As its dtype is held. */
  readonly sql: Sql;
  readonly dtype: BaseDtype;
  readonly isNullable: boolean;
  /** The column of a table that `sql` converts. Only this can use an index. */
  readonly stored?: Sql | undefined;
  /** A decimal before the check that it fits 64 bits, which more arithmetic puts off until its own result. */
  readonly unchecked?: Sql | undefined;
  readonly constant?: Scalar | undefined;
  /** Whether it is a column that was computed, since the last fence, by something that can fail. */
  readonly mayFail?: boolean | undefined;
}

export function valueOf(sql: Sql, dtype: Dtype): Value {
  return { sql, dtype: baseOf(dtype), isNullable: isNullable(dtype) };
}

/** Another expression of the same dtype. */
export function like({ dtype, isNullable }: Value, sql: Sql): Value {
  return { sql, dtype, isNullable };
}

/** The cheapest form that tells values apart, and null from the rest. */
export function identityOf({ stored, sql }: Value): Sql {
  return stored ?? sql;
}

/** A number's or a date's cheapest form. Any two of those compare truly, whatever their SQL types. */
export function comparable(value: Value): Sql {
  const isPlain = isOf(value.dtype, "number") || isOf(value.dtype, "decimal");
  return value.unchecked ?? (isPlain ? identityOf(value) : value.sql);
}

/** Null where it is never null. */
export function isPresent(value: Value): Sql | null {
  return value.isNullable ? isNotNull(value.unchecked ?? identityOf(value)) : null;
}

export function fieldsOf({ sql, dtype, isNullable: mayBeNull }: Value, { types }: Dialect): Value[] {
  return Object.values((dtype as StructDtype).fields).map((field, position) => ({
    sql: types.field(sql, dtype as StructDtype, position),
    dtype: baseOf(field),
    isNullable: mayBeNull || isNullable(field),
  }));
}

/** Whether a dtype, or any inside it, passes a test. */
export function holds(dtype: Dtype, test: (dtype: Dtype) => boolean): boolean {
  if (test(dtype)) return true;
  if (typeof dtype === "string" || dtype.kind === "enum") return false;
  return (dtype.kind === "list" ? [dtype.item] : Object.values(dtype.fields)).some((inner) =>
    holds(inner, test),
  );
}

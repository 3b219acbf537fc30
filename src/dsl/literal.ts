import { describeValue } from "../core/describe-value.js";
import { type Dtype, isOf, withNullability } from "../core/dtype.js";
import { SchemaError } from "../core/errors.js";
import { isDate } from "../core/is-date.js";
import { dtypeOfValue, expectation, scalarParser } from "../core/js-values.js";
import { MILLIS_PER_DAY } from "../core/time.js";
import { type CheckedLiteral, checkedLiteral, UNTYPED_NULL } from "../plan/checked.js";

/** A JavaScript value as a literal of the dtype that it has by itself. Its twin is `types/literal.ts`. */
export function literalOf(value: unknown): CheckedLiteral {
  if (value === null) return UNTYPED_NULL;
  const dtype = dtypeOfValue(value);
  if (dtype !== undefined) return pinnedLiteral(value, dtype);
  const hint = Array.isArray(value) ? ": a list needs its dtype, as in lit([], listOf('str'))" : "";
  throw new SchemaError(
    `expected an expression, a number, a string, a boolean, a Date or null, not ${describeValue(value)}${hint}`,
  );
}

export function pinnedLiteral(value: unknown, dtype: Dtype): CheckedLiteral {
  // As a cast does, and so that `lit(new Date(), "date")` is today in UTC.
  const isInstant = isDate(value) && isOf(dtype, "date");
  const given = isInstant ? new Date(Math.floor(value.getTime() / MILLIS_PER_DAY) * MILLIS_PER_DAY) : value;
  const scalar = scalarParser(value === null ? withNullability(dtype, true) : dtype)(given);
  if (scalar !== undefined) return checkedLiteral(scalar, dtype);
  throw new SchemaError(`the literal ${describeValue(value)} does not fit: ${expectation(dtype, value)}`);
}

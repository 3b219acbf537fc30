import { describeValue } from "../core/describe-value.js";
import { baseOf, type Fields, isNullable, isOf } from "../core/dtype.js";
import { SchemaError } from "../core/errors.js";
import { dtypeOfValue } from "../core/js-values.js";
import { isPlainObject } from "../core/records.js";
import { literalNode } from "../plan/build-expr.js";
import type { PrecisionOptions } from "../types/signatures.js";
import { Expression } from "./expression.js";
import { invoke } from "./invoke.js";
import { pinnedLiteral } from "./literal.js";
import { scopeOf } from "./scope.js";

// The verbs that are one expression for each column.

const { col } = scopeOf(null);

/** @param dtypes one for all columns, or an object with one for each that changes */
export function castsOf(
  dtypes: unknown,
  options: PrecisionOptions | undefined,
  fields: Fields,
): Expression[] {
  const entries = isPlainObject(dtypes)
    ? Object.entries(dtypes)
    : [...fields.keys()].map((name) => [name, dtypes] as const);
  return entries.map(([name, dtype]) => invoke("cast", [col(name), dtype, options]));
}

/** The kinds of column that each sort of value fills. The compiler reads this too. */
export const FILLED_BY = {
  i64: ["number", "decimal"],
  f64: ["number", "decimal"],
  str: ["str"],
  bool: ["bool"],
  datetime: ["datetime"],
} as const;

/** @param given one value for the nullable columns of its sort, or an object with a value or an expression for each */
export function fillsOf(given: unknown, fields: Fields): Expression[] {
  const fill = (name: string, value: unknown): Expression => invoke("fillNull", [col(name), value]);
  if (isPlainObject(given)) return Object.entries(given).map(([name, value]) => fill(name, value));
  const sort = dtypeOfValue(given) as keyof typeof FILLED_BY | undefined;
  if (sort === undefined) {
    throw new SchemaError(
      `fillNull takes a value, or an object with one for each column, not ${describeValue(given)}`,
    );
  }
  return [...fields]
    .filter(([, dtype]) => isNullable(dtype) && FILLED_BY[sort].some((kinds) => isOf(dtype, kinds)))
    .map(([name, dtype]) =>
      fill(
        name,
        isOf(dtype, "decimal") ? new Expression(literalNode(pinnedLiteral(given, baseOf(dtype)))) : given,
      ),
    );
}

import { isOf, scaleOf } from "../../core/dtype.js";
import type { Context } from "../expressions/context.js";
import type { Reducer } from "../expressions/group.js";
import { type Sql, sql } from "../sql.js";
import { cases, cast, FALSE, iff, NULL, onlyIf, TRUE } from "../syntax.js";
import { asFloat } from "../values/compare.js";
import { float } from "../values/literals.js";
import { isPresent, like, type Value } from "../values/value.js";
import { asDecimal, decimalOperand, nearestMicros, nearestQuotient, wideType } from "./exact.js";
import type { Result } from "./operation.js";

// The aggregates that a group, a sliding window and a list all compute in the same way.

/** Null or zero where there are no values, and past 64 bits where the total is. */
function wideSum(x: Value, values: Reducer, { dialect }: Context): Sql {
  if (x.dtype === "f64") return values.sum(x.sql, dialect.types.typeOf("f64"));
  if (isOf(x.dtype, "decimal")) return values.sum(decimalOperand(x, dialect), wideType(scaleOf(x.dtype)));
  return values.sum(
    x.dtype === "bool" ? cast(x.sql, "INTEGER") : dialect.numbers.summand(x.sql),
    wideType(0),
  );
}

export function total(x: Value, values: Reducer, context: Context): Result {
  const sum = sql`coalesce(${wideSum(x, values, context)}, 0)`;
  if (isOf(x.dtype, "decimal")) return asDecimal(sum, context);
  return x.dtype === "f64" ? sum : cast(sum, "BIGINT");
}

export function mean(x: Value, values: Reducer, context: Context): Sql {
  const [sum, count] = [wideSum(x, values, context), sql`nullif(${values.count(x)}, 0)`];
  if (x.dtype === "duration") return nearestQuotient(sum, count, context);
  return sql`${x.dtype === "f64" ? sum : cast(sum, context.dialect.types.typeOf("f64"))} / ${count}`;
}

/** Skips NaN unless nothing else is left. */
export function extreme(name: "min" | "max", x: Value, values: Reducer, { dialect }: Context): Sql {
  const { numbers } = dialect;
  if (x.dtype !== "f64" || (name === "min" && numbers.ordersNaN)) return values.extreme(name, x);
  const ofNumbers = values.where(sql`NOT ${numbers.isNaN(x.sql)}`).extreme(name, x);
  return sql`coalesce(${ofNumbers}, ${onlyIf(sql`${values.count(x)} > 0`, float(NaN, dialect))})`;
}

export const any = (x: Value, values: Reducer): Sql => sql`coalesce(${values.extreme("max", x)}, ${FALSE})`;
export const all = (x: Value, values: Reducer): Sql => sql`coalesce(${values.extreme("min", x)}, ${TRUE})`;

export function variance(
  x: Value,
  values: Reducer,
  { dialect, options }: Context<{ readonly ddof: number }>,
): Sql {
  const number = asFloat(x, dialect);
  const finite = x.dtype === "f64" ? values.where(dialect.numbers.isFinite(x.sql)) : values;
  const count = values.count(x);
  return cases(
    [
      [sql`${count} <= ${options.ddof}`, NULL],
      finite === values ? null : [sql`${finite.count(x)} < ${count}`, float(NaN, dialect)],
    ],
    sql`${finite.variance(number.sql)} * ${count} / (${count} - ${options.ddof})`,
  );
}

export function deviation(x: Value, values: Reducer, context: Context<{ readonly ddof: number }>): Sql {
  const root = sql`sqrt(${variance(x, values, context)})`;
  return x.dtype === "duration" ? nearestMicros(root, context) : root;
}

export type Interpolation = "nearest" | "lower" | "higher" | "midpoint" | "linear";

/** The places, from 1, of the two values that a quantile lies between, and how far it is from the first. */
export function placesOfQuantile(
  count: Sql,
  fraction: Sql,
  method: Interpolation,
): { below: Sql; above: Sql; share: Sql | null } {
  const position = sql`(${count} - 1) * ${fraction}`;
  const [floor, ceiling] = [sql`floor(${position})`, sql`ceil(${position})`];
  const nearest = iff(sql`${position} - ${floor} >= 0.5e0`, ceiling, floor);
  const below = { nearest, lower: floor, higher: ceiling, midpoint: floor, linear: floor }[method];
  const share = {
    nearest: null,
    lower: null,
    higher: null,
    midpoint: sql`0.5e0`,
    linear: sql`${position} - ${floor}`,
  }[method];
  return { below: cast(sql`${below} + 1`, "BIGINT"), above: cast(sql`${ceiling} + 1`, "BIGINT"), share };
}

/** What a quantile is taken of: floats, or durations. */
export function measured(x: Value, { dialect }: Context): Value {
  return x.dtype === "duration" ? x : asFloat(x, dialect);
}

/** A share of the way from one float or duration to another. */
export function between(lower: Value, upper: Sql, share: Sql, context: Context): Sql {
  const { dialect } = context;
  const [a, b] = [lower, like(lower, upper)].map((value) => asFloat(value, dialect).sql);
  const gap = sql`${b} - ${a}`;
  const mixed = iff(
    dialect.numbers.isFinite(gap),
    sql`${a} + ${gap} * ${share}`,
    sql`${a} * (1 - ${share}) + ${b} * ${share}`,
  );
  const unequal = onlyIf(sql`${lower.sql} <> ${upper}`, mixed);
  const result = lower.dtype === "f64" ? mixed : nearestMicros(unequal, context);
  return iff(sql`${lower.sql} = ${upper}`, lower.sql, result);
}

export function present<Values extends { where(condition: Sql | null): Values }>(
  x: Value,
  values: Values,
): Values {
  return values.where(isPresent(x));
}

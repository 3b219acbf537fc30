import { decimalToText } from "../../core/decimal.js";
import { type Dtype, isOf, scaleOf } from "../../core/dtype.js";
import type { Rounding } from "../../core/rounding.js";
import { I64_MAX, I64_MIN, type Integer } from "../../core/scalar.js";
import type { Dialect } from "../dialect.js";
import type { Context } from "../expressions/context.js";
import { raw, type Sql, sql } from "../sql.js";
import { and, cases, cast, iff } from "../syntax.js";
import { float, narrowDecimal } from "../values/literals.js";
import { identityOf, type Value } from "../values/value.js";

// Integers and decimals, which are exact or an error.

/** A decimal of our own, which is written in place. */
export function exactly(units: Integer, scale = 0): Sql {
  return raw(decimalToText(units, scale));
}

/** The widest decimal that every database has. */
export function wideType(scale: number): string {
  return `DECIMAL(38, ${scale})`;
}

/** A decimal or an integer, as an operand of decimal arithmetic. */
export function decimalOperand(value: Value, { numbers }: Dialect): Sql {
  const { constant, dtype, unchecked } = value;
  if (unchecked !== undefined) return unchecked;
  if (constant !== undefined && constant !== null) return narrowDecimal(constant as Integer, 0);
  return isOf(dtype, "decimal") ? numbers.decimalOperand(identityOf(value), scaleOf(dtype)) : value.sql;
}

export function isBeyond64Bits(x: Sql, dtype: Dtype): Sql {
  return sql`${x} NOT BETWEEN ${exactly(I64_MIN, scaleOf(dtype))} AND ${exactly(I64_MAX, scaleOf(dtype))}`;
}

/** A decimal of any precision, as the result. */
export function asDecimal(
  unchecked: Sql,
  { dtype, dialect, fail }: Context,
): Pick<Value, "sql" | "unchecked"> {
  const held = cast(unchecked, dialect.types.typeOf(dtype));
  return {
    unchecked,
    sql: iff(isBeyond64Bits(unchecked, dtype), fail("the result overflows 64 bits"), held),
  };
}

/** A decimal at this many digits after its point. Its scale may then be any. */
export function roundDecimal(value: Sql, scale: number, digits: number, rounding: Rounding): Sql {
  if (digits >= scale) return value;
  const x = cast(value, wideType(scale));
  const step = exactly(1, digits);
  const truncated = sql`${x} - ${x} % ${step}`;
  switch (rounding) {
    case "halfAwayFromZero":
      return sql`round(${x}, ${digits})`;
    case "halfToEven":
      return iff(
        sql`abs(${x} % ${exactly(2, digits)}) = ${exactly(5, digits + 1)}`,
        truncated,
        sql`round(${x}, ${digits})`,
      );
    case "floor":
      return sql`floor(${x})`;
    case "ceil":
      return sql`ceil(${x})`;
    case "trunc":
      return truncated;
  }
}

/** The remainder, from 0 up, of division by a positive integer. */
export function floorMod(x: Sql, divisor: Sql | number): Sql {
  return sql`(${x} % ${divisor} + ${divisor}) % ${divisor}`;
}

export function floorDiv(x: Sql, divisor: number, { numbers }: Dialect): Sql {
  return divisor === 1 ? x : numbers.quotient(sql`${x} - ${floorMod(x, divisor)}`, sql`${divisor}`);
}

/** The integer nearest to a quotient, half to even. Either operand may be a decimal with no fraction. */
export function nearestQuotient(dividend: Sql, divisor: Sql, { dialect, share }: Context): Sql {
  const rest = share(sql`${dividend} % ${divisor}`);
  const truncated = share(dialect.numbers.quotient(sql`${dividend} - ${rest}`, divisor));
  const over = sql`abs(${rest}) - (abs(${divisor}) - abs(${rest}))`;
  const isAway = sql`${over} > 0 OR ${and(sql`${over} = 0`, sql`${truncated} % 2 <> 0`)}`;
  return cast(
    sql`${truncated} + ${iff(isAway, sql`CAST(sign(${rest}) * sign(${divisor}) AS BIGINT)`, sql`0`)}`,
    "BIGINT",
  );
}

/** A float of microseconds as a duration. Past 2^52 a float cannot tell which microsecond is nearest. */
export function nearestMicros(micros: Sql, { dialect, share, fail }: Context): Sql {
  const x = share(micros);
  return cases([
    [sql`abs(${x}) < ${float(2 ** 52, dialect)}`, cast(dialect.numbers.roundHalfEven(x), "BIGINT")],
    [sql`${x} IS NOT NULL`, fail("the result is not finite, or is past 2^52 microseconds", "duration")],
  ]);
}

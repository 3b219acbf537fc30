import { isOf, kindOf, scaleOf } from "../../core/dtype.js";
import { MICROS_PER_DAY } from "../../core/time.js";
import type { Context } from "../expressions/context.js";
import { joined, type Sql, sql } from "../sql.js";
import { and, cases, cast, iff, infix, onlyIf, or } from "../syntax.js";
import { asFloat, compare } from "../values/compare.js";
import { float, literal } from "../values/literals.js";
import { comparable, isPresent, type Value } from "../values/value.js";
import { asDecimal, decimalOperand, exactly, nearestMicros, nearestQuotient } from "./exact.js";
import type { Result, RowOperation, Translations } from "./operation.js";

/** Of numbers, decimals or durations that the checker has brought together. */
function plainly(a: Value, operator: string, b: Value, context: Context): Result {
  if (!isOf(context.dtype, "decimal")) return infix(a.sql, operator, b.sql);
  return asDecimal(
    infix(decimalOperand(a, context.dialect), operator, decimalOperand(b, context.dialect)),
    context,
  );
}

function moved(time: Value, sign: "+" | "-", by: Value, { dialect, fail }: Context): Sql {
  const signed = (amount: Sql): Sql => (sign === "+" ? amount : sql`- ${amount}`);
  if (time.dtype !== "date") return dialect.time.plusMicros(time.sql, signed(by.sql));
  const date = dialect.time.plusDays(
    time.sql,
    signed(dialect.numbers.quotient(by.sql, sql`${MICROS_PER_DAY}`)),
  );
  if (by.constant !== undefined && Number(by.constant) % MICROS_PER_DAY === 0) return date;
  const hasTime = and(sql`${by.sql} % ${MICROS_PER_DAY} <> 0`, isPresent(time));
  return iff(hasTime, fail("the duration is not whole days, so cast the date to datetime first"), date);
}

export const subtract: RowOperation = ([a, b], context) => {
  const { types } = context.dialect;
  if (!isOf(a.dtype, "instant")) return plainly(a, "-", b, context);
  if (b.dtype === "duration") return moved(a, "-", b, context);
  if (a.dtype === "date") return sql`(${types.daysOf(a.sql)} - ${types.daysOf(b.sql)}) * ${MICROS_PER_DAY}`;
  return sql`${types.microsOf(a.sql)} - ${types.microsOf(b.sql)}`;
};

/** Of floats, where a divisor that cannot be zero needs no repair. */
export function divide(a: Value, b: Value, { dialect }: Context): Sql {
  const [x, y] = [asFloat(a, dialect).sql, asFloat(b, dialect).sql];
  return b.constant !== undefined && Number(b.constant) !== 0
    ? sql`${x} / ${y}`
    : dialect.numbers.divide(x, y);
}

/** Both come to one scale before the only division, so that 0.30 / 0.1 is 3. */
function divideDecimals(a: Value, b: Value, { dialect, share }: Context): Sql {
  const unit = exactly(10n ** BigInt(Math.max(scaleOf(a.dtype), scaleOf(b.dtype))));
  const [x, y] = [a, b].map((value) => {
    const exact = cast(value.sql, `DECIMAL(19, ${scaleOf(value.dtype)})`);
    return share(cast(sql`${exact} * CAST(${unit} AS DECIMAL(19, 0))`, dialect.types.typeOf("f64")));
  });
  return dialect.numbers.divide(x, y);
}

function divideDuration(a: Value, b: Value, context: Context): Sql {
  if (b.dtype === "f64") return nearestMicros(divide(a, b, context), context);
  const quotient = nearestQuotient(a.sql, sql`nullif(${b.sql}, 0)`, context);
  return iff(
    and(sql`${b.sql} = 0`, isPresent(a)),
    context.fail("a duration cannot be divided by zero"),
    quotient,
  );
}

/** SQL rounds towards zero, which is one too high where this holds. */
function isBelowZero(a: Value, b: Value, divisor: Sql): Sql {
  if (Number(b.constant) > 0) return sql`${a.sql} % ${divisor} < 0`;
  return and(sql`${remainder(a, b, divisor)} <> 0`, sql`(${a.sql} < 0) <> (${b.sql} < 0)`);
}

/** The least i64 over -1 overflows, though its remainder is 0. */
function remainder(a: Value, b: Value, divisor: Sql): Sql {
  return sql`${a.sql} % ${Number(b.constant) > 0 ? divisor : iff(sql`${b.sql} = -1`, sql`1`, divisor)}`;
}

const nonZero = (b: Value): Sql => (Number(b.constant) > 0 ? b.sql : sql`nullif(${b.sql}, 0)`);

function integerPower(base: Value, exponent: Value, { dialect, fail }: Context): Sql {
  const times = Number(exponent.constant ?? NaN);
  if (times >= 1 && times <= 4)
    return joined(
      Array.from({ length: times }, () => sql`${base.sql}`),
      " * ",
    );
  // Past 64 only its parity matters.
  const least = iff(sql`${exponent.sql} > 64`, sql`64 + ${exponent.sql} % 2`, exponent.sql);
  const negative = fail("the exponent is negative, so cast the base to f64");
  const power = iff(sql`${exponent.sql} < 0`, negative, dialect.numbers.integerPower(base.sql, least));
  return onlyIf(
    base.isNullable || exponent.isNullable ? and(isPresent(base), isPresent(exponent)) : null,
    power,
  );
}

export const arithmetic = {
  add([a, b], context) {
    if (a.dtype === "str") return sql`${a.sql} || ${b.sql}`;
    if (isOf(a.dtype, "instant")) return moved(a, "+", b, context);
    return isOf(b.dtype, "instant") ? moved(b, "+", a, context) : plainly(a, "+", b, context);
  },
  sub: subtract,
  mul([a, b], context) {
    if (context.dtype !== "duration" || (a.dtype !== "f64" && b.dtype !== "f64"))
      return plainly(a, "*", b, context);
    return nearestMicros(
      sql`${asFloat(a, context.dialect).sql} * ${asFloat(b, context.dialect).sql}`,
      context,
    );
  },
  div([a, b], context) {
    if (context.dtype === "duration") return divideDuration(a, b, context);
    return isOf(a.dtype, "decimal") || isOf(b.dtype, "decimal")
      ? divideDecimals(a, b, context)
      : divide(a, b, context);
  },
  floorDiv([a, b], context) {
    if (a.dtype === "f64") return sql`floor(${divide(a, b, context)})`;
    const truncated = context.dialect.numbers.quotient(a.sql, nonZero(b));
    return sql`${truncated} - ${iff(isBelowZero(a, b, nonZero(b)), sql`1`, sql`0`)}`;
  },
  mod([a, b], context) {
    if (a.dtype === "f64") return sql`${a.sql} - ${b.sql} * floor(${divide(a, b, context)})`;
    return sql`${remainder(a, b, nonZero(b))} + ${iff(isBelowZero(a, b, nonZero(b)), b.sql, sql`0`)}`;
  },
  pow([base, exponent], context) {
    if (base.dtype !== "f64") return integerPower(base, exponent, context);
    if (exponent.constant === 2) return sql`${base.sql} * ${base.sql}`;
    return context.dialect.numbers.power(base.sql, exponent.sql);
  },
  neg: ([x], context) =>
    isOf(x.dtype, "decimal")
      ? asDecimal(sql`- ${decimalOperand(x, context.dialect)}`, context)
      : sql`- ${x.sql}`,
  abs: ([x], context) =>
    isOf(x.dtype, "decimal")
      ? asDecimal(sql`abs(${decimalOperand(x, context.dialect)})`, context)
      : sql`abs(${x.sql})`,
  sign([x], { dialect }) {
    if (x.dtype !== "f64") return cast(sql`sign(${comparable(x)})`, "BIGINT");
    const isItself = or(sql`${x.sql} = 0`, dialect.numbers.isNaN(x.sql));
    return iff(isItself, x.sql, cast(sql`sign(${x.sql})`, dialect.types.typeOf("f64")));
  },
  clip([x, low, high], { dialect }) {
    const passes = (operator: "<" | ">", bound: Value): Sql => {
      const test = compare(x, operator, bound, dialect);
      // NaN is within any bounds, and as a bound it is none.
      return x.dtype === "f64"
        ? and(test, sql`NOT ${dialect.numbers.isNaN(operator === ">" ? x.sql : bound.sql)}`)
        : test;
    };
    return cases(
      [
        [passes("<", low), low.sql],
        [passes(">", high), high.sql],
      ],
      x.sql,
    );
  },
  sumHorizontal(operands, context) {
    const { dialect } = context;
    const terms = operands.map((value) => {
      if (value.dtype === "bool") return cast(iff(value.sql, sql`1`, sql`0`), "BIGINT");
      const term = isOf(value.dtype, "decimal") ? decimalOperand(value, dialect) : value.sql;
      return value.isNullable ? sql`coalesce(${term}, 0)` : term;
    });
    // Only the total has to fit.
    const isWide = terms.length > 2 && (context.dtype === "i64" || context.dtype === "duration");
    const total = terms.reduce(
      (sum, term, i) => sql`${isWide && i === 1 ? cast(sum, dialect.numbers.wideInteger) : sum} + ${term}`,
    );
    if (kindOf(context.dtype) === "decimal") return asDecimal(total, context);
    return isWide ? cast(total, "BIGINT") : total;
  },
  meanHorizontal(operands, { dialect }) {
    const zero = literal(0, "f64", dialect).sql;
    const terms = operands.map((value) => sql`coalesce(${asFloat(value, dialect).sql}, ${zero})`);
    const counts = operands.map((value) =>
      value.isNullable ? iff(isPresent(value)!, sql`1`, sql`0`) : sql`1`,
    );
    return sql`${joined([float(0, dialect), ...terms], " + ")} / nullif(${joined(counts, " + ")}, 0)`;
  },
} satisfies Translations;

import { isOf, scaleOf } from "../../core/dtype.js";
import type { Rounding } from "../../core/rounding.js";
import type { Dialect } from "../dialect.js";
import type { Context } from "../expressions/context.js";
import { type Sql, sql } from "../sql.js";
import { call, cases, iff, isNotNull, onlyIf } from "../syntax.js";
import { asFloat } from "../values/compare.js";
import { float, literal } from "../values/literals.js";
import type { Value } from "../values/value.js";
import { asDecimal, roundDecimal } from "./exact.js";
import type { Result, RowOperation, Translations } from "./operation.js";

// SQL raises an error outside a function's domain, where we give NaN.

function real(write: (x: Sql, dialect: Dialect) => Sql): RowOperation {
  return ([x], { dialect }) => write(asFloat(x, dialect).sql, dialect);
}

function within(isInDomain: (x: Sql, dialect: Dialect) => Sql, name: string): RowOperation {
  return real((x, dialect) =>
    cases([
      [isInDomain(x, dialect), call(name, x)],
      [isNotNull(x), float(NaN, dialect)],
    ]),
  );
}

const isFinite = (x: Sql, { numbers }: Dialect): Sql => numbers.isFinite(x);
const isUpToOne = (x: Sql): Sql => sql`abs(${x}) <= 1`;

function logarithm(name: "ln" | "log10", x: Sql, dialect: Dialect): Sql {
  return cases(
    [
      [sql`${x} < 0`, float(NaN, dialect)],
      [sql`${x} = 0`, float(-Infinity, dialect)],
    ],
    call(name, x),
  );
}

function rounded(x: Value, digits: number, rounding: Rounding, context: Context, ofFloat: () => Sql): Result {
  if (x.dtype === "f64") return ofFloat();
  if (digits >= scaleOf(x.dtype) || !isOf(x.dtype, "decimal")) return x.sql;
  return asDecimal(context.share(roundDecimal(x.sql, scaleOf(x.dtype), digits, rounding)), context);
}

function roundHalfAway(x: Sql, { numbers }: Dialect): Sql {
  const whole = numbers.truncate(x);
  return iff(sql`abs(${x} - ${whole}) >= 0.5e0`, sql`${whole} + sign(${x})`, whole);
}

export const math = {
  round([x], context) {
    const { dialect, options, share } = context;
    const toWhole = (y: Sql): Sql =>
      options.mode === "halfToEven" ? dialect.numbers.roundHalfEven(y) : roundHalfAway(y, dialect);
    return rounded(x, options.decimals, options.mode, context, () => {
      const scale = Number(`1e${options.decimals}`);
      if (scale === 1 || scale === Infinity) return scale === 1 ? toWhole(x.sql) : x.sql;
      // A float that is too large to scale has no fraction.
      const fits = sql`abs(${x.sql}) < ${float(Number.MAX_VALUE / scale, dialect)}`;
      const scaled = share(onlyIf(fits, sql`${x.sql} * ${float(scale, dialect)}`));
      return sql`coalesce(${toWhole(scaled)} / ${float(scale, dialect)}, ${x.sql})`;
    });
  },
  floor: ([x], context) => rounded(x, 0, "floor", context, () => sql`floor(${x.sql})`),
  ceil: ([x], context) => rounded(x, 0, "ceil", context, () => sql`ceil(${x.sql})`),
  sqrt: real((x, dialect) => iff(sql`${x} < 0`, float(NaN, dialect), sql`sqrt(${x})`)),
  cbrt: real((x) => sql`cbrt(${x})`),
  exp: real((x, { numbers }) => numbers.exp(x)),
  log([x], { dialect, options: { base }, share }) {
    const natural = logarithm("ln", asFloat(x, dialect).sql, dialect);
    if (base === null) return natural;
    const divisor = literal(Math.log(base), "f64", dialect).sql;
    return base === 1 ? dialect.numbers.divide(share(natural), divisor) : sql`${natural} / ${divisor}`;
  },
  log10: real((x, dialect) => logarithm("log10", x, dialect)),
  // The quotient makes up for what `1 + x` rounds off.
  log1p: real((x, dialect) =>
    cases(
      [
        [sql`1 + ${x} = 1`, x],
        [sql`abs(${x}) < 0.5e0`, sql`ln(1 + ${x}) * ${x} / (1 + ${x} - 1)`],
      ],
      logarithm("ln", sql`1 + ${x}`, dialect),
    ),
  ),
  sin: within(isFinite, "sin"),
  cos: within(isFinite, "cos"),
  tan: within(isFinite, "tan"),
  arcsin: within(isUpToOne, "asin"),
  arccos: within(isUpToOne, "acos"),
  arctan: real((x) => sql`atan(${x})`),
} satisfies Translations;

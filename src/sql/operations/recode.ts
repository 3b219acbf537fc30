import { type EnumDtype, isOf } from "../../core/dtype.js";
import type { Scalar } from "../../core/scalar.js";
import type { Context } from "../expressions/context.js";
import type { Sql } from "../sql.js";
import { type Arm, cases, isNotNull, isNull } from "../syntax.js";
import { compare, isAmong } from "../values/compare.js";
import { literal, textLiteral } from "../values/literals.js";
import type { Value } from "../values/value.js";
import type { Translations } from "./operation.js";

interface Pairs {
  readonly old: readonly Scalar[];
  readonly new: readonly Scalar[];
}

/** One arm for each new value. */
function armsOf(x: Value, { dialect, dtype, options }: Context<Pairs>): Arm[] {
  const olds = new Map<Scalar, Scalar[]>();
  const arms: Arm[] = [];
  options.old.forEach((old, i) => {
    const fresh = options.new[i];
    if (old === null) arms.push([isNull(x.sql), literal(fresh, dtype, dialect).sql]);
    // A Map takes -0 for 0.
    else if (Object.is(fresh, -0))
      arms.push([isAmong(x, [old], dialect), literal(fresh, dtype, dialect).sql]);
    else olds.set(fresh, [...(olds.get(fresh) ?? []), old]);
  });
  for (const [fresh, members] of olds)
    arms.push([isAmong(x, members, dialect), literal(fresh, dtype, dialect).sql]);
  return arms;
}

export const recode = {
  cut([x], { dialect, dtype, options: { breaks, labels, leftClosed } }) {
    const label = (i: number): Sql =>
      textLiteral(isOf(dtype, "enum") ? (dtype as EnumDtype).values[i] : labels![i], dialect);
    const limitOf = (limit: Scalar): Value =>
      literal(
        limit,
        isOf(x.dtype, "number") ? (typeof limit === "bigint" ? "i64" : "f64") : x.dtype,
        dialect,
      );
    const arms = breaks.map((limit, i): Arm => [
      compare(x, leftClosed ? "<" : "<=", limitOf(limit), dialect),
      label(i),
    ]);
    return cases([...arms, [isNotNull(x.sql), label(breaks.length)]]);
  },
  replace: ([x], context) => cases(armsOf(x, context), x.sql),
  replaceStrict([x], context) {
    const { dialect, dtype, options, fail } = context;
    if (options.default !== null)
      return cases(armsOf(x, context), literal(options.default.value, dtype, dialect).sql);
    return cases([
      ...armsOf(x, context),
      [isNotNull(x.sql), fail("a value has no replacement, and there is no default")],
    ]);
  },
} satisfies Translations;

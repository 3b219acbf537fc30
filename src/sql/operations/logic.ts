import { isOf } from "../../core/dtype.js";
import { U32_MAX } from "../../core/scalar.js";
import { holdsEnd, holdsStart } from "../../core/span.js";
import type { Dialect } from "../dialect.js";
import type { Context } from "../expressions/context.js";
import { type Sql, sql } from "../sql.js";
import { and, type Arm, cases, FALSE, iff, isNotNull, isNull, onlyIf, or, TRUE } from "../syntax.js";
import { compare, isAmong, isSame, type Operator } from "../values/compare.js";
import { float } from "../values/literals.js";
import { identityOf, isPresent, type Value } from "../values/value.js";
import { asDecimal, decimalOperand } from "./exact.js";
import type { Result, RowOperation, Translations } from "./operation.js";

const comparing =
  (operator: Operator): RowOperation =>
  ([a, b], { dialect }) =>
    compare(a, operator, b, dialect);

function boolOrBits(name: "and" | "or" | "xor", ofBools: (a: Sql, b: Sql) => Sql): RowOperation {
  return ([a, b], { dialect }) =>
    a.dtype === "bool" ? ofBools(a.sql, b.sql) : dialect.numbers.bitwise(name, a.sql, b.sql);
}

function floatTest(ofInteger: Sql, ofFloat: (x: Sql, dialect: Dialect) => Sql): RowOperation {
  return ([x], { dialect }) =>
    x.dtype === "f64" ? ofFloat(x.sql, dialect) : onlyIf(isPresent(x), ofInteger);
}

/** Picks among values. Where some are decimals that are yet to be checked, the check waits for the one that is picked. */
function picking(
  values: readonly Value[],
  context: Context,
  pick: (formOf: (value: Value) => Sql) => Sql,
): Result {
  const isPutOff = values.some(
    ({ unchecked, constant }) => unchecked !== undefined && constant === undefined,
  );
  return isPutOff
    ? asDecimal(
        pick((value) => decimalOperand(value, context.dialect)),
        context,
      )
    : pick((value) => value.sql);
}

const firstPresent: RowOperation = (operands, context) =>
  operands.length === 1
    ? operands[0].sql
    : picking(operands, context, (formOf) => sql`coalesce(${operands.map(formOf)})`);

/** Skips null, and NaN unless nothing else is left. */
function extremeOf(operator: "<" | ">"): RowOperation {
  return (operands, { dialect, share }) =>
    operands.reduce((best, next) => {
      const isNaN = (value: Value): Sql => dialect.numbers.isNaN(value.sql);
      const arms: (Arm | null)[] = [
        best.isNullable ? [isNull(best.sql), next.sql] : null,
        best.dtype === "f64" ? [isNaN(next), best.sql] : null,
        best.dtype === "f64" ? [and(isNaN(best), isPresent(next)), next.sql] : null,
        [compare(next, operator, best, dialect), next.sql],
      ];
      return {
        sql: share(cases(arms, best.sql)),
        dtype: best.dtype,
        isNullable: best.isNullable && next.isNullable,
      };
    }).sql;
}

export const logic = {
  eq: comparing("="),
  ne: comparing("<>"),
  gt: comparing(">"),
  ge: comparing(">="),
  lt: comparing("<"),
  le: comparing("<="),
  eqMissing: ([a, b], { dialect }) => isSame(a, b, dialect),
  neMissing: ([a, b], { dialect }) => sql`NOT ${isSame(a, b, dialect)}`,
  isIn: ([x], { dialect, options }) => isAmong(x, options.values, dialect),
  isBetween: ([x, low, high], { dialect, options: { closed } }) =>
    and(
      compare(x, holdsStart(closed) ? ">=" : ">", low, dialect),
      compare(x, holdsEnd(closed) ? "<=" : "<", high, dialect),
    ),

  and: boolOrBits("and", and),
  or: boolOrBits("or", or),
  xor: boolOrBits("xor", (a, b) => sql`${a} <> ${b}`),
  not: ([x]) =>
    x.dtype === "bool" ? sql`NOT ${x.sql}` : sql`${x.dtype === "u32" ? U32_MAX : -1} - ${x.sql}`,
  anyHorizontal: (operands) => or(...operands.map((value) => value.sql)),
  allHorizontal: (operands) => and(...operands.map((value) => value.sql)),
  minHorizontal: extremeOf("<"),
  maxHorizontal: extremeOf(">"),
  when: (operands, context) =>
    picking(
      operands.filter(({ dtype }) => isOf(dtype, "decimal")),
      context,
      (formOf) => {
        const arms = operands.flatMap((value, i): Arm[] =>
          i % 2 === 1 ? [[operands[i - 1].sql, formOf(value)]] : [],
        );
        return cases(arms, formOf(operands.at(-1)!));
      },
    ),

  isNull: ([x]) => isNull(identityOf(x)),
  isNotNull: ([x]) => isNotNull(identityOf(x)),
  isNaN: floatTest(FALSE, (x, { numbers }) => numbers.isNaN(x)),
  isNotNaN: floatTest(TRUE, (x, { numbers }) => sql`NOT ${numbers.isNaN(x)}`),
  isFinite: floatTest(TRUE, (x, { numbers }) => numbers.isFinite(x)),
  isInfinite: floatTest(FALSE, (x, dialect) => sql`abs(${x}) = ${float(Infinity, dialect)}`),
  fillNull: firstPresent,
  coalesce: firstPresent,
  fillNaN: ([x, fallback], { dialect }) =>
    x.dtype === "f64" ? iff(dialect.numbers.isNaN(x.sql), fallback.sql, x.sql) : x.sql,
} satisfies Translations;

import { type EnumDtype, isOf } from "../../core/dtype.js";
import type { Integer, Scalar } from "../../core/scalar.js";
import type { Dialect } from "../dialect.js";
import { bound, type Sql, sql } from "../sql.js";
import { and, cases, cast, FALSE, infix, isNull, isTrue, onlyIf, or, TRUE } from "../syntax.js";
import { commonTimeText, encode, float, listLiteral, literal, MOST_LISTED } from "./literals.js";
import { checkEquatable, ordinal } from "./order.js";
import { comparable, isPresent, like, type Value } from "./value.js";

// Comparisons with our results, written so that one of a stored column with a literal can use an index.

export type Operator = "=" | "<>" | "<" | "<=" | ">" | ">=";

const MIRRORED = { "=": "=", "<>": "<>", "<": ">", "<=": ">=", ">": "<", ">=": "<=" } as const;
const isEquality = (operator: Operator): boolean => operator === "=" || operator === "<>";
const isGiven = ({ constant }: Value): boolean => constant !== undefined && constant !== null;

export function compare(a: Value, operator: Operator, b: Value, dialect: Dialect): Sql {
  if (isGiven(a) && !isGiven(b)) return compare(b, MIRRORED[operator], a, dialect);
  if (!isOf(a.dtype, "ordered")) return compareNested(a, operator, b, dialect);
  if (a.dtype === "f64" || b.dtype === "f64") return compareNumbers(a, operator, b, dialect);
  if (isOf(a.dtype, "enum") && isGiven(b) && !isEquality(operator)) {
    const positions = (a.dtype as EnumDtype).values.map((_, position) => position);
    return isAmong(
      a,
      positions.filter((position) => holdsFor(position - (b.constant as number), operator)),
      dialect,
    );
  }
  const untyped =
    isGiven(b) && (isEquality(operator) || isOf(a.dtype, "datetime")) ? asStored(a, b, dialect) : undefined;
  if (untyped !== undefined) return infix(a.stored!, operator, untyped);
  if (isEquality(operator)) return infix(comparable(a), operator, comparable(b));
  return infix(ordinal(a, dialect), operator, b.dtype === "str" ? b.sql : ordinal(b, dialect));
}

function holdsFor(difference: number, operator: Operator): boolean {
  if (difference === 0) return operator.includes("=");
  return operator.includes(difference < 0 ? "<" : ">");
}

const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/;

/** A literal with no type, where it means the same in every type that the column may be stored as. */
function asStored(column: Value, { constant, dtype }: Value, dialect: Dialect): Sql | undefined {
  if (column.stored === undefined || !dialect.bindsParameters) return undefined;
  if (isOf(dtype, "datetime")) {
    // A timestamp with no zone ignores the offset.
    const text = commonTimeText(constant as Integer, dtype);
    return text === undefined ? undefined : bound(`${text}+00`, null);
  }
  const isSafe = isOf(dtype, "enum") || (dtype === "str" && UUID.test(constant as string));
  return isSafe ? bound(encode(constant!, dtype, dialect)!, null) : undefined;
}

function compareNested(a: Value, operator: Operator, b: Value, dialect: Dialect): Sql {
  checkEquatable(a.dtype, dialect);
  if (dialect.types.equatesInnerNulls) return infix(a.sql, operator, b.sql);
  const test = infix(a.sql, operator === "=" ? "IS NOT DISTINCT FROM" : "IS DISTINCT FROM", b.sql);
  return a.isNullable || b.isNullable ? onlyIf(and(isPresent(a), isPresent(b)), test) : test;
}

function compareNumbers(a: Value, operator: Operator, b: Value, dialect: Dialect): Sql {
  if (a.dtype === b.dtype) return compareFloats(a, operator, b, dialect);
  const isSmall = isGiven(b) && Math.abs(Number(b.constant)) < 2 ** 53;
  if (a.dtype === "f64") {
    if (isSmall) return compareFloats(a, operator, literal(Number(b.constant), "f64", dialect), dialect);
    return compareIntegerWithFloat(b, MIRRORED[operator], a, dialect);
  }
  const limit = b.constant as number;
  if (!isSmall || (isEquality(operator) && !Number.isInteger(limit)))
    return compareIntegerWithFloat(a, operator, b, dialect);
  const whole = operator === "<" || operator === ">=" ? Math.ceil(limit) : Math.floor(limit);
  return compare(a, operator, literal(whole + 0, "i64", dialect), dialect);
}

export function asFloat(value: Value, dialect: Dialect): Value {
  if (value.dtype === "f64") return value;
  if (isOf(value.dtype, "integer") && isGiven(value)) return literal(Number(value.constant), "f64", dialect);
  const number = value.dtype === "bool" ? cast(value.sql, "INTEGER") : comparable(value);
  return { ...like(value, cast(number, dialect.types.typeOf("f64"))), dtype: "f64" };
}

/** An integer past 2^53 rounds as a float, so a tie is settled as integers. */
function compareIntegerWithFloat(integer: Value, operator: Operator, x: Value, dialect: Dialect): Sql {
  const rounded = asFloat(integer, dialect);
  const roughly = compareFloats(rounded, operator, x, dialect);
  if (integer.dtype === "u32") return roughly;
  const exactly = cases(
    [
      [sql`${x.sql} >= ${float(2 ** 63, dialect)}`, holdsFor(-1, operator) ? TRUE : FALSE],
      // No integer ties with such a float, but a planner would cast a constant one all the same.
      [sql`${x.sql} < ${float(-(2 ** 63), dialect)}`, FALSE],
    ],
    infix(integer.sql, operator, cast(x.sql, "BIGINT")),
  );
  return cases([[sql`${rounded.sql} = ${x.sql}`, exactly]], roughly);
}

function compareFloats(a: Value, operator: Operator, b: Value, { numbers }: Dialect): Sql {
  const plain = infix(comparable(a), operator, comparable(b));
  if (numbers.ordersNaN) return plain;
  // Here every comparison with NaN is false, but for `<>`.
  if (isGiven(b) && !Number.isNaN(b.constant))
    return operator.startsWith(">") ? or(plain, numbers.isNaN(a.sql)) : plain;
  const [x, y] = [numbers.isNaN(a.sql), numbers.isNaN(b.sql)];
  return cases([[or(x, y), infix(x, operator, y)]], plain);
}

/** Null equals null. */
export function isSame(a: Value, b: Value, dialect: Dialect): Sql {
  const equal = compare(a, "=", b, dialect);
  if (a.isNullable && b.isNullable) return sql`coalesce(${equal}, ${and(isNull(a.sql), isNull(b.sql))})`;
  return a.isNullable || b.isNullable ? isTrue(equal) : equal;
}

/** An equality that a database can join by hashing. */
export function joinCondition(a: Value, b: Value, dialect: Dialect): Sql {
  if (a.dtype !== "f64" && b.dtype !== "f64") return compare(a, "=", b, dialect);
  const [x, y] = [a, b].map((key) => asFloat(key, dialect).sql);
  if (a.dtype !== b.dtype) return and(sql`${x} = ${y}`, compare(a, "=", b, dialect));
  if (dialect.numbers.ordersNaN) return compare(a, "=", b, dialect);
  const { isNaN } = dialect.numbers;
  const [p, q] = [x, y].map((key) => cases([[isNaN(key), float(0, dialect)]], key));
  return and(sql`${isNaN(x)} = ${isNaN(y)}`, sql`${p} = ${q}`);
}

/** Whether a value is one of these, which are of its dtype or, for a number, any numbers. */
export function isAmong(value: Value, given: readonly Scalar[], dialect: Dialect): Sql {
  const members = given.flatMap((member) => asMember(member, value));
  const hasNaN = value.dtype === "f64" && given.some((member) => Number.isNaN(member));
  const listed = members.length === 0 ? onlyIf(isPresent(value), FALSE) : isListed(value, members, dialect);
  return or(listed, hasNaN ? dialect.numbers.isNaN(value.sql) : null);
}

function isListed(value: Value, members: readonly Scalar[], dialect: Dialect): Sql {
  if (members.length > MOST_LISTED && dialect.bindsParameters) {
    return sql`${comparable(value)} = ANY(${listLiteral(members, value.dtype, dialect)})`;
  }
  const literals = members.map((member) => literal(member, value.dtype, dialect));
  const untyped = literals.flatMap((each) => asStored(value, each, dialect) ?? []);
  if (untyped.length === literals.length) return sql`${value.stored!} IN (${untyped})`;
  return sql`${comparable(value)} IN (${literals.map(comparable)})`;
}

/** The scalar of the value's own dtype that equals this one, if any does, NaN apart. */
export function asMember(member: Scalar, { dtype }: Value): Scalar[] {
  if (member === null || Number.isNaN(member)) return [];
  if (dtype === "f64")
    return typeof member === "number" || BigInt(Number(member)) === member ? [Number(member)] : [];
  if (!isOf(dtype, "integer") || typeof member === "bigint") return [member];
  return Number.isInteger(member) && (member as number) < 2 ** 63 && (member as number) >= -(2 ** 63)
    ? [BigInt(member as number)]
    : [];
}

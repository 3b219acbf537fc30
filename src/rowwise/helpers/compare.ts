import type { ListScalar, Scalar, StructScalar } from "../../core/scalar.js";
import { compareText } from "../../kernels/compare-text.js";

/** A value of a dtype that has an order. */
export type Ordered = number | bigint | string | boolean;

/** Exact for an integer beside a float. NaN is above infinity, and texts go by code point. */
export function isLess(a: Ordered, b: Ordered): boolean {
  if (typeof a === "string") return compareText(a, b as string) < 0;
  return a < b || (b !== b && a === a);
}

/** Exact for an integer beside a float. NaN equals NaN, and null equals null. */
export function isEqual(a: Scalar, b: Scalar): boolean {
  if (a === b) return true;
  if (a === null || b === null) return false;
  if (Array.isArray(a)) {
    const other = b as ListScalar;
    return a.length === other.length && other.every((item, i) => isEqual(item, (a as ListScalar)[i]));
  }
  if (typeof a === "object") {
    const [members, others] = [a, b] as StructScalar[];
    return [...members].every(([name, member]) => isEqual(member, others.get(name) ?? null));
  }
  return typeof a === typeof b ? a !== a && b !== b : a <= (b as Ordered) && a >= (b as Ordered);
}

/** A Set that finds an integer past 2^53 whether it comes as a float or as a bigint. */
export function memberSet(values: readonly Scalar[]): Set<Scalar> {
  const members = new Set(values);
  for (const value of values) {
    if (typeof value === "bigint" && isEqual(value, Number(value))) members.add(Number(value));
    if (Number.isInteger(value) && !Number.isSafeInteger(value)) members.add(BigInt(value as number));
  }
  return members;
}

export function makeStruct<Member>(
  names: readonly string[],
  members: readonly Member[],
): Map<string, Member> {
  return new Map(names.map((name, i) => [name, members[i]]));
}

import { type Dtype, type ListDtype, scaleOf } from "../../core/dtypes/shapes.js";
import type { Integer, ListScalar, Scalar } from "../../core/scalar.js";
import { isEqual } from "./compare.js";

export function countItems(list: ListScalar): number {
  return list.length;
}

/** A negative index counts from the end. */
export function itemAt(list: ListScalar, index: Integer): Scalar {
  return list.at(Number(index)) ?? null;
}

/** @param digits how many more the items have after their point than the value that is sought */
export function hasItem(list: ListScalar, sought: Scalar, digits: number): boolean {
  if (digits === 0 || sought === null) return list.some((item) => isEqual(item, sought));
  const scaled = (units: Scalar, power: number): bigint =>
    BigInt(units as Integer) * 10n ** BigInt(Math.max(power, 0));
  const wanted = scaled(sought, digits);
  return list.some((item) => item !== null && scaled(item, -digits) === wanted);
}

export function joinLists(lists: readonly ListScalar[]): Scalar[] {
  return lists.flat();
}

/** What `hasItem` takes for these dtypes. */
export function extraDigits(list: ListDtype, sought: Dtype): number {
  return scaleOf(list.item) - scaleOf(sought);
}

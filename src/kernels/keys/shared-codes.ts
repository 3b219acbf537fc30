import { intColumnFrom } from "../../columns/build.js";
import type { Column, FloatColumn } from "../../columns/column.js";
import { concatColumns } from "../../columns/concat.js";
import { bothValid } from "../../columns/derive.js";
import { scratch } from "../../columns/scratch.js";
import { keyCodes } from "./key-codes.js";

/** The keys of both sides of a join, as codes below `span`. */
export interface SharedCodes {
  readonly left: Int32Array;
  readonly right: Int32Array;
  readonly span: number;
  /** 0 for a right row with a null key. Leaving those out is enough, since no other right row shares their codes. */
  readonly rightValidity: Uint8Array | null;
}

type Pair = readonly [left: Column, right: Column];

/** Codes the two sides as one column, in scratch memory, so that a join meets keys exactly as grouping does. */
export function sharedCodes(leftKeys: readonly Column[], rightKeys: readonly Column[]): SharedCodes {
  const pairs = leftKeys.map((left, index) => comparable(left, rightKeys[index]));
  const rightValidity = pairs.map(([, right]) => right.validity).reduce(bothValid);
  const { length } = rightKeys[0];
  const both = pairs.map(([left, right]) => concatColumns([right, left], scratch));
  const { values, span } = keyCodes(both, length);
  return { left: values.subarray(length), right: values.subarray(0, length), span, rightValidity };
}

function comparable(left: Column, right: Column): Pair {
  if (left.storage === right.storage) return [left, right];
  return left.storage === "float" ? [wholeNumbers(left), right] : [left, wholeNumbers(right as FloatColumn)];
}

/** Floats as integers. One that no i64 equals becomes null, and so matches nothing. */
function wholeNumbers({ values, validity }: FloatColumn): Column {
  const isWhole = new Uint8Array(values.length);
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    isWhole[row] = +(Number.isInteger(value) && value >= -(2 ** 63) && value < 2 ** 63);
  }
  return intColumnFrom("i64", values, bothValid(isWhole, validity));
}

import { intColumnFrom } from "../../columns/build.js";
import type { Column, FloatColumn } from "../../columns/column.js";
import { concatColumns } from "../../columns/concat.js";
import { bothValid } from "../../columns/derive.js";
import { denseCodes, keyCodes } from "../keys/key-codes.js";

/** The keys of both sides as codes that can index a table: `value - base` is below `span`. */
export interface SharedCodes {
  readonly left: Int32Array;
  readonly right: Int32Array;
  readonly base: number;
  readonly span: number;
  /** 0 for a right row with a null key. Leaving those out is enough, since only null keys share their codes. */
  readonly rightValidity: Uint8Array | null;
}

/** Codes the two sides as one column, in scratch memory, so that a join meets keys exactly as grouping does. */
export function sharedCodes(leftKeys: readonly Column[], rightKeys: readonly Column[]): SharedCodes {
  const lefts = leftKeys.map((key, index) => exactBeside(rightKeys[index], key));
  const rights = rightKeys.map((key, index) => exactBeside(leftKeys[index], key));
  const keys = rights.map((right, index) => concatColumns([right, lefts[index]]));
  const { values, base, span } = denseCodes(keyCodes(keys));
  const { length } = rights[0];
  const rightValidity = rights.map(({ validity }) => validity).reduce(bothValid);
  return { left: values.subarray(length), right: values.subarray(0, length), base, span, rightValidity };
}

function exactBeside(other: Column, key: Column): Column {
  return key.storage === "float" && other.storage === "int" ? wholeNumbers(key) : key;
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

import type { Accelerators } from "../../columns/accelerators.js";
import { intColumnFrom } from "../../columns/build.js";
import {
  type Column,
  type FloatColumn,
  type IntColumn,
  intColumn,
  type TextColumn,
} from "../../columns/column.js";
import { compactText } from "../../columns/compact-text.js";
import { concatColumns } from "../../columns/concat.js";
import { bothValid } from "../../columns/derive.js";
import { gatherInts } from "../../columns/gather.js";
import { scratch, scratchInts } from "../../columns/scratch.js";
import { dtypeLabel, isOf } from "../../core/dtype.js";
import { keyCodes } from "./key-codes.js";
import { firstOccurrences } from "./text-table.js";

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
export function sharedCodes(
  leftKeys: readonly Column[],
  rightKeys: readonly Column[],
  accelerators: Accelerators,
): SharedCodes {
  const pairs = leftKeys.map((left, index) => comparable(left, rightKeys[index]));
  const rightValidity = pairs.map(([, right]) => right.validity).reduce(bothValid);
  const { length } = rightKeys[0];
  const both = pairs.map(([left, right]) => concatColumns([right, left], scratch));
  const { values, span } = keyCodes(both, accelerators, length);
  return { left: values.subarray(length), right: values.subarray(0, length), span, rightValidity };
}

/** The checker has given both keys one dtype, save that integers and floats may mix. */
function comparable(left: Column, right: Column): Pair {
  switch (left.storage) {
    case "int":
      return [left, right.storage === "float" ? wholeNumbers(right, left) : right];
    case "float":
      return [right.storage === "int" ? wholeNumbers(left, right) : left, right];
    case "text":
      return textsAsIntegers(left, right as TextColumn);
    case "bool":
    case "struct":
    case "list":
      return [left, right];
  }
}

/** The two dictionaries meet once, and the rows follow their codes. */
function textsAsIntegers(leftTexts: TextColumn, rightTexts: TextColumn): Pair {
  if (leftTexts.dictionary === rightTexts.dictionary) return [leftTexts, rightTexts];
  const [left, right] = [compactText(leftTexts), compactText(rightTexts)];
  const firsts = firstOccurrences(right.dictionary.concat(left.dictionary));
  const integers = ({ values, validity }: TextColumn, offset: number): Column => {
    const codes = gatherInts(firsts.subarray(offset), values, scratchInts(values.length));
    return intColumn("i64", codes, validity, 0, firsts.length);
  };
  return [integers(left, right.dictionary.length), integers(right, 0)];
}

/** Floats as integers, to meet a column of those. One that no i64 equals becomes null, and so matches nothing. */
function wholeNumbers({ values, validity }: FloatColumn, { dtype }: IntColumn): Column {
  // The integers of any other kind count something, such as days, that the floats do not.
  if (!isOf(dtype, "integer")) throw new TypeError(`floats cannot be matched with ${dtypeLabel(dtype)}`);
  const isWhole = new Uint8Array(values.length);
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    isWhole[row] = +(Number.isInteger(value) && value >= -(2 ** 63) && value < 2 ** 63);
  }
  return intColumnFrom("i64", values, bothValid(isWhole, validity));
}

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
import { scratchInts } from "../../columns/scratch.js";
import { wordsOf } from "../../columns/words.js";
import { withNullCode } from "../keys/codes.js";
import { suitsDirectIndex } from "../keys/direct-index.js";
import { HashTable } from "../keys/hash-table.js";
import { denseCodes, keyCodes } from "../keys/key-codes.js";
import { firstOccurrences } from "../keys/text-table.js";

/** The keys of both sides as codes that can index a table: `value - base` is below `span`. */
export interface SharedCodes {
  readonly left: Int32Array;
  readonly right: Int32Array;
  readonly base: number;
  readonly span: number;
  /** Set where each left code is the row of its one match, or -1, so that there is nothing to look up. */
  readonly areRows?: boolean;
  /** 0 for a right row with a null key. Leaving those out is enough, since only null keys share their codes. */
  readonly rightValidity: Uint8Array | null;
}

type Pair = readonly [left: Column, right: Column];

/** Codes the two sides as one column, in scratch memory, so that a join meets keys exactly as grouping does. */
export function sharedCodes(leftKeys: readonly Column[], rightKeys: readonly Column[]): SharedCodes {
  const pairs = leftKeys.map((left, index) => comparable(left, rightKeys[index]));
  const rightValidity = pairs.map(([, right]) => right.validity).reduce(bothValid);
  const single = pairs.length === 1 ? singleKeyCodes(pairs[0]) : null;
  if (single !== null) return { ...single, rightValidity };
  const { values, base, span } = denseCodes(
    keyCodes(pairs.map(([left, right]) => concatColumns([right, left]))),
  );
  const { length } = rightKeys[0];
  return { left: values.subarray(length), right: values.subarray(0, length), base, span, rightValidity };
}

/** One key of integers that are stored alike needs no copy: only the right side goes into a table, if even that. */
function singleKeyCodes([left, right]: Pair): Omit<SharedCodes, "rightValidity"> | null {
  if (
    left.storage !== "int" ||
    right.storage !== "int" ||
    left.values.constructor !== right.values.constructor
  )
    return null;
  const base = Math.min(left.min, right.min);
  const span = Math.max(left.max, right.max) - base + 1;
  const isNarrow = left.values instanceof Int32Array;
  if (isNarrow && suitsDirectIndex(span, left.length + right.length)) {
    const codes = withNullCode({ values: left.values, base, span }, left.validity, true);
    return { left: codes.values, right: right.values as Int32Array, base, span: codes.span };
  }
  const words = ({ values }: IntColumn): Int32Array =>
    values instanceof Int32Array ? values : wordsOf(values);
  const ids = { left: scratchInts(left.length), right: scratchInts(right.length) };
  const table = new HashTable(isNarrow ? 1 : 2);
  table.insert(words(right), right.validity, ids.right);
  table.lookUp(words(left), left.validity, ids.left);
  return { ...ids, base: -1, span: table.count + 1, areRows: table.count === right.length };
}

function comparable(left: Column, right: Column): Pair {
  if (left.storage === "text" && right.storage === "text")
    return textsAsIntegers(compactText(left), compactText(right));
  if (left.storage === right.storage) return [left, right];
  return left.storage === "float" ? [wholeNumbers(left), right] : [left, wholeNumbers(right as FloatColumn)];
}

/** The two dictionaries meet once, and the rows follow their codes. */
function textsAsIntegers(left: TextColumn, right: TextColumn): Pair {
  const firsts = firstOccurrences(right.dictionary.concat(left.dictionary));
  const integers = ({ values, validity }: TextColumn, offset: number): Column => {
    const codes = gatherInts(firsts.subarray(offset), values, scratchInts(values.length));
    return intColumn("i64", codes, validity, 0, firsts.length);
  };
  return [integers(left, right.dictionary.length), integers(right, 0)];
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

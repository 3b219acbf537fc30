import type { Column } from "../../columns/column.js";
import { type FlatColumn, flatten } from "../../columns/derive.js";
import { scratchFloats, scratchInts } from "../../columns/scratch.js";
import { wordsOf } from "../../columns/words.js";
import type { Groups } from "../groups.js";
import { boolCodes, type Codes, intCodes, packCodes, withNullCode } from "./codes.js";
import { numberDirectly, suitsDirectIndex } from "./direct-index.js";
import { numberByHash } from "./hash-table.js";
import { distinctTextCodes } from "./text-table.js";

/** Codes that are equal exactly where the keys are. `numbered` ones count from 0 by first appearance. */
export interface KeyCodes extends Codes {
  readonly numbered?: true;
}

/** The codes of one or more keys together, in scratch memory. Rows of different groups never share a code. */
export function keyCodes(keys: readonly Column[], within?: Groups): KeyCodes {
  const parts = keys.flatMap(flatten).map(columnCodes);
  if (within?.ids) parts.unshift({ values: within.ids, base: 0, span: within.count });
  return parts.reduce(combine);
}

/** Numbers the codes by first appearance, into `ids`. Gives how many there are. */
export function numberCodes(codes: KeyCodes, ids: Int32Array): number {
  if (codes.numbered) {
    ids.set(codes.values);
    return codes.span;
  }
  return suitsDirectIndex(codes.span, ids.length)
    ? numberDirectly(codes, ids)
    : numberByHash(codes.values, 1, null, ids);
}

/** The same keys, with few enough possible codes to index a table by. */
export function denseCodes(codes: KeyCodes): KeyCodes {
  return suitsDirectIndex(codes.span, codes.values.length) ? codes : hashedCodes(codes.values, 1, null);
}

function columnCodes(column: FlatColumn): KeyCodes {
  const { validity } = column;
  switch (column.storage) {
    case "bool":
      return withNullCode(boolCodes(column.values), validity, true);
    case "float":
      return hashedCodes(
        wordsOf(writeCanonicalFloats(column.values, scratchFloats(column.length))),
        2,
        validity,
      );
    case "text": {
      const { values, span } = column.distinct
        ? { values: column.values, span: column.dictionary.length }
        : distinctTextCodes(column);
      return withNullCode({ values, base: 0, span }, validity, true);
    }
    case "int": {
      const codes = intCodes(column);
      if (codes !== null) return withNullCode(codes, validity, true);
      const { values } = column;
      return values instanceof Int32Array
        ? hashedCodes(values, 1, validity)
        : hashedCodes(wordsOf(values), 2, validity);
    }
  }
}

/** Floats that have equal bits wherever they are equal keys: one zero and one NaN. */
export function writeCanonicalFloats(values: Float64Array, canonical: Float64Array): Float64Array {
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    canonical[row] = value === value ? value + 0 : NaN;
  }
  return canonical;
}

function hashedCodes(words: Int32Array, width: 1 | 2, validity: Uint8Array | null): KeyCodes {
  const values = scratchInts(words.length / width);
  return { values, base: 0, span: numberByHash(words, width, validity, values), numbered: true };
}

function combine(first: KeyCodes, second: KeyCodes): KeyCodes {
  return packCodes(first, second) ?? hashedCodes(interleave(first, second), 2, null);
}

function interleave({ values: lows }: Codes, { values: highs, base }: Codes): Int32Array {
  const words = scratchInts(lows.length * 2);
  for (let row = 0; row < lows.length; row++) {
    words[2 * row] = lows[row];
    words[2 * row + 1] = highs[row] - base;
  }
  return words;
}

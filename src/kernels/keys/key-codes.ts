import type { Column } from "../../columns/column.js";
import { type FlatColumn, flatten } from "../../columns/derive.js";
import { scratchFloats } from "../../columns/scratch.js";
import { wordsOf } from "../../columns/words.js";
import { numbersOf } from "../numbers.js";
import { type Codes, intCodes, packCodes, withNullCode } from "./codes.js";
import { hashedCodes } from "./hash-table.js";
import { distinctTextCodes } from "./text-table.js";

/**
 * Codes that are equal exactly where one or more keys all are, and few enough to index a table by. They may
 * be scratch memory. Keys are hashed only where their own range is too wide for that.
 *
 * @param known a row from here on need be told apart only from the rows before, as the probing side of a join is
 */
export function keyCodes(keys: readonly Column[], known = keys[0].length): Codes {
  const codes = keys
    .flatMap(flatten)
    .map((column) => withNullCode(valueCodes(column, known), column.validity))
    .reduce((first, second) => packCodes(first, second) ?? hashedPairs(first, second, known));
  // A table that fits in the cache is cleared so quickly that it may be far emptier.
  const isDense = codes.span <= (codes.span <= 1 << 18 ? 32 : 4) * codes.values.length + 1024;
  return isDense ? codes : hashedPairs(codes, codes, known);
}

/** The code of a null row means nothing. */
function valueCodes(column: FlatColumn, known: number): Codes {
  const { values, length } = column;
  if (column.storage === "text") return distinctTextCodes(column);
  if (column.storage === "float")
    return hashedCodes(writeCanonicalFloats(column.values, scratchFloats(length)), known);
  const isWide = values instanceof BigInt64Array;
  return (
    intCodes(column) ??
    hashedCodes(
      isWide ? new Float64Array(values.buffer, values.byteOffset, length) : numbersOf(column),
      known,
    )
  );
}

/** Floats that have equal bits wherever they are equal keys: one zero and one NaN. */
export function writeCanonicalFloats(values: Float64Array, canonical: Float64Array): Float64Array {
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    canonical[row] = value === value ? value + 0 : NaN;
  }
  return canonical;
}

function hashedPairs({ values: lows }: Codes, { values: highs }: Codes, known: number): Codes {
  const pairs = scratchFloats(lows.length);
  const words = wordsOf(pairs);
  for (let row = 0; row < lows.length; row++) {
    words[2 * row] = lows[row];
    words[2 * row + 1] = highs[row];
  }
  return hashedCodes(pairs, known);
}

import type { Accelerators } from "../../columns/accelerators.js";
import type { BoolColumn, Column, IntColumn, KeyColumn } from "../../columns/column.js";
import { flatKeys } from "../../columns/flat.js";
import { scratchFloats } from "../../columns/scratch.js";
import { wordsOf } from "../../columns/words.js";
import { joined } from "../../core/joined.js";
import { numbersOf } from "../numbers.js";
import { type Codes, intCodes, packCodes, withNullCode } from "./codes.js";
import { hashedCodes } from "./hash-table.js";
import { listCodes } from "./list-codes.js";
import { distinctTextCodes } from "./text-table.js";

/**
 * Codes that are equal exactly where one or more keys all are, and few enough to index a table by. They may
 * be scratch memory. Keys are hashed only where their own range is too wide for that.
 *
 * @param known a row from here on need be told apart only from the rows before, as the probing side of a join is
 */
export function keyCodes(keys: readonly Column[], accelerators: Accelerators, known = keys[0].length): Codes {
  const parts = joined(keys.map(flatKeys)).map((column) =>
    withNullCode(valueCodes(column, known, accelerators), column.validity),
  );
  const codes = packedIntoWords(parts).reduce(
    (first, second) => packCodes(first, second) ?? hashedPairs(first, second, known, accelerators),
  );
  // A table that fits in the cache is cleared so quickly that it may be far emptier.
  const isDense = codes.span <= (codes.span <= 1 << 18 ? 32 : 4) * codes.values.length + 1024;
  return isDense ? codes : hashedPairs(codes, codes, known, accelerators);
}

/** Each word takes as many codes as it holds, since hashing two words costs no more than hashing two codes. */
function packedIntoWords([first, ...rest]: readonly Codes[]): Codes[] {
  const words = [first];
  for (const codes of rest) {
    const packed = packCodes(words[words.length - 1], codes);
    if (packed === null) words.push(codes);
    else words[words.length - 1] = packed;
  }
  return words;
}

/** The code of a null row means nothing. */
function valueCodes(column: KeyColumn, known: number, accelerators: Accelerators): Codes {
  switch (column.storage) {
    case "int":
    case "bool":
      return intCodes(column) ?? hashedCodes(bitsOf(column), known, accelerators);
    case "float":
      return hashedCodes(
        writeCanonicalFloats(column.values, scratchFloats(column.length)),
        known,
        accelerators,
      );
    case "text":
      return distinctTextCodes(column);
    case "list":
      return listCodes(column, keyCodes([column.items], accelerators).values);
  }
}

/** 64 bits for each integer, which are equal exactly where the integers are. */
function bitsOf(column: IntColumn | BoolColumn): Float64Array {
  const { values } = column;
  return values instanceof BigInt64Array
    ? new Float64Array(values.buffer, values.byteOffset, values.length)
    : numbersOf(column);
}

/** Floats that have equal bits wherever they are equal keys: one zero and one NaN. */
export function writeCanonicalFloats(values: Float64Array, canonical: Float64Array): Float64Array {
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    canonical[row] = value === value ? value + 0 : NaN;
  }
  return canonical;
}

function hashedPairs(
  { values: lows }: Codes,
  { values: highs }: Codes,
  known: number,
  accelerators: Accelerators,
): Codes {
  const pairs = scratchFloats(lows.length);
  const words = wordsOf(pairs);
  for (let row = 0; row < lows.length; row++) {
    words[2 * row] = lows[row];
    words[2 * row + 1] = highs[row];
  }
  return hashedCodes(pairs, known, accelerators);
}

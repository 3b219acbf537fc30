import type { Column } from "../../columns/column.js";
import { type FlatColumn, flatten } from "../../columns/derive.js";
import { scratchInts } from "../../columns/scratch.js";
import { WORD, wordsOf } from "../../columns/words.js";
import { boolCodes, type Codes, intCodes, packCodes, withNullCode } from "../keys/codes.js";
import { LAST_WORD, type WordReader } from "./refine-ties.js";
import { textRanks } from "./text-ranks.js";

export interface SortColumn {
  readonly column: Column;
  readonly descending: boolean;
  readonly nullsLast: boolean;
}

const SIGN = 1 << 31;
const INFINITY_HIGH = 0x7ff0_0000;

/** Turns one or more keys into words, in scratch memory, that compare as the rows must. Narrow keys share a word. */
export function keyWords(keys: readonly SortColumn[]): WordReader {
  const words: Codes[] = [];
  for (const key of keys) {
    for (const codes of flatten(key.column).flatMap((part) => orderCodes(part, key))) {
      const packed = words.length > 0 && packCodes(words.at(-1)!, codes);
      if (packed) words[words.length - 1] = packed;
      else words.push(codes);
    }
  }
  return ({ rows, keys }, start, end, depth) => {
    readCodes(words[depth], rows, keys, start, end);
    return depth + 1 < words.length ? depth + 1 : LAST_WORD;
  };
}

function readCodes(codes: Codes, rows: Int32Array, keys: Int32Array, start: number, end: number): void {
  const { values } = codes;
  const base = codes.base ^ SIGN;
  for (let i = start; i < end; i++) keys[i] = values[rows[i]] - base;
}

function orderCodes(column: FlatColumn, { descending, nullsLast }: SortColumn): Codes[] {
  const { validity } = column;
  const narrow = narrowCodes(column);
  if (narrow !== null) return [withNullCode(descending ? reversed(narrow) : narrow, validity, nullsLast)];

  const high = scratchInts(column.length);
  const low = scratchInts(column.length);
  const { values } = column;
  const flip = descending ? -1 : 0;
  if (values instanceof BigInt64Array) splitIntegers(wordsOf(values), flip, high, low);
  else
    splitFloats(wordsOf(values instanceof Float64Array ? values : new Float64Array(values)), flip, high, low);
  const halves = [
    { values: high, base: SIGN, span: WORD },
    { values: low, base: 0, span: WORD },
  ];
  if (validity === null) return halves;
  clearNulls(validity, high, low);
  const isValid = boolCodes(validity);
  return [nullsLast ? reversed(isValid) : isValid, ...halves];
}

function narrowCodes(column: FlatColumn): Codes | null {
  if (column.storage === "text") return textRanks(column);
  if (column.storage === "bool") return boolCodes(column.values);
  return column.storage === "int" ? intCodes(column) : null;
}

function reversed({ values, base, span }: Codes): Codes {
  const flipped = scratchInts(values.length);
  for (let row = 0; row < values.length; row++) flipped[row] = ~values[row];
  return { values: flipped, base: ~(base + span - 1), span };
}

function splitIntegers(words: Int32Array, flip: number, high: Int32Array, low: Int32Array): void {
  for (let row = 0; row < high.length; row++) {
    low[row] = words[2 * row] ^ flip;
    high[row] = words[2 * row + 1] ^ flip;
  }
}

/** A float's bits order as an integer's do, once a negative one's magnitude is inverted. */
function splitFloats(words: Int32Array, flip: number, high: Int32Array, low: Int32Array): void {
  for (let row = 0; row < high.length; row++) {
    let fraction = words[2 * row];
    let magnitude = words[2 * row + 1] & ~SIGN;
    let sign = words[2 * row + 1] >> 31;
    if ((magnitude | fraction) === 0) sign = 0;
    if (magnitude >= INFINITY_HIGH && (magnitude > INFINITY_HIGH || fraction !== 0)) {
      magnitude = INFINITY_HIGH + 1;
      fraction = sign = 0;
    }
    high[row] = magnitude ^ sign ^ flip;
    low[row] = fraction ^ sign ^ flip;
  }
}

function clearNulls(validity: Uint8Array, high: Int32Array, low: Int32Array): void {
  for (let row = 0; row < validity.length; row++) {
    high[row] &= -validity[row];
    low[row] &= -validity[row];
  }
}

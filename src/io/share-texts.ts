import { type TextColumn, textColumn } from "../columns/column.js";
import { decodeTexts } from "../columns/decode-texts.js";
import { gatherInts } from "../columns/gather.js";
import { countOf, gatherTexts, type Utf8Texts, viewOfBytes } from "../columns/utf8-texts.js";
import { TABLE_SEED } from "../kernels/keys/hash.js";

// Text that repeats is worth a dictionary of strings, on which the engine groups, joins and compares by code.
// The repeats are found by hashing bytes, so that only one string is made for each.

/** Whether to go on, having found so many distinct texts among so many. */
type Pays = (distinct: number, seen: number) => boolean;

const MOST_SHARED = 1 << 21;

/**
 * Past `fewest`, the repeats so far must promise a dictionary that is small enough. Among n draws from d texts there
 * are about n² / 2d repeats, while those are few.
 */
function paysPast(fewest: number, most: number): Pays {
  return (distinct, seen) => {
    const repeats = seen - distinct;
    return (
      distinct < fewest ||
      (distinct < MOST_SHARED && (repeats > distinct || seen * seen < 2 * most * repeats))
    );
  };
}

/** A batch is soon gone, so it repays less of a search than a whole column does. */
const PAYS = { whole: paysPast(1 << 18, MOST_SHARED), batch: paysPast(1 << 13, 1 << 16) };

/** The column with a dictionary of distinct strings, unless its texts barely repeat. */
export function withSharedTexts(column: TextColumn, extent: keyof typeof PAYS): TextColumn {
  const { encoded, validity, length } = column;
  if (encoded === null) return column;
  const texts = encoded.ownTexts;
  // Rows that a file's dictionaries have already given one code count as repeats.
  const rowsPerText = Math.max(length / countOf(texts), 1);
  const found = distinctTexts(texts, (distinct, seen) => PAYS[extent](distinct, seen * rowsPerText));
  if (found === undefined) return column;
  const { codes, firsts } = found;
  const values = firsts.length === codes.length ? encoded.ownCodes : gatherInts(codes, encoded.ownCodes);
  return textColumn(values, validity, decodeTexts(gatherTexts(texts, firsts)), true);
}

/** For a part of a column: texts that its file has shown to be few are joined quickest as strings. */
export function withFewTextsShared(column: TextColumn): TextColumn {
  const areFew = column.encoded !== null && countOf(column.encoded.texts) * 64 <= column.length;
  return areFew ? withSharedTexts(column, "batch") : column;
}

/** For each text the number of its kind, and for each kind its first text. It gives up when that no longer `pays`. */
function distinctTexts(texts: Utf8Texts, pays: Pays): { codes: Int32Array; firsts: Int32Array } | undefined {
  const { offsets } = texts;
  const view = viewOfBytes(texts.bytes);
  const [codes, firsts] = [new Int32Array(countOf(texts)), new Int32Array(countOf(texts))];
  // A slot is a hash, and then 1 more than the number of its kind.
  let slots: Int32Array = new Int32Array(256);
  let count = 0;
  for (let i = 0; i < codes.length; i++) {
    const start = offsets[i];
    const length = offsets[i + 1] - start;
    const hash = hashBytes(view, start, length);
    let at = (hash << 1) & (slots.length - 1);
    for (; slots[at + 1] !== 0; at = (at + 2) & (slots.length - 1)) {
      if (slots[at] !== hash) continue;
      const other = firsts[slots[at + 1] - 1];
      if (offsets[other + 1] - offsets[other] === length && areEqual(view, start, offsets[other], length))
        break;
    }
    if (slots[at + 1] !== 0) {
      codes[i] = slots[at + 1] - 1;
      continue;
    }
    if (!pays(count, i + 1)) return undefined;
    codes[i] = count;
    firsts[count] = i;
    slots[at] = hash;
    slots[at + 1] = ++count;
    if (count * 4 > slots.length) slots = widened(slots);
  }
  return { codes, firsts: firsts.subarray(0, count) };
}

function widened(slots: Int32Array): Int32Array {
  const wider = new Int32Array(slots.length * 4);
  for (let from = 0; from < slots.length; from += 2) {
    if (slots[from + 1] === 0) continue;
    let at = (slots[from] << 1) & (wider.length - 1);
    while (wider[at + 1] !== 0) at = (at + 2) & (wider.length - 1);
    wider[at] = slots[from];
    wider[at + 1] = slots[from + 1];
  }
  return wider;
}

function hashBytes(view: DataView, start: number, length: number): number {
  const end = start + length;
  let hash = TABLE_SEED ^ length;
  let at = start;
  for (; at + 4 <= end; at += 4) hash = mixed(hash ^ view.getInt32(at, true));
  let tail = 0;
  for (; at < end; at++) tail = (tail << 8) | view.getUint8(at);
  return mixed(mixed(hash ^ tail));
}

function mixed(word: number): number {
  const product = Math.imul(word ^ (word >>> 16), 0x9e3779b1);
  return product ^ (product >>> 15);
}

function areEqual(view: DataView, a: number, b: number, length: number): boolean {
  let i = 0;
  for (; i + 4 <= length; i += 4) if (view.getInt32(a + i, true) !== view.getInt32(b + i, true)) return false;
  for (; i < length; i++) if (view.getUint8(a + i) !== view.getUint8(b + i)) return false;
  return true;
}

import type { Accelerators, KeyBitmap } from "../../columns/accelerators.js";
import { scratchInts } from "../../columns/scratch.js";
import { bitsFor } from "../keys/hash.js";

/** An empty bitmap in which keys share a bit only if they are `range` or more apart. Its bit is a key's low bits. */
export function exactBitmap(range: number, allocate: (words: number) => Int32Array): KeyBitmap {
  const shift = 32 - Math.max(bitsFor(range), 5);
  return { words: allocate(2 ** (27 - shift)).fill(0), multiplier: 1 << shift, shift };
}

/** An empty bitmap for `count` keys of any range, which takes about one stranger in sixteen for a member. */
export function hashedBitmap(count: number): KeyBitmap {
  const shift = 32 - Math.min(bitsFor(count) + 5, 31);
  return { words: new Int32Array(2 ** (27 - shift)), multiplier: 0x9e37_79b1 | 0, shift };
}

export function addKeys(bitmap: KeyBitmap, keys: Int32Array, validity: Uint8Array | null): KeyBitmap {
  const { words, multiplier, shift } = bitmap;
  for (let row = 0; row < keys.length; row++) {
    const bit = Math.imul(keys[row], multiplier) >>> shift;
    words[bit >>> 5] |= (validity === null ? 1 : validity[row]) << bit;
  }
  return bitmap;
}

/** The rows whose key is not null and has its bit set, in scratch memory. */
export function rowsInBitmap(
  bitmap: KeyBitmap,
  keys: Int32Array,
  validity: Uint8Array | null,
  accelerators: Accelerators,
): Int32Array {
  const rows = scratchInts(keys.length + 1);
  const found = rows.subarray(
    0,
    accelerators.collectMembers(bitmap, keys, rows) ?? collectMembers(bitmap, keys, rows),
  );
  return validity === null ? found : found.subarray(0, keepValid(found, validity));
}

/** Eight keys are looked up before any row is written, and none is written unless one of them is a member. */
function collectMembers(bitmap: KeyBitmap, keys: Int32Array, rows: Int32Array): number {
  const { words } = bitmap;
  const multiplier = bitmap.multiplier | 0;
  const shift = bitmap.shift | 0;
  let kept = 0;
  let row = 0;
  for (; row < (keys.length & 7); row++) {
    rows[kept] = row;
    kept += bitAt(words, Math.imul(keys[row], multiplier) >>> shift);
  }
  for (const end = keys.length | 0; row < end; row += 8) {
    const a = bitAt(words, Math.imul(keys[row], multiplier) >>> shift);
    const b = bitAt(words, Math.imul(keys[row + 1], multiplier) >>> shift);
    const c = bitAt(words, Math.imul(keys[row + 2], multiplier) >>> shift);
    const d = bitAt(words, Math.imul(keys[row + 3], multiplier) >>> shift);
    const e = bitAt(words, Math.imul(keys[row + 4], multiplier) >>> shift);
    const f = bitAt(words, Math.imul(keys[row + 5], multiplier) >>> shift);
    const g = bitAt(words, Math.imul(keys[row + 6], multiplier) >>> shift);
    const h = bitAt(words, Math.imul(keys[row + 7], multiplier) >>> shift);
    if ((a | b | c | d | e | f | g | h) === 0) continue;
    rows[kept] = row;
    rows[(kept += a)] = row + 1;
    rows[(kept += b)] = row + 2;
    rows[(kept += c)] = row + 3;
    rows[(kept += d)] = row + 4;
    rows[(kept += e)] = row + 5;
    rows[(kept += f)] = row + 6;
    rows[(kept += g)] = row + 7;
    kept += h;
  }
  return kept;
}

function bitAt(words: Int32Array, bit: number): number {
  return (words[bit >>> 5] >> bit) & 1;
}

function keepValid(rows: Int32Array, validity: Uint8Array): number {
  let kept = 0;
  for (let i = 0; i < rows.length; i++) kept += validity[(rows[kept] = rows[i])];
  return kept;
}

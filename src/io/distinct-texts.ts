import { type Utf8Texts, viewOfBytes } from "../columns/utf8-texts.js";
import { TABLE_SEED } from "../kernels/keys/hash.js";
import type { TextList } from "./text-list.js";

/** Whether to go on, having found so many distinct texts among so many. */
export type Pays = (distinct: number, seen: number) => boolean;

/**
 * Keeps one of each text in a list, by hashing bytes. The list is a copy and not the texts' first places, which would lie
 * all over a long column and miss the cache at each comparison.
 */
export class DistinctTexts {
  readonly #list: TextList;
  /** A slot is a hash, and then 1 more than the code of its text. */
  #slots: Int32Array = new Int32Array(256);

  /** @param list is empty */
  constructor(list: TextList) {
    this.#list = list;
  }

  /** Writes each text's code in the list to `codes` for as long as that `pays`, and gives how many it wrote. */
  number({ bytes, offsets }: Utf8Texts, codes: Int32Array, pays: Pays): number {
    const [list, view] = [this.#list, viewOfBytes(bytes)];
    let slots = this.#slots;
    // With the hashing out of the way, the processor can wait for several slots at once.
    for (let i = 0; i < codes.length; i++)
      codes[i] = hashBytes(view, offsets[i], offsets[i + 1] - offsets[i]);
    for (let i = 0; i < codes.length; i++) {
      const start = offsets[i];
      const length = offsets[i + 1] - start;
      const hash = codes[i];
      let at = (hash << 1) & (slots.length - 1);
      while (
        slots[at + 1] !== 0 &&
        !(slots[at] === hash && list.equals(slots[at + 1] - 1, view, start, length))
      )
        at = (at + 2) & (slots.length - 1);
      if (slots[at + 1] === 0) {
        if (!pays(list.count, i + 1)) return i;
        list.add(view, start, length);
        slots[at] = hash;
        slots[at + 1] = list.count;
      }
      codes[i] = slots[at + 1] - 1;
      if (list.count * 4 > slots.length) slots = this.#slots = widened(slots);
    }
    return codes.length;
  }
}

function widened(slots: Int32Array): Int32Array {
  const wider = new Int32Array(slots.length * 2);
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

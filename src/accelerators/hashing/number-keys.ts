import type { Accelerators } from "../../columns/accelerators.js";
import { KeptAWhile } from "../../columns/kept-a-while.js";
import { avalanche, TABLE_SEED } from "../../kernels/keys/hash.js";
import { link, type Run } from "../wasm/routine.js";
import { BLOCK_ROWS, PAGE_BYTES, workspace } from "../wasm/workspace.js";
import {
  CODES,
  ENTRIES,
  ENTRY_BYTES,
  KEYS,
  KEYS_PER_BLOCK,
  numberingRoutine,
  rehashingRoutine,
  SEED,
  SLOT_BYTES,
} from "./routines.js";

const FIRST_SLOTS = 1 << 13;
const LARGE_SLOTS = 1 << 21;
/** With their entries, more would pass the 2 GB that a signed address reaches. */
const MOST_SLOTS = 1 << 27;

/** The slots are at most half full, and lie after the room for that many entries. */
const addressOf = (slots: number): number => ENTRIES + (slots / 2) * ENTRY_BYTES;
const endOf = (slots: number): number => addressOf(slots) + slots * SLOT_BYTES;

let modules: readonly WebAssembly.Module[] | undefined;

/** A table in a memory of its own, since that cannot shrink and so must be let go. */
class KeyTable {
  #heap = new Uint8Array(0);
  #number!: Run;
  #rehash!: Run;
  #slots = 0;
  #keys!: Float64Array;
  #codes!: Int32Array;
  /** The next code. */
  span = 1;

  clear(): void {
    this.span = 1;
    this.#resize(FIRST_SLOTS);
  }

  /** The codes of a block of keys, of which only so many, from the first, may be new. */
  number(keys: Float64Array, mayAdd: number): Int32Array {
    // A collision costs a mispredicted branch, but far beyond the cache a larger table costs more.
    const isSmall = this.#slots < LARGE_SLOTS;
    if (mayAdd > 0 && this.span + KEYS_PER_BLOCK > this.#slots / (isSmall ? 4 : 2))
      this.#resize(this.#slots * (isSmall ? 4 : 2));
    this.#keys.set(keys);
    this.span = this.#number(keys.length, Math.min(mayAdd, keys.length), this.span, ...this.#table);
    return this.#codes.subarray(0, keys.length);
  }

  get #table(): [address: number, mask: number] {
    return [addressOf(this.#slots), (this.#slots - 1) * SLOT_BYTES];
  }

  #resize(slots: number): void {
    if (slots > MOST_SLOTS) throw new RangeError("too many keys");
    if (endOf(slots) <= this.#heap.length) this.#heap.fill(0, addressOf(slots), endOf(slots));
    else this.#moveTo(endOf(Math.min(16 * slots, MOST_SLOTS)));
    this.#slots = slots;
    if (this.span > 1) this.#rehash(this.span - 1, ...this.#table);
  }

  /**
   * Growing a memory would detach its buffer, after which V8 checks for that in every loop of the process. So the
   * table moves to a larger one, whose pages cost nothing until they are touched.
   */
  #moveTo(bytes: number): void {
    const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) });
    const { buffer } = memory;
    modules ??= [numberingRoutine(), rehashingRoutine()];
    [this.#number, this.#rehash] = modules.map((module) => link(module, memory));
    const entries = this.#heap.subarray(ENTRIES, ENTRIES + this.span * ENTRY_BYTES);
    (this.#heap = new Uint8Array(buffer)).set(entries, ENTRIES);
    new Int32Array(buffer, SEED).set([avalanche(TABLE_SEED) | 1, avalanche(~TABLE_SEED)]);
    this.#keys = new Float64Array(buffer, KEYS, KEYS_PER_BLOCK);
    this.#codes = new Int32Array(buffer, CODES, KEYS_PER_BLOCK);
  }
}

const spare = new KeptAWhile(() => new KeyTable());

export const numberKeys: Accelerators["numberKeys"] = (keys, known, codes) => {
  if (keys.length < 4 * BLOCK_ROWS || workspace() === null) return undefined;
  try {
    const table = spare.get();
    table.clear();
    for (let start = 0; start < keys.length; start += KEYS_PER_BLOCK) {
      codes.set(table.number(keys.subarray(start, start + KEYS_PER_BLOCK), known - start), start);
    }
    return table.span;
  } catch (error) {
    // There is no memory of this kind left, and the JavaScript table may still find some.
    if (error instanceof RangeError) return undefined;
    throw error;
  }
};

import type { Accelerators } from "../../columns/accelerators.js";
import { KeptAWhile } from "../../columns/kept-a-while.js";
import { avalanche, TABLE_SEED } from "../../kernels/keys/hash.js";
import { link, type Run } from "../wasm/routine.js";
import { BLOCK_ROWS, PAGE_BYTES, workspace } from "../wasm/workspace.js";
import {
  CODES,
  FIRST_TABLE,
  KEYS,
  KEYS_PER_BLOCK,
  numberingRoutine,
  rehashingRoutine,
  SEED,
  SLOT_BYTES,
} from "./routines.js";

const FIRST_BYTES = 4096 * SLOT_BYTES;
const LARGE_BYTES = 1 << 24;
/** With the tables before it, a larger one would pass the 2 GB that a signed address reaches. */
const MOST_BYTES = 1 << 29;

let modules: readonly WebAssembly.Module[] | undefined;

/** A table in a memory of its own, since that cannot shrink: the collector may take it between uses. */
class KeyTable {
  #heap = new Uint8Array(0);
  #number!: Run;
  #rehash!: Run;
  #address = 0;
  #bytes = 0;
  #keys!: Float64Array;
  #codes!: Int32Array;
  /** The next code. */
  span = 1;

  clear(): void {
    this.span = 1;
    this.#startTable(FIRST_TABLE, FIRST_BYTES);
  }

  /** The codes of a block of keys, of which only so many, from the first, may be new. */
  number(keys: Float64Array, mayAdd: number): Int32Array {
    const wouldBeFull = ((this.span + KEYS_PER_BLOCK) * SLOT_BYTES) / this.#bytes;
    // Far beyond the cache, a longer probe costs less than a larger table does.
    if (mayAdd > 0 && wouldBeFull > (this.#bytes < LARGE_BYTES ? 1 / 2 : 2 / 3)) this.#grow();
    this.#keys.set(keys);
    this.span = this.#number(
      keys.length,
      Math.min(mayAdd, keys.length),
      this.span,
      this.#address,
      this.#bytes - SLOT_BYTES,
    );
    return this.#codes.subarray(0, keys.length);
  }

  #grow(): void {
    const [address, bytes] = [this.#address, this.#bytes];
    this.#startTable(address + bytes, bytes * (bytes < LARGE_BYTES ? 4 : 2));
    this.#rehash(address, bytes, this.#address, this.#bytes - SLOT_BYTES);
  }

  #startTable(address: number, bytes: number): void {
    if (bytes > MOST_BYTES) throw new RangeError("too many keys");
    if (address + bytes <= this.#heap.length) this.#heap.fill(0, address, address + bytes);
    else this.#moveTo(Math.min(8 * (address + bytes), 3 * MOST_BYTES));
    [this.#address, this.#bytes] = [address, bytes];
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
    const slots = this.#heap.subarray(this.#address, this.#address + this.#bytes);
    (this.#heap = new Uint8Array(buffer)).set(slots, this.#address);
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

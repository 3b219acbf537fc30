import { avalanche } from "../keys/hash.js";
import { estimateFromRegisters, INDEX_BITS, linearCount, REGISTERS } from "./estimate.js";

const SPARSE_BITS = 25;
const RANK_BITS = 6;
const MOST_SPARSE = REGISTERS / 4;

/**
 * HyperLogLog++ over a 64-bit hash. The top 14 bits pick a register, which keeps the greatest rank seen: the
 * place of the first 1 in the other 50. While there are few values it is sparse instead, and holds a rank for
 * each 25-bit prefix. That counts almost exactly, and `drain` then takes time in proportion to the values, so
 * one sketch serves a million groups in turn.
 */
export class HyperLogLog {
  readonly #registers = new Uint8Array(REGISTERS);
  /** An open-addressed set of entries, each a prefix and then its rank. */
  readonly #entries = new Int32Array(REGISTERS);
  readonly #usedSlots = new Int32Array(MOST_SPARSE);
  #sparseCount = 0;

  /** Adds `count` values, each a pair of words. */
  add(words: Int32Array, count: number): void {
    const next = this.#addSparse(words, count);
    const registers = this.#registers;
    const shift = 32 - INDEX_BITS;
    for (let at = 2 * next; at < 2 * count; at += 2) {
      const hash = upperHash(words[at], words[at | 1]);
      const rank = rankOf(hash << (32 - shift), words, at);
      if (rank > registers[hash >>> shift]) registers[hash >>> shift] = rank;
    }
  }

  /** Gives the estimate, and empties the sketch. */
  drain(): number {
    const [registers, entries, sparseCount] = [this.#registers, this.#entries, this.#sparseCount];
    let estimate = linearCount(2 ** SPARSE_BITS, sparseCount);
    if (sparseCount === MOST_SPARSE) {
      for (const entry of entries) {
        const index = entry >>> (RANK_BITS + SPARSE_BITS - INDEX_BITS);
        registers[index] = Math.max(registers[index], entry & ((1 << RANK_BITS) - 1));
      }
      estimate = estimateFromRegisters(registers);
      registers.fill(0);
    }
    for (let i = 0; i < sparseCount; i++) entries[this.#usedSlots[i]] = 0;
    this.#sparseCount = 0;
    return Math.round(estimate);
  }

  /** Adds values for as long as the sketch is sparse, and gives how many that was. */
  #addSparse(words: Int32Array, count: number): number {
    const entries = this.#entries;
    let i = 0;
    for (; i < count && this.#sparseCount < MOST_SPARSE; i++) {
      const hash = upperHash(words[2 * i], words[2 * i + 1]);
      const prefix = hash >>> (32 - SPARSE_BITS);
      let slot = hash >>> (32 - INDEX_BITS);
      while (entries[slot] !== 0 && entries[slot] >> RANK_BITS !== prefix)
        slot = (slot + 1) & (REGISTERS - 1);
      if (entries[slot] === 0) this.#usedSlots[this.#sparseCount++] = slot;
      entries[slot] = Math.max(
        entries[slot],
        (prefix << RANK_BITS) | rankOf(hash << INDEX_BITS, words, 2 * i),
      );
    }
    return i;
  }
}

/** The lower half of the hash matters only when `rest`, the upper half less its index, is all zeros. */
function rankOf(rest: number, words: Int32Array, at: number): number {
  return (
    1 + (rest !== 0 ? Math.clz32(rest) : 32 - INDEX_BITS + Math.clz32(lowerHash(words[at], words[at + 1])))
  );
}

/** The two halves of a 64-bit hash. Its constants are fixed, so that an estimate is the same in every process. */
export function upperHash(low: number, high: number): number {
  return avalanche((avalanche(low ^ 0x243f6a88) + high) | 0);
}

export function lowerHash(low: number, high: number): number {
  return avalanche((avalanche(high ^ 0x13198a2e) + low) | 0);
}

import { avalanche } from "../keys/hash.js";
import { estimateFromRegisters, INDEX_BITS, linearCount, REGISTERS } from "./estimate.js";

const SPARSE_BITS = 25;
const MOST_SPARSE = REGISTERS / 4;

/**
 * HyperLogLog++ over a 64-bit hash. The top 14 bits pick a register, which keeps the longest run of zeros
 * seen in the other 50. While there are few values it is sparse too: it holds their top 25 bits in a set,
 * which counts almost exactly, and lets `drain` take time in proportion to the values. So one sketch
 * serves a million groups in turn.
 */
export class HyperLogLog {
  private readonly registers = new Uint8Array(REGISTERS);
  /** An open-addressed set of prefixes, each plus 1. */
  private readonly prefixes = new Int32Array(REGISTERS);
  private readonly usedSlots = new Int32Array(MOST_SPARSE);
  private sparseCount = 0;

  /** Adds `count` values, each a pair of words. */
  add(words: Int32Array, count: number): void {
    const { registers } = this;
    const indexBits = INDEX_BITS | 0;
    for (let at = 0; at < 2 * count; at += 2) {
      const hash = upperHash(words[at], words[at | 1]);
      const rest = hash << indexBits;
      // The lower half of the hash matters only when the upper half ends in zeros.
      const zeros =
        rest !== 0 ? Math.clz32(rest) : 32 - indexBits + Math.clz32(lowerHash(words[at], words[at | 1]));
      const index = hash >>> (32 - indexBits);
      if (zeros >= registers[index]) registers[index] = zeros + 1;
    }
    for (let at = 0; at < 2 * count && this.sparseCount < MOST_SPARSE; at += 2) {
      this.addPrefix(upperHash(words[at], words[at | 1]));
    }
  }

  /** Gives the estimate, and empties the sketch. */
  drain(): number {
    const { registers, prefixes, usedSlots, sparseCount } = this;
    const isSparse = sparseCount < MOST_SPARSE;
    const estimate = isSparse ? linearCount(2 ** SPARSE_BITS, sparseCount) : estimateFromRegisters(registers);
    if (!isSparse) registers.fill(0);
    for (let i = 0; i < sparseCount; i++) {
      const slot = usedSlots[i];
      registers[(prefixes[slot] - 1) >>> (SPARSE_BITS - INDEX_BITS)] = 0;
      prefixes[slot] = 0;
    }
    this.sparseCount = 0;
    return Math.round(estimate);
  }

  private addPrefix(hash: number): void {
    const { prefixes } = this;
    const prefix = (hash >>> (32 - SPARSE_BITS)) + 1;
    for (
      let slot = hash >>> (32 - INDEX_BITS);
      prefixes[slot] !== prefix;
      slot = (slot + 1) & (REGISTERS - 1)
    ) {
      if (prefixes[slot] !== 0) continue;
      prefixes[slot] = prefix;
      this.usedSlots[this.sparseCount++] = slot;
      return;
    }
  }
}

/** The two halves of a 64-bit hash. Its constants are fixed, so that an estimate is the same in every process. */
export function upperHash(low: number, high: number): number {
  return avalanche((avalanche(low ^ 0x243f6a88) + high) | 0);
}

export function lowerHash(low: number, high: number): number {
  return avalanche((avalanche(high ^ 0x13198a2e) + low) | 0);
}

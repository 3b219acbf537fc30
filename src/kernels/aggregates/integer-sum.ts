import type { IntColumn } from "../../columns/column.js";
import { wordsOf } from "../../columns/words.js";
import { type Integer, toInteger } from "../../core/scalar.js";
import type { Groups } from "../groups.js";
import { bigIntegersOf, numbersOrZero } from "../numbers.js";

/** Sums of integers that cannot pass 2^53 on the way. Floats add those exactly, so nothing needs compensating. */
export function safeSums(column: IntColumn, { ids, count }: Groups): Float64Array {
  const { values, validity } = column;
  const sums = new Float64Array(count);
  if (ids !== null) addByGroup(numbersOrZero(column), ids, sums);
  else if (values instanceof Int32Array)
    sums[0] = validity === null ? sumInts(values) : sumValidInts(values, validity);
  else sums[0] = sumFloats(numbersOrZero(column));
  return sums;
}

function sumInts(values: Int32Array): number {
  let sum = 0;
  let row = 0;
  for (; row < (values.length & 3); row++) sum += values[row];
  for (const end = values.length | 0; row < end; row += 4) {
    sum += values[row] + values[row + 1] + (values[row + 2] + values[row + 3]);
  }
  return sum;
}

function sumValidInts(values: Int32Array, validity: Uint8Array): number {
  let sum = 0;
  for (let row = 0; row < values.length; row++) sum += values[row] & -validity[row];
  return sum;
}

function sumFloats(values: Float64Array): number {
  let sum = 0;
  for (let row = 0; row < values.length; row++) sum += values[row];
  return sum;
}

function addByGroup(values: Float64Array, ids: Int32Array, sums: Float64Array): void {
  let row = 0;
  for (; row < (ids.length & 3); row++) sums[ids[row]] += values[row];
  for (const end = ids.length | 0; row < end; row += 4) {
    sums[ids[row]] += values[row];
    sums[ids[row + 1]] += values[row + 1];
    sums[ids[row + 2]] += values[row + 2];
    sums[ids[row + 3]] += values[row + 3];
  }
}

const HALF = 2 ** 26;

/** For safe integers two limbs will do, while there are no more than `HALF` rows, and floats can cut them. */
function sumsByHalves(column: IntColumn, { ids, count }: Groups): Integer[] {
  const halves = new Float64Array(count * 2);
  if (ids === null) addAllHalves(numbersOrZero(column), halves);
  else addHalves(numbersOrZero(column), ids, halves);
  return Array.from({ length: count }, (_, group) => {
    const [high, low] = [halves[2 * group], halves[2 * group + 1]];
    const sum = high * HALF + low;
    return Number.isSafeInteger(sum) ? sum : toInteger(BigInt(high) * BigInt(HALF) + BigInt(low));
  });
}

/** For one group the sums stay in registers. */
function addAllHalves(values: Float64Array, halves: Float64Array): void {
  let highs = 0;
  let lows = 0;
  for (let row = 0; row < values.length; row++) {
    const high = Math.floor(values[row] / HALF);
    highs += high;
    lows += values[row] - high * HALF;
  }
  halves[0] = highs;
  halves[1] = lows;
}

function addHalves(values: Float64Array, ids: Int32Array, halves: Float64Array): void {
  for (let row = 0; row < values.length; row++) {
    const high = Math.floor(values[row] / HALF);
    halves[2 * ids[row]] += high;
    halves[2 * ids[row] + 1] += values[row] - high * HALF;
  }
}

const LIMB = 2 ** 22;

/**
 * Exact sums of any integers, which may pass 64 bits. Each value is cut into three limbs of 22 bits,
 * and a float adds 2^31 of those exactly, so no row needs a BigInt or a carry.
 */
export function exactSums(column: IntColumn, groups: Groups): Integer[] {
  if (!(column.values instanceof BigInt64Array) && column.length <= HALF) return sumsByHalves(column, groups);
  const { ids, count } = groups;
  const limbs = new Float64Array(count * 3);
  addLimbs(wordsOf(bigIntegersOf(column)), column.validity, ids, limbs);
  return Array.from({ length: count }, (_, group) => joinLimbs(limbs, 3 * group));
}

function addLimbs(
  words: Int32Array,
  validity: Uint8Array | null,
  ids: Int32Array | null,
  limbs: Float64Array,
): void {
  for (let row = 0; row < words.length >>> 1; row++) {
    const mask = validity === null ? -1 : -validity[row];
    const low = words[2 * row] & mask;
    const high = words[2 * row + 1] & mask;
    const at = ids === null ? 0 : 3 * ids[row];
    limbs[at] += low & (LIMB - 1);
    limbs[at + 1] += (low >>> 22) | ((high & 0xfff) << 10);
    limbs[at + 2] += high >> 12;
  }
}

function joinLimbs(limbs: Float64Array, at: number): Integer {
  const upper = limbs[at + 2] * LIMB + limbs[at + 1];
  const sum = upper * LIMB + limbs[at];
  // Each step rounds once, and only a result past 2^53; so a safe sum is exact.
  if (Number.isSafeInteger(sum)) return sum;
  return toInteger((BigInt(limbs[at + 2]) << 44n) + (BigInt(limbs[at + 1]) << 22n) + BigInt(limbs[at]));
}

import type { Column, IntColumn } from "../../columns/column.js";
import { bothValid } from "../../columns/derive.js";
import { wordsOf } from "../../columns/words.js";
import { type Integer, toInteger } from "../../core/scalar.js";
import { type Groups, groupSizes } from "../groups.js";
import { bigIntegersOf, numbersOr } from "../numbers.js";

/** Sums of bools, or of integers whose bounds show that floats add them exactly. */
export function safeSums(column: Column, groups: Groups): Float64Array {
  const { validity } = column;
  if (column.storage === "bool")
    return new Float64Array(groupSizes(groups, bothValid(column.values, validity)));
  const { values } = column as IntColumn;
  const { ids } = groups;
  const sums = new Float64Array(groups.count);
  if (!(values instanceof Int32Array)) addFloats(numbersOr(0, column), ids, sums);
  else if (ids === null) sums[0] = sumInts(values, validity);
  else addInts(values, validity, ids, sums);
  return sums;
}

function sumInts(values: Int32Array, validity: Uint8Array | null): number {
  let sum = 0;
  if (validity === null) for (let row = 0; row < values.length; row++) sum += values[row];
  else for (let row = 0; row < values.length; row++) sum += values[row] & -validity[row];
  return sum;
}

function addInts(values: Int32Array, validity: Uint8Array | null, ids: Int32Array, sums: Float64Array): void {
  if (validity === null) for (let row = 0; row < ids.length; row++) sums[ids[row]] += values[row];
  else for (let row = 0; row < ids.length; row++) sums[ids[row]] += values[row] & -validity[row];
}

function addFloats(values: Float64Array, ids: Int32Array | null, sums: Float64Array): void {
  for (let row = 0; row < values.length; row++) sums[ids === null ? 0 : ids[row]] += values[row];
}

const LIMB = 2 ** 22;

/**
 * Exact sums of any integers, which may pass 64 bits. Each value is cut into three limbs of 22 bits,
 * and a float adds 2^31 of those exactly, so no row needs a BigInt or a carry.
 */
export function exactSums(column: IntColumn, { ids, count }: Groups): Integer[] {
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

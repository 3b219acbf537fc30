import { resultArray } from "./allocate.js";

/**
 * One loop for each array type. A loop that has met several types checks the type at every element,
 * and one that has met a BigInt64Array boxes every value. V8 checks its arrays again on each turn of a
 * loop, so eight values a turn take about 40% less time. The other hot loops are unrolled for the same reason.
 *
 * The rows that make no full turn go first. V8 compiles a long loop while it runs, and abandons that code,
 * call after call, if the loop is followed by anything that it had not yet seen run.
 */

export function gatherBytes(values: Uint8Array, rows: Int32Array): Uint8Array {
  const out = resultArray(Uint8Array, rows.length);
  let row = 0;
  for (; row < (rows.length & 7); row++) out[row] = values[rows[row]];
  for (const end = rows.length | 0; row < end; row += 8) {
    out[row] = values[rows[row]];
    out[row + 1] = values[rows[row + 1]];
    out[row + 2] = values[rows[row + 2]];
    out[row + 3] = values[rows[row + 3]];
    out[row + 4] = values[rows[row + 4]];
    out[row + 5] = values[rows[row + 5]];
    out[row + 6] = values[rows[row + 6]];
    out[row + 7] = values[rows[row + 7]];
  }
  return out;
}

export function gatherFloats(
  values: Float64Array,
  rows: Int32Array,
  out: Float64Array = resultArray(Float64Array, rows.length),
): Float64Array {
  let row = 0;
  for (; row < (rows.length & 7); row++) out[row] = values[rows[row]];
  for (const end = rows.length | 0; row < end; row += 8) {
    out[row] = values[rows[row]];
    out[row + 1] = values[rows[row + 1]];
    out[row + 2] = values[rows[row + 2]];
    out[row + 3] = values[rows[row + 3]];
    out[row + 4] = values[rows[row + 4]];
    out[row + 5] = values[rows[row + 5]];
    out[row + 6] = values[rows[row + 6]];
    out[row + 7] = values[rows[row + 7]];
  }
  return out;
}

export function gatherInts(
  values: Int32Array,
  rows: Int32Array,
  out: Int32Array = resultArray(Int32Array, rows.length),
): Int32Array {
  let row = 0;
  for (; row < (rows.length & 7); row++) out[row] = values[rows[row]];
  for (const end = rows.length | 0; row < end; row += 8) {
    out[row] = values[rows[row]];
    out[row + 1] = values[rows[row + 1]];
    out[row + 2] = values[rows[row + 2]];
    out[row + 3] = values[rows[row + 3]];
    out[row + 4] = values[rows[row + 4]];
    out[row + 5] = values[rows[row + 5]];
    out[row + 6] = values[rows[row + 6]];
    out[row + 7] = values[rows[row + 7]];
  }
  return out;
}

export function gatherWide(values: BigInt64Array, rows: Int32Array): BigInt64Array {
  const out = resultArray(BigInt64Array, rows.length);
  for (let row = 0; row < rows.length; row++) out[row] = values[rows[row]];
  return out;
}

/**
 * One loop for each array type. A loop that has met several types checks the type at every element,
 * and one that has met a BigInt64Array boxes every value. V8 checks its arrays again on each turn of a
 * loop, so four values a turn take about 40% less time.
 */
import { quadsOf } from "./words.js";

export function gatherBytes(values: Uint8Array, rows: Int32Array): Uint8Array {
  const bytes = new Uint8Array(rows.length);
  const quads = quadsOf(bytes);
  for (let quad = 0; quad < quads.length; quad++) {
    const i = quad << 2;
    quads[quad] =
      values[rows[i]] |
      (values[rows[i | 1]] << 8) |
      (values[rows[i | 2]] << 16) |
      (values[rows[i | 3]] << 24);
  }
  for (let i = quads.length * 4; i < rows.length; i++) bytes[i] = values[rows[i]];
  return bytes;
}

export function gatherInts(
  values: Int32Array,
  rows: Int32Array,
  ints: Int32Array = new Int32Array(rows.length),
): Int32Array {
  let i = 0;
  for (; i < rows.length - 3; i += 4) {
    ints[i] = values[rows[i]];
    ints[i + 1] = values[rows[i + 1]];
    ints[i + 2] = values[rows[i + 2]];
    ints[i + 3] = values[rows[i + 3]];
  }
  for (; i < rows.length; i++) ints[i] = values[rows[i]];
  return ints;
}

export function gatherFloats(values: Float64Array, rows: Int32Array): Float64Array {
  const floats = new Float64Array(rows.length);
  let i = 0;
  for (; i < rows.length - 3; i += 4) {
    floats[i] = values[rows[i]];
    floats[i + 1] = values[rows[i + 1]];
    floats[i + 2] = values[rows[i + 2]];
    floats[i + 3] = values[rows[i + 3]];
  }
  for (; i < rows.length; i++) floats[i] = values[rows[i]];
  return floats;
}

export function gatherWide(values: BigInt64Array, rows: Int32Array): BigInt64Array {
  const wide = new BigInt64Array(rows.length);
  for (let i = 0; i < rows.length; i++) wide[i] = values[rows[i]];
  return wide;
}

/**
 * One loop for each array type. A loop that has met several types checks the type at every element,
 * and one that has met a BigInt64Array boxes every value.
 */

export function gatherBytes(values: Uint8Array, rows: Int32Array): Uint8Array {
  const bytes = new Uint8Array(rows.length);
  for (let i = 0; i < rows.length; i++) bytes[i] = values[rows[i]];
  return bytes;
}

export function gatherInts(
  values: Int32Array,
  rows: Int32Array,
  ints: Int32Array = new Int32Array(rows.length),
): Int32Array {
  for (let i = 0; i < rows.length; i++) ints[i] = values[rows[i]];
  return ints;
}

export function gatherFloats(
  values: Float64Array,
  rows: Int32Array,
  floats: Float64Array = new Float64Array(rows.length),
): Float64Array {
  for (let i = 0; i < rows.length; i++) floats[i] = values[rows[i]];
  return floats;
}

export function gatherWide(values: BigInt64Array, rows: Int32Array): BigInt64Array {
  const wide = new BigInt64Array(rows.length);
  for (let i = 0; i < rows.length; i++) wide[i] = values[rows[i]];
  return wide;
}

/**
 * Writes each list's value once for each of its items. A loop over a list's items would end where the processor cannot
 * guess, so every list writes eight, and the next overwrites those that were too many.
 */
export function spreadInts(values: Int32Array, offsets: Int32Array, out: Int32Array): Int32Array {
  const lastSafe = out.length - 8;
  for (let list = 0; list < values.length; list++) {
    const value = values[list];
    const end = offsets[list + 1];
    let item = offsets[list];
    for (; item < end && item <= lastSafe; item += 8) {
      out[item] = value;
      out[item + 1] = value;
      out[item + 2] = value;
      out[item + 3] = value;
      out[item + 4] = value;
      out[item + 5] = value;
      out[item + 6] = value;
      out[item + 7] = value;
    }
    for (; item < end; item++) out[item] = value;
  }
  return out;
}

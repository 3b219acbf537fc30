// Packed values lie end to end, lowest bit first. One unaligned load of 32 bits holds up to four of them, and each
// load costs more than the shifts that follow it.

/** Writes `count` values to `output` from `start`, and gives the highest. */
export function unpack(
  view: DataView,
  first: number,
  bitWidth: number,
  output: Int32Array,
  start: number,
  count: number,
): number {
  // A load may reach three bytes past a value, so the last values in a page go byte by byte.
  const room = Math.floor((view.byteLength - 3 - first) / bitWidth);
  const groups = bitWidth > 25 ? 0 : Math.max(Math.min(count >>> 3, room), 0);
  const byWords = bitWidth <= 8 ? inFours : bitWidth <= 13 ? inPairs : singly;
  const whole = start + 8 * groups;
  return Math.max(
    byWords(view, first, bitWidth, output, start, whole),
    byBytes(view, first + groups * bitWidth, bitWidth, output, whole, start + count),
  );
}

type Unpack = (
  view: DataView,
  first: number,
  bitWidth: number,
  output: Int32Array,
  start: number,
  end: number,
) => number;

const inFours: Unpack = (view, first, bitWidth, output, start, end) => {
  const mask = (1 << bitWidth) - 1;
  let highest = 0;
  for (let i = start, at = first, bit = 0; i < end; i += 4) {
    const word = view.getInt32(at, true) >> bit;
    const a = (output[i] = word & mask);
    const b = (output[i + 1] = (word >> bitWidth) & mask);
    const c = (output[i + 2] = (word >> (bitWidth << 1)) & mask);
    const d = (output[i + 3] = (word >> ((bitWidth << 1) + bitWidth)) & mask);
    if (((highest - a) | (highest - b) | (highest - c) | (highest - d)) < 0) highest = Math.max(a, b, c, d);
    bit += bitWidth << 2;
    at += bit >> 3;
    bit &= 7;
  }
  return highest;
};

const inPairs: Unpack = (view, first, bitWidth, output, start, end) => {
  const mask = (1 << bitWidth) - 1;
  let highest = 0;
  for (let i = start, at = first, bit = 0; i < end; i += 2) {
    const word = view.getInt32(at, true) >> bit;
    const a = (output[i] = word & mask);
    const b = (output[i + 1] = (word >> bitWidth) & mask);
    if (((highest - a) | (highest - b)) < 0) highest = Math.max(a, b);
    bit += bitWidth << 1;
    at += bit >> 3;
    bit &= 7;
  }
  return highest;
};

const singly: Unpack = (view, first, bitWidth, output, start, end) => {
  const mask = -1 >>> (32 - bitWidth);
  let highest = 0;
  for (let i = start, at = first, bit = 0; i < end; i++) {
    const value = (output[i] = (view.getInt32(at, true) >> bit) & mask);
    if (value > highest) highest = value;
    bit += bitWidth;
    at += bit >> 3;
    bit &= 7;
  }
  return highest;
};

const byBytes: Unpack = (view, first, bitWidth, output, start, end) => {
  const mask = -1 >>> (32 - bitWidth);
  let highest = 0;
  for (let i = start, at = first, byte = 0, bitsLeft = 0; i < end; i++) {
    let value = byte >>> (8 - bitsLeft);
    let bits = bitsLeft;
    for (; bits < bitWidth; bits += 8) value |= (byte = view.getUint8(at++)) << bits;
    bitsLeft = bits - bitWidth;
    output[i] = value & mask;
    highest = Math.max(highest, output[i] >>> 0);
  }
  return highest;
};

import type { BitUnpacker } from "../../columns/accelerators.js";

// Packed values lie end to end, lowest bit first. One unaligned load of 32 bits holds up to four of them, and each
// load costs more than the shifts that follow it.

/** What the accelerator of this name does, in JavaScript. It may read up to three bytes past the last value. */
export function bitUnpacker(view: DataView, bitWidth: number, values: Int32Array): BitUnpacker {
  const byWords = bitWidth <= 8 ? inFours : bitWidth <= 13 ? inPairs : bitWidth <= 25 ? singly : byBytes;
  return { values, unpack: (first, start, end) => byWords(view, first, bitWidth, values, start, end) };
}

/** Writes any `count` values from `start`, and gives the highest. */
export function unpack(
  unpacker: BitUnpacker,
  view: DataView,
  first: number,
  bitWidth: number,
  start: number,
  count: number,
): number {
  // The last values in a page go byte by byte, as do those that make no eight.
  const room = Math.floor((view.byteLength - 3 - first) / bitWidth);
  const eights = Math.max(Math.min(count >>> 3, room), 0);
  const whole = start + 8 * eights;
  return Math.max(
    eights === 0 ? 0 : unpacker.unpack(first, start, whole),
    byBytes(view, first + eights * bitWidth, bitWidth, unpacker.values, whole, start + count),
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

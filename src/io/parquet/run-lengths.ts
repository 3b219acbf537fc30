import { expectIntact } from "../binary/damage.js";

const BAD_RUN = "a run of values is not valid";

/**
 * Fills `output` from Parquet's mix of repeated and bit-packed runs, which holds levels and dictionary
 * indexes. The library's decoder trusts the length of a run, so that one wrong bit costs it seconds.
 */
export function decodeRuns(bytes: Uint8Array, bitWidth: number, output: Int32Array): void {
  expectIntact(bitWidth <= 32, BAD_RUN);
  if (bitWidth === 0) return void output.fill(0);
  let at = 0;
  for (let filled = 0; filled < output.length;) {
    let header = 0;
    for (let scale = 1, more = true; more; scale *= 128) {
      expectIntact(at < bytes.length && scale < 2 ** 35, BAD_RUN);
      header += (bytes[at] & 0x7f) * scale;
      more = bytes[at++] >= 0x80;
    }
    const isPacked = header % 2 === 1;
    const run = Math.floor(header / 2);
    const count = Math.min(isPacked ? run * 8 : run, output.length - filled);
    expectIntact(at + Math.ceil(((isPacked ? count : 1) * bitWidth) / 8) <= bytes.length, BAD_RUN);
    unpack(bytes, at, bitWidth, output, filled, isPacked ? count : Math.min(count, 1));
    if (!isPacked) output.fill(output[filled], filled, filled + count);
    at += isPacked ? run * bitWidth : Math.ceil(bitWidth / 8);
    filled += count;
  }
}

function unpack(
  bytes: Uint8Array,
  at: number,
  bitWidth: number,
  output: Int32Array,
  start: number,
  count: number,
): void {
  const mask = -1 >>> (32 - bitWidth);
  let byte = 0;
  let bitsLeft = 0;
  for (let i = start; i < start + count; i++) {
    let value = byte >>> (8 - bitsLeft);
    let bits = bitsLeft;
    for (; bits < bitWidth; bits += 8) value |= (byte = bytes[at++]) << bits;
    bitsLeft = bits - bitWidth;
    output[i] = value & mask;
  }
}

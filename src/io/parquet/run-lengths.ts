import { newContext } from "../../runtime/context.js";
import { expectIntact, viewOf } from "../binary/damage.js";
import { bitUnpacker, unpack } from "./unpack-bits.js";

const BAD_RUN = "a run of values is not valid";

/**
 * Fills `output` from Parquet's mix of repeated and bit-packed runs, which holds levels and dictionary indexes, and
 * gives the highest value. The library's decoder trusts the length of a run, so that one wrong bit costs it seconds.
 */
export function decodeRuns(bytes: Uint8Array, bitWidth: number, output: Int32Array): number {
  expectIntact(bitWidth <= 32, BAD_RUN);
  if (bitWidth === 0) {
    output.fill(0);
    return 0;
  }
  const view = viewOf(bytes);
  const unpacker =
    newContext().accelerators.bitUnpacker(bytes, bitWidth, output.length) ??
    bitUnpacker(view, bitWidth, output);
  let highest = 0;
  for (let filled = 0, at = 0; filled < output.length;) {
    const header = headerAt(bytes, at);
    while (bytes[at++] >= 0x80);
    const isPacked = header % 2 === 1;
    const run = Math.floor(header / 2);
    const count = Math.min(isPacked ? run * 8 : run, output.length - filled);
    expectIntact(at + Math.ceil(((isPacked ? count : 1) * bitWidth) / 8) <= bytes.length, BAD_RUN);
    highest = Math.max(
      highest,
      unpack(unpacker, view, at, bitWidth, filled, isPacked ? count : Math.min(count, 1)),
    );
    if (!isPacked) repeat(unpacker.values, filled, count);
    at += isPacked ? run * bitWidth : Math.ceil(bitWidth / 8);
    filled += count;
  }
  if (unpacker.values !== output) output.set(unpacker.values);
  return highest;
}

/** Whether the first `count` values are all `value`, as far as the first run shows. */
export function isOneRunOf(value: number, bytes: Uint8Array, bitWidth: number, count: number): boolean {
  if (count === 0) return true;
  const header = headerAt(bytes, 0);
  const first = bytes.findIndex((byte) => byte < 0x80) + 1;
  return header % 2 === 0 && header / 2 >= count && bitWidth <= 8 && bytes[first] === value;
}

/** Seven bits to a byte. Its lowest bit says whether the run is packed, and the rest how long it is. */
function headerAt(bytes: Uint8Array, start: number): number {
  let header = 0;
  for (let at = start, scale = 1; ; at++, scale *= 128) {
    expectIntact(at < bytes.length && scale < 2 ** 35, BAD_RUN);
    header += (bytes[at] & 0x7f) * scale;
    if (bytes[at] < 0x80) return header;
  }
}

/** A call into the engine costs more than a short run does. */
function repeat(output: Int32Array, start: number, count: number): void {
  const value = output[start];
  if (count > 64) output.fill(value, start, start + count);
  else for (let i = start + 1; i < start + count; i++) output[i] = value;
}

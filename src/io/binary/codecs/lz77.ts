import { scratch } from "../../../columns/scratch.js";
import { bytesAt, expectIntact, viewOf } from "../damage.js";

// Snappy and LZ4, which both alternate literal bytes with copies of earlier output. The libraries' decoders
// in JavaScript trust every length, so that damage hangs them or goes unseen, and do not read Arrow's LZ4 frames.

export const BAD_DATA = "its compressed data is not valid";

/** Below this many bytes, a loop is quicker than a call into the engine. */
const SHORT_RUN = 48;

class Output {
  readonly bytes: Uint8Array;
  #written = 0;

  constructor(size: number) {
    this.bytes = scratch(Uint8Array, size);
  }

  get written(): number {
    return this.#written;
  }

  literal(input: Uint8Array, start: number, length: number): void {
    const { bytes } = this;
    const at = this.#claim(length);
    expectIntact(start + length <= input.length, BAD_DATA);
    if (length > SHORT_RUN) bytes.set(input.subarray(start, start + length), at);
    else for (let i = 0; i < length; i++) bytes[at + i] = input[start + i];
  }

  repeat(distance: number, length: number): void {
    const { bytes } = this;
    const at = this.#claim(length);
    expectIntact(distance > 0 && distance <= at, BAD_DATA);
    for (let i = at; i < at + length; i++) bytes[i] = bytes[i - distance];
  }

  finish(): Uint8Array {
    expectIntact(this.#written === this.bytes.length, BAD_DATA);
    return this.bytes;
  }

  #claim(length: number): number {
    const at = this.#written;
    this.#written += length;
    expectIntact(this.#written <= this.bytes.length, BAD_DATA);
    return at;
  }
}

/** A little-endian number of up to four bytes. */
function unsignedAt(input: Uint8Array, at: number, width: number): number {
  expectIntact(at + width <= input.length, BAD_DATA);
  let value = 0;
  for (let i = 0; i < width; i++) value |= input[at + i] << (8 * i);
  return value >>> 0;
}

export function decompressSnappy(input: Uint8Array, size: number): Uint8Array {
  const output = new Output(size);
  let at = input.findIndex((byte) => byte < 0x80) + 1; // Past the size, which the caller knows.
  while (at < input.length) {
    const tag = input[at++];
    const high = tag >> 2;
    if ((tag & 3) === 0) {
      const width = Math.max(0, high - 59);
      const length = (width === 0 ? high : unsignedAt(input, at, width)) + 1;
      output.literal(input, at + width, length);
      at += width + length;
    } else if ((tag & 3) === 1) {
      output.repeat(((tag >> 5) << 8) + unsignedAt(input, at++, 1), (high & 7) + 4);
    } else {
      const width = (tag & 3) === 2 ? 2 : 4;
      output.repeat(unsignedAt(input, at, width), high + 1);
      at += width;
    }
  }
  return output.finish();
}

function appendLz4Block(input: Uint8Array, output: Output): void {
  let at = 0;
  const lengthFrom = (nibble: number): number => {
    let length = nibble;
    for (let more = nibble === 15; more; more = input[at++] === 255) length += unsignedAt(input, at, 1);
    return length;
  };
  while (at < input.length) {
    const token = input[at++];
    const literals = lengthFrom(token >> 4);
    output.literal(input, at, literals);
    at += literals;
    if (at === input.length) return;
    const distance = unsignedAt(input, at, 2);
    at += 2;
    output.repeat(distance, lengthFrom(token & 15) + 4);
  }
}

export function decompressLz4Block(input: Uint8Array, size: number): Uint8Array {
  const output = new Output(size);
  appendLz4Block(input, output);
  return output.finish();
}

/**
 * Parquet's older LZ4 codec never said how blocks are framed. Most writers followed Hadoop, and the rest
 * wrote a bare block or a frame, so each is tried in turn as other readers do.
 */
export function decompressOlderLz4(input: Uint8Array, size: number): Uint8Array {
  try {
    return decompressHadoopLz4(input, size);
  } catch {
    const isFrame = unsignedAt(input, 0, Math.min(4, input.length)) === LZ4_FRAME.magic;
    return isFrame ? decompressLz4Frame(input, size) : decompressLz4Block(input, size);
  }
}

/** Each part gives the size that it expands to, and then one or more blocks that each give their own. */
function decompressHadoopLz4(input: Uint8Array, size: number): Uint8Array {
  const view = viewOf(input);
  const output = new Output(size);
  for (let at = 0; at < input.length;) {
    const end = output.written + view.getUint32(at);
    for (at += 4; output.written < end; at += 4 + view.getUint32(at)) {
      appendLz4Block(bytesAt(input, at + 4, view.getUint32(at)), output);
    }
    expectIntact(output.written === end, BAD_DATA);
  }
  return output.finish();
}

const LZ4_FRAME = { magic: 0x184d2204, blockChecksums: 0x10, contentSize: 0x08, dictionary: 0x01 };
const STORED_BLOCK = 2 ** 31;

export function decompressLz4Frame(input: Uint8Array, size: number): Uint8Array {
  const view = viewOf(input);
  const flags = view.getUint8(4);
  expectIntact(view.getUint32(0, true) === LZ4_FRAME.magic && !(flags & LZ4_FRAME.dictionary), BAD_DATA);
  const output = new Output(size);
  let at = flags & LZ4_FRAME.contentSize ? 15 : 7;
  for (let header; (header = view.getUint32(at, true)) !== 0;) {
    const block = bytesAt(input, at + 4, header % STORED_BLOCK);
    if (header >= STORED_BLOCK) output.literal(block, 0, block.length);
    else appendLz4Block(block, output);
    at += 4 + block.length + (flags & LZ4_FRAME.blockChecksums ? 4 : 0);
  }
  return output.finish();
}

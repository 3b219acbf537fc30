import { link, type Run } from "../../../accelerators/wasm/routine.js";
import { PAGE_BYTES } from "../../../accelerators/wasm/workspace.js";
import { KeptAWhile } from "../../../columns/kept-a-while.js";
import { scratch } from "../../../columns/scratch.js";
import { expectIntact } from "../damage.js";
import { BAD_DATA, decompressSnappy } from "./lz77.js";
import { OVERRUN, snappyRoutine, TAGS } from "./snappy-routine.js";

// The libraries' decoders grow their WebAssembly memory. That detaches a buffer, after which V8 checks for it in every
// loop over a typed array in the process, and such loops take half as long again.

/** Addresses are signed. */
const MOST_BYTES = 1 << 29;

interface Decoder {
  readonly heap: Uint8Array;
  readonly run: Run;
}

/** Null where the host has refused it. */
let routine: WebAssembly.Module | null | undefined;
const kept = new KeptAWhile<{ decoder?: Decoder }>(() => ({}));

/** Decodes in WebAssembly, or in JavaScript where a page's policy forbids that. */
export function snappy(input: Uint8Array, size: number): Uint8Array {
  const [stated, elements] = splitSize(input);
  expectIntact(stated === size, "compressed data is not of its stated size");
  const inputEnd = TAGS.byteLength + elements.length;
  const decoder = decoderOf(inputEnd + size + OVERRUN);
  if (decoder === undefined) return decompressSnappy(input, size);
  decoder.heap.set(elements, TAGS.byteLength);
  expectIntact(decoder.run(TAGS.byteLength, inputEnd, inputEnd, inputEnd + size) === 1, BAD_DATA);
  const output = scratch(Uint8Array, size);
  output.set(decoder.heap.subarray(inputEnd, inputEnd + size));
  return output;
}

/** One with a memory of at least so many bytes, if the host gives that. */
function decoderOf(bytes: number): Decoder | undefined {
  if (routine === undefined) routine = compiled();
  if (routine === null || bytes > MOST_BYTES) return undefined;
  const holder = kept.get();
  if (holder.decoder !== undefined && holder.decoder.heap.length >= bytes) return holder.decoder;
  try {
    const memory = new WebAssembly.Memory({ initial: Math.ceil((2 * bytes) / PAGE_BYTES) });
    new Int32Array(memory.buffer).set(TAGS);
    return (holder.decoder = { heap: new Uint8Array(memory.buffer), run: link(routine, memory) });
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

function compiled(): WebAssembly.Module | null {
  try {
    return snappyRoutine();
  } catch {
    return null;
  }
}

/** Snappy data starts with its size, seven bits to a byte. */
function splitSize(input: Uint8Array): [size: number | undefined, elements: Uint8Array] {
  for (let at = 0, size = 0; at < Math.min(input.length, 5); at++) {
    size += (input[at] & 0x7f) * 128 ** at;
    if (input[at] < 0x80) return [size, input.subarray(at + 1)];
  }
  return [undefined, input];
}

import { snappyUncompressor } from "hysnappy";
import { expectIntact } from "../damage.js";
import { decompressSnappy } from "./lz77.js";

/** WebAssembly's memory never shrinks, so an instance is let go after a page of more bytes than this. */
const MOST_KEPT_BYTES = 1 << 24;

/** Such data is a few long literals. Ours copies each once, where the library copies it three times and into fresh memory. */
const BARELY_COMPRESSED = 0.97;

let instance: ReturnType<typeof snappyUncompressor> | undefined;
let isForbidden = false;

/** The library's decoder, which is WebAssembly, or ours where a page's policy forbids that. */
export function snappy(input: Uint8Array, size: number): Uint8Array {
  // The library writes as much as the data says, and gives back `size` bytes of whatever is in its memory.
  expectIntact(statedSize(input) === size, "compressed data is not of its stated size");
  if (input.length >= BARELY_COMPRESSED * size) return decompressSnappy(input, size);
  const decompress = (instance ??= instantiate());
  if (decompress === undefined) return decompressSnappy(input, size);
  if (size > MOST_KEPT_BYTES) instance = undefined;
  try {
    return decompress(input, size);
  } catch {
    // A trap may leave the instance unsound. Ours tells damage from a want of memory.
    instance = undefined;
    return decompressSnappy(input, size);
  }
}

function instantiate(): typeof instance {
  try {
    return isForbidden ? undefined : snappyUncompressor();
  } catch {
    isForbidden = true;
    return undefined;
  }
}

/** Snappy data starts with its size, seven bits to a byte. */
function statedSize(input: Uint8Array): number | undefined {
  for (let at = 0, size = 0; at < Math.min(input.length, 5); at++) {
    size += (input[at] & 0x7f) * 128 ** at;
    if (input[at] < 0x80) return size;
  }
  return undefined;
}

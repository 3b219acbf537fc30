import type { Accelerators } from "../../columns/accelerators.js";
import { lend } from "./recycle.js";

/** Clearing less than this takes no time. */
const FEWEST_UNCLEARED = 1 << 16;

/** The C library reuses the memory of anything shorter by itself, and sooner. */
const FEWEST_RECYCLED = 1 << 25;

export const allocate: Accelerators["allocate"] = (bytes) => {
  if (bytes < FEWEST_UNCLEARED) return undefined;
  return (bytes >= FEWEST_RECYCLED ? lend(bytes) : undefined) ?? uncleared(bytes);
};

/** Clearing a result's memory would take a quarter as long as a short loop takes to fill it. */
function uncleared(bytes: number): ArrayBufferLike | undefined {
  const memory = globalThis.Buffer?.allocUnsafeSlow(bytes).buffer;
  return memory?.byteLength === bytes ? memory : undefined;
}

import type { Accelerators } from "../columns/accelerators.js";
import { fourInts, i8x16, i16x8, i32, i32x4, v128 } from "./wasm/instructions.js";
import { offsetOf, Routine } from "./wasm/routine.js";
import { listRows, writeRowListing } from "./wasm/row-listing.js";
import { BLOCK_ROWS, blockRoutine, slotAt, SLOTS, viewOf } from "./wasm/workspace.js";

// Looks keys up in a bitmap with no check of bounds, which is most of what JavaScript spends on it.
// A block's bits are all found before any row is listed, so that no lookup waits for a write.

const [KEYS, BITS, MASKS, BITMAP] = [0, 3, 4, 5];

const POWERS_OF_TWO = Uint8Array.from({ length: 16 }, (_, bit) => 1 << bit);

const routineFor = blockRoutine(compile);

export const collectMembers: Accelerators["collectMembers"] = ({ words, multiplier, shift }, keys, rows) => {
  const fits = words.byteLength <= slotAt(SLOTS) - slotAt(BITMAP) && words.length <= 16 * keys.length;
  const run = fits ? routineFor(keys.length) : undefined;
  if (run === undefined) return undefined;
  viewOf(Int32Array, BITMAP, words.length).set(words);
  const block = viewOf(Int32Array, KEYS);
  return listRows(keys.length, rows, (start, end) => {
    block.set(keys.subarray(start, end));
    return run(start, multiplier, shift);
  });
};

function compile(): WebAssembly.Module {
  const routine = new Routine(3);
  const [, multiplier, shift] = routine.parameters;
  const multipliers = routine.let("v128", i32x4.splat(multiplier));

  // Each key becomes the place of its byte in the bitmap, and a mask for its bit in that byte.
  routine.count(i32.const(BLOCK_ROWS), 16, (row) => {
    const at = routine.let("i32", offsetOf(row, 4));
    const [a, b, c, d] = [0, 16, 32, 48].map((start) => {
      const keys = v128.load(slotAt(KEYS) + start, at);
      const bits = routine.let("v128", i32x4.shrU(i32x4.mul(keys, multipliers), shift));
      routine.do(v128.store(slotAt(KEYS) + start, at, i32x4.shrU(bits, i32.const(3))));
      return v128.and(bits, fourInts(7));
    });
    const places = i8x16.narrow(i16x8.narrow(a, b), i16x8.narrow(c, d));
    routine.do(v128.store(slotAt(MASKS), row, i8x16.swizzle(v128.const(POWERS_OF_TWO), places)));
  });

  routine.count(i32.const(BLOCK_ROWS), 16, (row) => {
    const at = routine.let("i32", offsetOf(row, 4));
    let bytes = fourInts(0);
    for (let lane = 0; lane < 16; lane++)
      bytes = v128.load8Lane(lane)(slotAt(BITMAP), i32.load(slotAt(KEYS) + 4 * lane, at), bytes);
    const areMembers = i8x16.ne(v128.and(bytes, v128.load(slotAt(MASKS), row)), fourInts(0));
    routine.do(i32.store(slotAt(BITS), row, i8x16.bitmask(areMembers)));
  });
  return routine.compile(writeRowListing(routine, (row) => i32.load(slotAt(BITS), row)));
}

import type { Accelerators } from "../columns/accelerators.js";
import type { Bytes } from "./wasm/encoding.js";
import { i32 } from "./wasm/instructions.js";
import { offsetOf, Routine } from "./wasm/routine.js";
import { listRows, writeRowListing } from "./wasm/row-listing.js";
import { BLOCK_ROWS, blockRoutine, slotAt, SLOTS, viewOf } from "./wasm/workspace.js";

// Looks keys up in a bitmap with no check of bounds, which is most of what JavaScript spends on it.
// A block's bits are all found before any row is listed, so that no lookup waits for a write.

const [KEYS, BITS, BITMAP] = [0, 3, 4];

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
  routine.count(i32.const(BLOCK_ROWS), 16, (row) => {
    const [at, sixteen] = [routine.let("i32", offsetOf(row, 4)), routine.let("i32", i32.const(0))];
    function isMember(lane: number): Bytes {
      const bit = routine.let(
        "i32",
        i32.shrU(i32.mul(i32.load(slotAt(KEYS) + 4 * lane, at), multiplier), shift),
      );
      const word = i32.load(slotAt(BITMAP), offsetOf(i32.shrU(bit, i32.const(5)), 4));
      return i32.and(i32.shrU(word, bit), i32.const(1));
    }
    for (let lane = 15; lane >= 0; lane--)
      routine.set(sixteen, i32.add(offsetOf(sixteen, 2), isMember(lane)));
    routine.do(i32.store(slotAt(BITS), row, sixteen));
  });
  return routine.compile(writeRowListing(routine, (row) => i32.load(slotAt(BITS), row)));
}

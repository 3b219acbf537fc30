import type { Accelerators } from "../columns/accelerators.js";
import { i8x16, i32, i32x4, v128 } from "./wasm/instructions.js";
import { Routine } from "./wasm/routine.js";
import { blockRoutine, slotAt, SLOTS, viewOf } from "./wasm/workspace.js";

// Unpacks four values a step. A swizzle brings the bytes of each to its lane, a multiplication moves its bits to the
// top of the lane, and a shift brings them down without their neighbours'.

const [CONSTANTS, PACKED, VALUES] = [0, 1, 25];
/** Within the constants, which are for the first and then the second four of eight values. */
const [SWIZZLES, MULTIPLIERS] = [0, 32];

/** A value of this many bits lies within four bytes, wherever it starts. */
const WIDEST = 25;

const routineFor = blockRoutine(compile);

export const bitUnpacker: Accelerators["bitUnpacker"] = (packed, bitWidth, count) => {
  const fits =
    packed.length <= slotAt(VALUES) - slotAt(PACKED) && 4 * count <= slotAt(SLOTS) - slotAt(VALUES);
  const run = fits && bitWidth <= WIDEST ? routineFor(count) : undefined;
  if (run === undefined) return undefined;
  viewOf(Uint8Array, PACKED, packed.length).set(packed);
  const constants = viewOf(Int32Array, CONSTANTS);
  for (let i = 0; i < 8; i++) {
    // The second four are loaded from the byte in which they start.
    const bit = i * bitWidth - (i < 4 ? 0 : (4 * bitWidth) & ~7);
    constants[SWIZZLES / 4 + i] = 0x0302_0100 + (bit >> 3) * 0x0101_0101;
    constants[MULTIPLIERS / 4 + i] = 1 << (32 - bitWidth - (bit & 7));
  }
  return {
    values: viewOf(Int32Array, VALUES, count),
    unpack: (first, start, end) => run(first, 4 * start, 4 * end, bitWidth),
  };
};

function compile(): WebAssembly.Module {
  const routine = new Routine(4);
  const [from, to, end, bitWidth] = routine.parameters;
  const constant = (offset: number) => routine.let("v128", v128.load(slotAt(CONSTANTS), i32.const(offset)));
  const halves = [i32.const(0), i32.shrU(bitWidth, i32.const(1))].map((start, half) => ({
    start: routine.let("i32", start),
    swizzle: constant(SWIZZLES + 16 * half),
    multiplier: constant(MULTIPLIERS + 16 * half),
  }));
  const [shift, highest] = [routine.let("i32", i32.sub(i32.const(32), bitWidth)), routine.let("v128")];
  routine.while([i32.lt(to, end)], () => {
    halves.forEach(({ start, swizzle, multiplier }, half) => {
      const words = i8x16.swizzle(v128.load(slotAt(PACKED), i32.add(from, start)), swizzle);
      const four = routine.let("v128", i32x4.shrU(i32x4.mul(words, multiplier), shift));
      routine.do(v128.store(slotAt(VALUES) + 16 * half, to, four));
      routine.set(highest, i32x4.max(highest, four));
    });
    routine.set(from, i32.add(from, bitWidth));
    routine.set(to, i32.add(to, i32.const(32)));
  });
  for (const swap of [i32x4.shuffle(2, 3, 0, 1), i32x4.shuffle(1, 0, 3, 2)])
    routine.set(highest, i32x4.max(highest, swap(highest, highest)));
  return routine.compile(i32x4.first(highest));
}

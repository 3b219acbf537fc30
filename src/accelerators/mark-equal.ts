import type { Accelerators } from "../columns/accelerators.js";
import { resultArray } from "../columns/allocate.js";
import { i8x16, i16x8, i32, i32x4, v128 } from "./wasm/instructions.js";
import { offsetOf, Routine } from "./wasm/routine.js";
import { BLOCK_ROWS, blockRoutine, forEachBlock, slotAt, viewOf } from "./wasm/workspace.js";

// Compares sixteen text codes a turn with one code, and narrows their masks to a vector of bytes.

const [CODES, MARKS] = [0, 1];

const routineFor = blockRoutine(compile);

export const markEqual: Accelerators["markEqual"] = (codes, code) => {
  const run = routineFor(codes.length);
  if (run === undefined) return undefined;
  const [block, found] = [viewOf(Int32Array, CODES), viewOf(Uint8Array, MARKS)];
  const marks = resultArray(Uint8Array, codes.length);
  forEachBlock(codes.length, (start, end) => {
    block.set(codes.subarray(start, end));
    run(code);
    marks.set(end - start === BLOCK_ROWS ? found : found.subarray(0, end - start), start);
  });
  return marks;
};

function compile(): WebAssembly.Module {
  const routine = new Routine(1);
  const sought = routine.let("v128", i32x4.splat(routine.parameters[0]));
  routine.count(i32.const(BLOCK_ROWS), 16, (row) => {
    const [a, b, c, d] = [0, 16, 32, 48].map((start) =>
      i32x4.eq(v128.load(slotAt(CODES) + start, offsetOf(row, 4)), sought),
    );
    routine.do(
      v128.store(slotAt(MARKS), row, i8x16.neg(i8x16.narrow(i16x8.narrow(a, b), i16x8.narrow(c, d)))),
    );
  });
  return routine.compile();
}

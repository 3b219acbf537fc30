import type { Accelerators } from "../columns/accelerators.js";
import { i8x16, i32, i32x4, v128 } from "./wasm/instructions.js";
import { offsetOf, Routine } from "./wasm/routine.js";
import { BLOCK_ROWS, blockRoutine, forEachBlock, slotAt, viewOf } from "./wasm/workspace.js";

// Lists marked rows four at a time: their marks, as four bits, pick the positions of those bits from a table.

const [MARKS, ROWS, TABLE] = [0, 1, 2];

const POSITIONS = Array.from({ length: 16 }, (_, bits) =>
  [0, 1, 2, 3].sort((a, b) => ((bits >> b) & 1) - ((bits >> a) & 1)),
).flat();

const routineFor = blockRoutine(compile);

export const collectRows: Accelerators["collectRows"] = (marks, rows) => {
  const run = routineFor(marks.length);
  if (run === undefined) return undefined;
  const [block, found] = [viewOf(Uint8Array, MARKS), viewOf(Int32Array, ROWS)];
  viewOf(Int32Array, TABLE).set(POSITIONS);
  let kept = 0;
  forEachBlock(marks.length, (start, end) => {
    block.fill(0, end - start).set(marks.subarray(start, end));
    const count = run(start);
    rows.set(found.subarray(0, count), kept);
    kept += count;
  });
  return kept;
};

function compile(): WebAssembly.Module {
  const routine = new Routine(1);
  const first = routine.let("v128", i32x4.splat(routine.parameters[0]));
  const step = routine.let("v128", i32x4.splat(i32.const(4)));
  const kept = routine.let("i32");
  routine.count(i32.const(BLOCK_ROWS), 16, (row) => {
    const sixteen = routine.let("i32", i8x16.bitmask(i8x16.neg(v128.load(slotAt(MARKS), row))));
    for (const shift of [0, 4, 8, 12]) {
      const four = routine.let("i32", i32.and(i32.shrU(sixteen, i32.const(shift)), i32.const(15)));
      const positions = v128.load(slotAt(TABLE), offsetOf(four, 16));
      routine.do(v128.store(slotAt(ROWS), offsetOf(kept, 4), i32x4.add(first, positions)));
      routine.set(kept, i32.add(kept, i32.popcnt(four)));
      routine.set(first, i32x4.add(first, step));
    }
  });
  return routine.compile(kept);
}

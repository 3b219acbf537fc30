import type { Accelerators } from "../columns/accelerators.js";
import { i8x16, v128 } from "./wasm/instructions.js";
import { Routine } from "./wasm/routine.js";
import { listRows, writeRowListing } from "./wasm/row-listing.js";
import { blockRoutine, slotAt, viewOf } from "./wasm/workspace.js";

const MARKS = 0;

const routineFor = blockRoutine(compile);

export const collectRows: Accelerators["collectRows"] = (marks, rows) => {
  const run = routineFor(marks.length);
  if (run === undefined) return undefined;
  const block = viewOf(Uint8Array, MARKS);
  return listRows(marks.length, rows, (start, end) => {
    block.set(marks.subarray(start, end));
    return run(start);
  });
};

function compile(): WebAssembly.Module {
  const routine = new Routine(1);
  return routine.compile(
    writeRowListing(routine, (row) => i8x16.bitmask(i8x16.neg(v128.load(slotAt(MARKS), row)))),
  );
}

import { ARRAYS } from "../../codegen/form-arrays.js";
import { type Layout, layOut, resultLayout } from "../../codegen/layout.js";
import { callsClosure, type Program, resultDtype } from "../../codegen/program.js";
import { NO_ACCELERATORS } from "../../columns/accelerators.js";
import { resultArray } from "../../columns/allocate.js";
import { withScratch } from "../../columns/scratch.js";
import { layoutOf } from "../compiled.js";
import { canFail, materialise, type Operand, type Vector, vector } from "../evaluate/operand.js";
import { columnOf } from "../evaluate/run-kernel.js";
import { Passes } from "./passes.js";
import type { Cells, Stop } from "./registers.js";
import { splitLists } from "./split-lists.js";

/** The registers of a short program then fit in the processor's nearest cache. */
const BLOCK_ROWS = 1024;
/** Long programs take smaller blocks, to hold no more values than this. */
const MOST_VALUES = 1 << 19;

/**
 * Interprets a program on blocks of rows in typed arrays, with a loop for each instruction that was printed at build
 * time. It gives null for a program of more than numbers and bools, and if any row of any instruction fails: only
 * scalars can carry a failure as far as the branch that drops it.
 */
export function runInBlocks(whole: Program, operands: readonly Operand[], length: number): Vector | null {
  // Starting again would call a user's function twice for a row.
  if (operands.some(canFail) || callsClosure(whole)) return null;
  const program = splitLists(whole);
  const inputs = operands.map((operand, i) => layoutOf(operand, program.inputs[i].dtype));
  for (const speculate of [true, false]) {
    const layout = layOut(program, inputs, speculate);
    if ([...inputs, ...layout.steps].some(({ form }) => ARRAYS[form] === null)) return null;
    const outcome = withScratch(() => run(program, layout, operands, length));
    if (outcome !== "inexact") return outcome === "failed" ? null : outcome;
  }
  return null;
}

function run(
  program: Program,
  layout: Layout,
  operands: readonly Operand[],
  length: number,
): Vector | Stop | null {
  const slots = operands.length + program.instructions.length;
  const block = 4 * Math.ceil(Math.min(length, BLOCK_ROWS, MOST_VALUES / slots) / 4);
  const passes = new Passes(block);
  const registers = operands.map((operand, i) =>
    passes.load(
      operand.column === null
        ? operand
        : materialise(operand, program.inputs[i].dtype, length, NO_ACCELERATORS),
      layout.inputs[i],
    ),
  );
  program.instructions.forEach((instruction, i) => {
    const sources = instruction.operands.map((slot) => registers[slot]);
    registers.push(passes.compute(instruction, layout.steps[i], sources));
  });
  if (!passes.hasPrintedLoop) return null;

  const result = registers[slots - 1];
  const values = resultArray(ARRAYS[result.form]!, length) as Cells;
  const validity = result.validity && resultArray(Uint8Array, length);
  for (let start = 0; start < length; start += block) {
    const count = Math.min(block, length - start);
    for (const pass of passes.list) {
      const stop = pass(start, count);
      if (stop !== null) return stop;
    }
    values.set(result.values.subarray(0, count), start);
    validity?.set(result.validity!.subarray(0, count), start);
  }
  return vector(
    columnOf(resultDtype(program), resultLayout(layout), values, validity?.includes(0) ? validity : null),
  );
}

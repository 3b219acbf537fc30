import type { Program } from "../../codegen/program.js";
import { runCompiled } from "../compiled.js";
import type { Context } from "../context.js";
import { interpret, rowInterpreter } from "../interpreter.js";
import { decodeInBlocks, needsDecoding } from "./decode-in-blocks.js";
import { runInLocalTime } from "./in-local-time.js";
import { type Constant, constant, materialise, type Operand, type Vector } from "./operand.js";
import { runPerEntry } from "./per-entry.js";
import { runOnCodes } from "./pick-by-code.js";
import type { Region } from "./region.js";

/** @param isOutput whether a failure may be raised at once, rather than kept as a value */
export function runRegion(
  region: Region,
  operands: readonly Operand[],
  length: number,
  isOutput: boolean,
  context: Context,
): Operand {
  if (operands.every((operand): operand is Constant => operand.column === null)) {
    return constant(rowInterpreter(region.program)(operands.map(({ scalar }) => scalar)));
  }
  if (operands.some((operand) => needsDecoding(operand, length))) {
    const { dtype } = region.program.instructions.at(-1)!.call;
    return decodeInBlocks(operands, length, dtype === "str", (block, count) =>
      materialise(runRows(region, block, count, false, context), dtype, count, context.accelerators),
    );
  }
  const perEntry =
    region.isFunctionOfText &&
    runPerEntry(operands, length, (entries, count) => runRows(region, entries, count, false, context));
  return perEntry || runRows(region, operands, length, isOutput, context);
}

function runRows(
  region: Region,
  operands: readonly Operand[],
  length: number,
  isOutput: boolean,
  context: Context,
): Vector {
  const run = (program: Program, inputs: readonly Operand[], isLast = true): Vector =>
    runCompiled(program, inputs, length, isOutput && isLast, context) ??
    interpret(program, inputs, length, isOutput && isLast, context);
  const { program, onCodes } = region;
  if (onCodes !== null) return runOnCodes(operands, (codes) => run(onCodes, codes));
  // A loop that was compiled ahead of time is for the program as it stands.
  const mayRewrite = length >= context.tuning.fewestRowsInLocalTime && context.loops === null;
  return mayRewrite ? runInLocalTime(program, operands, run) : run(program, operands);
}

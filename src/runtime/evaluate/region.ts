import type { Program } from "../../codegen/program.js";
import { runCompiled } from "../compiled.js";
import { interpret, rowInterpreter } from "../interpreter.js";
import { type Constant, constant, type Operand, type Vector } from "./operand.js";
import { runPerEntry } from "./per-entry.js";
import { onCodes, runOnCodes } from "./pick-by-code.js";

/** A row-wise part of an expression, and the short cuts that its shape allows. */
export interface Region {
  readonly program: Program;
  /** Whether it depends on one text and nothing else, and so can run on the dictionary. */
  readonly isFunctionOfText: boolean;
  /** The same program on codes, if all that it does with texts is to pick among them. */
  readonly onCodes: Program | null;
}

export function regionOf(program: Program, isFunctionOfText: boolean): Region {
  return { program, isFunctionOfText, onCodes: onCodes(program) };
}

/** @param isOutput whether a failure may be raised at once, rather than kept as a value */
export function runRegion(
  region: Region,
  operands: readonly Operand[],
  length: number,
  isOutput: boolean,
): Operand {
  if (operands.every((operand): operand is Constant => operand.column === null)) {
    return constant(rowInterpreter(region.program)(operands.map(({ scalar }) => scalar)));
  }
  const perEntry =
    region.isFunctionOfText &&
    runPerEntry(operands, length, (entries, count) => runRows(region, entries, count, false));
  return perEntry || runRows(region, operands, length, isOutput);
}

function runRows(region: Region, operands: readonly Operand[], length: number, isOutput: boolean): Vector {
  const run = (program: Program, inputs: readonly Operand[]): Vector =>
    runCompiled(program, inputs, length, isOutput) ?? interpret(program, inputs, length, isOutput);
  const { program, onCodes } = region;
  return onCodes === null ? run(program, operands) : runOnCodes(operands, (codes) => run(onCodes, codes));
}

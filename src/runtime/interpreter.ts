import { isSmallEnough } from "../codegen/instantiate.js";
import { type Instruction, type Program, resultDtype } from "../codegen/program.js";
import { scalarReader } from "../columns/read.js";
import { blame, isFailure } from "../core/failure.js";
import { applier } from "../rowwise/apply.js";
import { evaluatorOf, type Outcome } from "../rowwise/define.js";
import { runInBlocks } from "./blocks/run-blocks.js";
import { generatesKernels } from "./compiled.js";
import type { Context } from "./context.js";
import { type Operand, raiseAt, type Vector, vectorOf } from "./evaluate/operand.js";

/** Each instruction runs over a block of rows at a time, so that finding out what it is costs little. */
const BLOCK_ROWS = 512;
/** Long programs take smaller blocks, to hold no more values than this. */
const MOST_VALUES = 1 << 19;

type Register = Outcome[];

/** Fills the first `count` places of a register, for the rows from `start`. */
type Fill = (start: number, count: number) => void;

/**
 * Runs a program with no code generated: on typed blocks where it can, and else on scalars.
 * @param isOutput whether a failure is an error at once, rather than a value
 */
export function interpret(
  program: Program,
  operands: readonly Operand[],
  length: number,
  isOutput: boolean,
  context: Context,
): Vector {
  // What the compiled engine leaves over has failed, or is too short to pay for finding the loops.
  const triesBlocks =
    length >= context.tuning.fewestRowsInBlocks && !(generatesKernels(context) && isSmallEnough(program));
  return (
    (triesBlocks && runInBlocks(program, operands, length)) ||
    runOnScalars(program, operands, length, isOutput)
  );
}

/** The reference for what typed blocks and the compiled engine must give. */
function runOnScalars(
  program: Program,
  operands: readonly Operand[],
  length: number,
  isOutput: boolean,
): Vector {
  const slots = operands.length + program.instructions.length;
  const block = Math.min(length, BLOCK_ROWS, Math.ceil(MOST_VALUES / slots));
  const registers = Array.from({ length: slots }, (): Register => new Array<Outcome>(block).fill(null));
  const fills = [
    ...operands.map((operand, slot) => loader(operand, registers[slot])),
    ...program.instructions.map((next, i) => runner(next, registers, registers[operands.length + i])),
  ];
  const result = registers[slots - 1];
  const outcomes = new Array<Outcome>(length);
  for (let start = 0; start < length; start += block) {
    const count = Math.min(block, length - start);
    for (const fill of fills) fill(start, count);
    for (let i = 0; i < count; i++) {
      const outcome = result[i];
      if (isOutput && isFailure(outcome)) raiseAt(outcome, start + i);
      outcomes[start + i] = outcome;
    }
  }
  return vectorOf(resultDtype(program), outcomes);
}

/** Interprets a program for one row, given the value of each input. */
export function rowInterpreter({ instructions }: Program): (inputs: Outcome[]) => Outcome {
  const appliers = instructions.map(({ implementation, call, takesList }) =>
    applier(implementation, call, takesList),
  );
  return (inputs) => {
    const slots = [...inputs];
    instructions.forEach(({ operands }, i) => slots.push(appliers[i](operands.map((slot) => slots[slot]))));
    return slots[slots.length - 1];
  };
}

function loader(operand: Operand, register: Register): Fill {
  if (operand.column === null) {
    register.fill(operand.scalar);
    return () => {};
  }
  const { column, rows, failures } = operand;
  const read = scalarReader(column);
  return (start, count) => {
    for (let i = 0; i < count; i++) {
      const row = rows === null ? start + i : rows[start + i];
      register[i] = failures?.[row] ?? read(row);
    }
  };
}

function runner(instruction: Instruction, registers: readonly Register[], result: Register): Fill {
  const { implementation, call, takesList } = instruction;
  const sources = instruction.operands.map((slot) => registers[slot]);
  const apply = applier(implementation, call, takesList);
  const values = sources.map((): Outcome => null);
  const applyAt = (i: number): Outcome => {
    for (let k = 0; k < sources.length; k++) values[k] = sources[k][i];
    return apply(values);
  };
  if (takesList || sources.length > 2) {
    return (_, count) => {
      for (let i = 0; i < count; i++) result[i] = applyAt(i);
    };
  }
  // Null, failures and structs are all objects. Operands that are none of them go straight to the operation.
  const evaluate = evaluatorOf(implementation, call) as (a: Outcome, b: Outcome | undefined) => Outcome;
  const [first, second] = sources as [Register, Register?];
  return (_, count) => {
    for (let i = 0; i < count; i++) {
      const a = first[i];
      const b = second?.[i];
      const outcome = typeof a === "object" || typeof b === "object" ? applyAt(i) : evaluate(a, b);
      result[i] = isFailure(outcome) ? blame(call, outcome) : outcome;
    }
  };
}

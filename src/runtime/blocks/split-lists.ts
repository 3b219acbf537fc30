import type { Instruction, Program } from "../../codegen/program.js";
import type { OpName } from "../../ops/table.js";

/** How many operands each part of a split call takes. Its last operand is the result of the part before. */
const PARTS: { readonly [Op in OpName]?: number } = {
  when: 3,
  coalesce: 2,
  anyHorizontal: 2,
  allHorizontal: 2,
};

/** The same program, with `when(a, b, c, d, e)` as `when(a, b, when(c, d, e))`, so that one loop serves lists of any length. */
export function splitLists({ inputs, instructions }: Program): Program {
  const split: Instruction[] = [];
  const slots = inputs.map((_, slot) => slot);
  const append = (instruction: Instruction, operands: readonly number[]): number =>
    inputs.length + split.push({ ...instruction, operands }) - 1;

  for (const instruction of instructions) {
    const operands = instruction.operands.map((slot) => slots[slot]);
    const part = PARTS[instruction.call.op] ?? Infinity;
    while (operands.length > part) operands.push(append(instruction, operands.splice(-part)));
    slots.push(append(instruction, operands));
  }
  return { inputs, instructions: split };
}

import type { Program } from "../codegen/program.js";
import type { Operand, Vector } from "./evaluate/operand.js";

export function runCompiled(
  _program: Program,
  _operands: readonly Operand[],
  _length: number,
  _isOutput: boolean,
): Vector | null {
  return null;
}

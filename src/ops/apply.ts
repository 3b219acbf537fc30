import { type Call, evaluatorOf, type Implementation, type Outcome } from "./define.js";
import { blame, isFailure } from "./helpers/failure.js";

/**
 * Computes one row of a call, whatever its operands hold. This is the reference for how null and
 * failure spread: null wins over a failure, and the leftmost failure over the rest.
 */
export function applier(
  implementation: Implementation,
  call: Call,
  takesList: boolean,
): (operands: readonly Outcome[]) => Outcome {
  const evaluate = evaluatorOf(implementation, call) as (...operands: unknown[]) => Outcome;
  const { sees } = implementation;
  return (operands) => {
    if (sees === undefined && operands.includes(null)) return null;
    const failure = sees === "failures" ? undefined : operands.find(isFailure);
    if (failure !== undefined) return failure;
    const outcome = takesList ? evaluate(operands) : evaluate(operands[0], operands[1], operands[2]);
    return isFailure(outcome) ? blame(call, outcome) : outcome;
  };
}

import { blame, isFailure } from "../core/failure.js";
import type { Scalar } from "../core/scalar.js";
import type { Call } from "../ops/call.js";
import { ruleOf } from "../ops/table.js";
import { evaluatorOf, type Implementation, type Outcome } from "./define.js";
import { implementationOf } from "./table.js";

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

/** Computes a call whose operands are all literals, for the optimiser. */
export function computeConstant(call: Call, operands: readonly Scalar[]): Scalar | undefined {
  const outcome = applier(implementationOf(call), call, ruleOf(call.op).operands === "many")(operands);
  return isFailure(outcome) ? undefined : outcome;
}

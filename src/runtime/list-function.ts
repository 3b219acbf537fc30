import { columnFromScalars } from "../columns/build.js";
import { Failure, isFailure } from "../core/failure.js";
import type { Checked, CheckedCall } from "../plan/checked.js";
import { rewrite } from "../plan/expressions.js";
import { bodyOf } from "../plan/items.js";
import type { ListFunction } from "../rowwise/lists.js";
import { newContext } from "./context.js";
import { firstOf } from "./evaluate/operand.js";
import { runOnItems } from "./evaluate/run-schedule.js";

/** Computes a call that has a body for a single list, as a column of one row. It generates no code. */
export function listFunction(call: CheckedCall): ListFunction {
  const context = newContext({ loops: () => null, isExtended: false });
  return (list) => {
    const { scalar } = firstOf(runOnItems(call, [columnFromScalars(call.args[0].dtype, [list])], context));
    // The row function blames it on its own site.
    return isFailure(scalar) ? new Failure(scalar.problem, scalar.values, scalar.cause) : scalar;
  };
}

/**
 * Makes an expression ready to be a row function: each call that has a body gets the option `run`.
 * @param runOf gives a `ListFunction`, or the recipe for one
 */
export function withListFunctions(
  expr: Checked,
  runOf: (call: CheckedCall) => unknown = listFunction,
): Checked {
  return rewrite([expr], (node) =>
    node.kind === "call" && bodyOf(node) !== undefined
      ? { ...node, options: { ...node.options, run: runOf(node) } }
      : node,
  )[0];
}

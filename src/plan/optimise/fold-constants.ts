import { ruleOf } from "../../ops/table.js";
import type { ComputeConstant } from "../backend.js";
import { type Checked, checkedLiteral, dtypeOf } from "../checked.js";
import { bodyOf } from "../items.js";
import type { Plan } from "../step.js";
import { rewriteStep } from "../steps/table.js";

/** Computes what depends on literals alone, and drops each filter that is then simply true. */
export function foldConstants({ source, steps }: Plan, compute: ComputeConstant): Plan {
  return {
    source,
    steps: steps
      .map((step) => rewriteStep(step, (node) => fold(node, compute)))
      .filter(
        (step) =>
          step.kind !== "filter" || step.predicate.kind !== "literal" || step.predicate.value !== true,
      ),
  };
}

function fold(node: Checked, compute: ComputeConstant): Checked {
  if (node.kind !== "call") return node;
  const { reach, callsUser } = ruleOf(node.op);
  if (reach !== "row" || callsUser || !node.args.every((arg) => arg.kind === "literal")) return node;
  // A body runs on columns.
  if (bodyOf(node) !== undefined) return node;
  const value = compute(
    node,
    node.args.map(({ value }) => value),
  );
  // A call that fails stays in the plan: it is an error only if some row comes to need it.
  return value === undefined ? node : checkedLiteral(value, dtypeOf(node));
}

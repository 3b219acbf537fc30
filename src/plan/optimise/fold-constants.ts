import { applier } from "../../ops/apply.js";
import { isFailure } from "../../ops/helpers/failure.js";
import { operations } from "../../ops/table.js";
import { type Checked, checkedLiteral, dtypeOf } from "../checked.js";
import type { Plan } from "../step.js";
import { rewriteStep } from "./steps.js";

/** Computes what depends on literals alone, and drops each filter that is then simply true. */
export function foldConstants({ source, steps }: Plan): Plan {
  return {
    source,
    steps: steps
      .map((step) => rewriteStep(step, fold))
      .filter(
        (step) =>
          step.kind !== "filter" || step.predicate.kind !== "literal" || step.predicate.value !== true,
      ),
  };
}

function fold(node: Checked): Checked {
  if (node.kind !== "call" || node.op === "map") return node;
  const op = operations[node.op];
  if (op.reach !== "row" || !node.args.every((arg) => arg.kind === "literal")) return node;
  const apply = applier(op.implement(node), node, op.rule.operands === "many");
  const outcome = apply(node.args.map(({ value }) => value));
  // A call that fails stays in the plan: it is an error only if some row comes to need it.
  return isFailure(outcome) ? node : checkedLiteral(outcome, dtypeOf(node));
}

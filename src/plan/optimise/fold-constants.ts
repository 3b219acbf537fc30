import { type Checked, checkedLiteral, dtypeOf } from "../checked.js";
import { foldCall } from "../fold-call.js";
import type { Plan, Step } from "../step.js";
import { rewriteStep } from "./steps.js";

/** Computes what depends on literals alone, and drops each filter that is then simply true. */
export function foldConstants({ source, steps }: Plan): Plan {
  return {
    source,
    steps: steps.map((step) => rewriteStep(step, fold)).filter((step) => !keepsEveryRow(step)),
  };
}

function fold(node: Checked): Checked {
  // A call that fails stays in the plan: it is an error only if some row comes to need it.
  const value = node.kind === "call" ? foldCall(node) : undefined;
  return value === undefined ? node : checkedLiteral(value, dtypeOf(node));
}

function keepsEveryRow(step: Step): boolean {
  return step.kind === "filter" && step.predicate.kind === "literal" && step.predicate.value === true;
}

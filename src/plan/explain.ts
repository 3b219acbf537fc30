import { postOrder } from "../core/post-order.js";
import { repeated } from "../core/repeated.js";
import { callsOf } from "./expressions.js";
import { formatExpr } from "./format-expr.js";
import { fieldsOfSource, type Plan, type Source, type Step } from "./step.js";
import { definitionOfStep, exprsOfStep, sidePlansOf } from "./steps/table.js";
import { showNames } from "./steps/text.js";

/** A plan as text, one step a line in the order in which they run. Plans that it joins or concats come first. */
export function explain(root: Plan): string {
  const plans = postOrder([root], sidePlansOf);
  const labels = new Map(plans.map((plan, index) => [plan, plan === root ? "result" : `#${index + 1}`]));
  const labelOf = (plan: Plan): string => labels.get(plan)!;
  const blocks = plans.map((plan) => {
    const steps = plan.steps.flatMap((step) => [
      definitionOfStep(step).explain(step, labelOf),
      ...sharedLines(step),
    ]);
    const { source } = plan;
    const lines = [`scan ${showNames(fieldsOfSource(source).keys())} of ${originOf(source)}`, ...steps];
    return plans.length === 1 ? lines.join("\n") : [`${labelOf(plan)}:`, ...lines].join("\n  ");
  });
  return blocks.join("\n");
}

function originOf(source: Source): string {
  switch (source.kind) {
    case "table":
      return `${source.table.height} rows`;
    case "input":
      return "the input";
    case "external":
      return source.origin.label;
  }
}

const MOST_SHARED_LINES = 10;

/** The operations that a step uses more than once. */
function sharedLines(step: Step): string[] {
  const roots = exprsOfStep(step);
  const shared = repeated(
    [...roots, ...callsOf(roots).flatMap(({ args }) => args)].filter(({ kind }) => kind === "call"),
  );
  return [...shared].slice(0, MOST_SHARED_LINES).map((node) => `  shared ${formatExpr(node)}`);
}

import { postOrder } from "../core/post-order.js";
import { repeated } from "../core/repeated.js";
import type { Checked, Output } from "./checked.js";
import { formatExpr } from "./format-expr.js";
import { callsOf, isCopy } from "./optimise/expressions.js";
import { exprsOfStep } from "./optimise/steps.js";
import { fieldsOfSource, type Plan, sidePlansOf, type Step } from "./step.js";

/** A plan as text, one step a line in the order in which they run. Plans that it joins or concats come first. */
export function explain(root: Plan): string {
  const plans = postOrder([root], sidePlansOf);
  const labels = new Map(plans.map((plan, index) => [plan, plan === root ? "result" : `#${index + 1}`]));
  const blocks = plans.map((plan) => {
    const steps = plan.steps.flatMap((step) => [describeStep(step, labels), ...sharedLines(step)]);
    const { source } = plan;
    const origin = source.kind === "input" ? "the input" : `${source.table.height} rows`;
    const lines = [`scan ${names(fieldsOfSource(source).keys())} of ${origin}`, ...steps];
    return plans.length === 1 ? lines.join("\n") : [`${labels.get(plan)}:`, ...lines].join("\n  ");
  });
  return blocks.join("\n");
}

function describeStep(step: Step, labels: ReadonlyMap<Plan, string>): string {
  switch (step.kind) {
    case "select":
    case "withColumns":
      return `${step.kind} ${outputs(step.outputs)}`;
    case "filter":
      return `filter ${formatExpr(step.predicate)}`;
    case "aggregate":
      return `groupBy ${outputs(step.keys)} agg ${outputs(step.outputs)}`;
    case "sort": {
      const keys = step.keys.map(
        ({ expr, descending, nullsLast }) =>
          brief(expr) + (descending ? " descending" : "") + (nullsLast ? " nulls last" : ""),
      );
      return `${step.limit === undefined ? "sort" : `top ${step.limit}`} by ${list(keys)}`;
    }
    case "slice":
      return `slice from ${step.offset}${step.length === null ? "" : `, length ${step.length}`}`;
    case "unique":
      return `unique ${names(step.subset)} keep ${step.keep}`;
    case "dropNulls":
      return `dropNulls ${names(step.subset)}`;
    case "concat":
      return `concat ${step.others.map((other) => labels.get(other)).join(", ")}`;
    case "unpivot":
      return `unpivot ${names(step.on.map(({ name }) => name))} index ${names(step.index)}`;
    case "join": {
      const keys = step.leftKeys.map((key, i) => `${brief(key)} = ${brief(step.rightKeys[i])}`);
      return `${step.how} join ${labels.get(step.right)}${keys.length > 0 ? ` on ${list(keys)}` : ""}`;
    }
    case "describe":
      return "describe";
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

function outputs(items: readonly Output[]): string {
  return list(
    items.map((output) => quoted(output.name) + (isCopy(output) ? "" : ` = ${brief(output.expr)}`)),
  );
}

function brief(expr: Checked): string {
  return expr.kind === "column" ? quoted(expr.name) : formatExpr(expr);
}

function names(items: Iterable<string>): string {
  return list([...items].map(quoted));
}

function quoted(name: string): string {
  return /^[A-Za-z_]\w*$/.test(name) ? name : JSON.stringify(name);
}

function list(items: readonly string[]): string {
  return `[${items.join(", ")}]`;
}

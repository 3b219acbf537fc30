import { SchemaError } from "../core/errors.js";
import { buildUp } from "../core/post-order.js";
import { callNeedsOrder } from "../ops/call.js";
import type { OpName } from "../ops/table.js";
import type { Checked } from "./checked.js";
import type { Origin, Plan, Step } from "./step.js";
import { definitionOfStep, evaluationsOf } from "./steps/table.js";

const unordered = new WeakMap<Plan, Origin | undefined>();

/** The source whose lack of a row order leaves a plan's result with none, if there is one. */
export function unorderedOrigin(plan: Plan): Origin | undefined {
  if (!unordered.has(plan)) {
    const { source, steps } = plan;
    const first = source.kind === "external" && source.origin.order === null ? source.origin : undefined;
    unordered.set(plan, steps.reduce(unorderedAfter, first));
  }
  return unordered.get(plan);
}

function unorderedAfter(before: Origin | undefined, step: Step): Origin | undefined {
  switch (definitionOfStep(step).order(step)) {
    case "own":
      return undefined;
    case "kept":
      return before;
    case "derived":
      if (step.kind === "select" && step.outputs.every(({ expr }) => standingOf(expr) === "sorted"))
        return undefined;
      return before ?? (hasOneMatch(step) ? undefined : unorderedSide(step));
  }
}

/** Then the order of the other side never shows. */
function hasOneMatch(step: Step): boolean {
  if (step.kind !== "join") return false;
  return (
    (step.how === "inner" || step.how === "left") && (step.validate === "m:1" || step.validate === "1:1")
  );
}

function unorderedSide(step: Step): Origin | undefined {
  const { sides } = definitionOfStep(step);
  return sides(step)
    .map(({ plan }) => unorderedOrigin(plan))
    .find((origin) => origin !== undefined);
}

/** How an expression's values stand to the order of the rows: they owe it nothing, have one of their own, or need it. */
type Standing = "free" | "sorted" | "needs";

const SORTS: ReadonlySet<OpName> = new Set(["sort", "sortBy", "topK", "bottomK"]);

/** Only the order of their results follows the rows', as that of a frame's groups does. */
const DISTINCT: ReadonlySet<OpName> = new Set(["unique", "mode", "uniqueCounts", "valueCounts"]);

function standingOf(expr: Checked): Standing {
  return buildUp<Checked, Standing>([expr], (node, operands) => {
    if (node.kind !== "call") return "free";
    const varying = operands.filter(
      (_, i) => node.args[i].length === "rows" || node.args[i].length === "own",
    );
    if (node.op === "over") {
      const [inner, ...keys] = operands;
      return keys.every((key) => key === "free") && (inner === "free" || node.options.orderBy !== 0)
        ? "free"
        : "needs";
    }
    // Sorted values are paired with the others by position.
    if (operands.includes("needs") || new Set(varying).size > 1) return "needs";
    const isSorted = SORTS.has(node.op) || varying[0] === "sorted";
    if (!isSorted && callNeedsOrder(node) && !DISTINCT.has(node.op)) return "needs";
    return isSorted && node.length !== "scalar" ? "sorted" : "free";
  })[0];
}

/** Whether a step, or one of its expressions, could give other rows if its input came in another order. */
export function needsOrder(step: Step): boolean {
  const exprs = evaluationsOf(step).flat();
  // Sorted values of the frame's own height are put back in its rows, by position.
  const needs = (expr: Checked): boolean =>
    standingOf(expr) === "needs" || (standingOf(expr) === "sorted" && expr.length === "rows");
  return definitionOfStep(step).needsOrder(step) || exprs.some(needs);
}

/** Refuses a step that would give whichever rows a database happened to reach first. */
export function checkOrder(plan: Plan, step: Step): void {
  const origin = unorderedOrigin(plan) ?? (step.kind === "beside" ? unorderedSide(step) : undefined);
  // A window along an index has its rows in that order.
  if (origin === undefined || step.kind === "rolling" || step.kind === "dynamicGroups" || !needsOrder(step))
    return;
  const text = definitionOfStep(step).explain(step, () => "another frame");
  throw new SchemaError(
    `'${text}' needs a row order, and ${origin.label} has none: give it a key, or sort it first`,
  );
}

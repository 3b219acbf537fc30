import { SchemaError } from "../core/errors.js";
import type { Origin, Plan, Step } from "./step.js";
import { definitionOfStep, stepNeedsOrder } from "./steps/table.js";

/** The source whose lack of a row order leaves a plan's result with none, if there is one. */
export function unorderedOrigin({ source, steps }: Plan): Origin | undefined {
  let origin = source.kind === "external" && source.origin.order === null ? source.origin : undefined;
  for (const step of steps) if (definitionOfStep(step).order(step) === "own") origin = undefined;
  return origin;
}

/** Refuses a step that would give whichever rows a database happened to reach first. */
export function checkOrder(plan: Plan, step: Step): void {
  const origin = stepNeedsOrder(step) ? unorderedOrigin(plan) : undefined;
  if (origin === undefined) return;
  const text = definitionOfStep(step).explain(step, () => "another frame");
  throw new SchemaError(
    `'${text}' needs a row order, and ${origin.label} has none: give it a key, or sort it first`,
  );
}

import type { Plan, Step } from "../step.js";
import { fieldsBefore, isRowWiseProjection } from "./steps.js";

/** Moves each slice before the row-wise steps that precede it, which then compute only the rows that stay. */
export function pushSlices(plan: Plan): Plan {
  const steps: Step[] = [];
  /** Where the run of row-wise steps at the end of `steps` starts. */
  let start = 0;
  for (const step of plan.steps) {
    if (step.kind === "slice") {
      const fields = fieldsBefore({ source: plan.source, steps }, start);
      steps.splice(start++, 0, { ...step, fields });
    } else {
      steps.push(step);
      if (!isRowWiseProjection(step)) start = steps.length;
    }
  }
  return { source: plan.source, steps };
}

import { fieldsBefore, type Plan, type Step } from "../step.js";
import { definitionOfStep, isRowWiseProjection } from "../steps/table.js";

/**
 * Moves each slice before the row-wise steps that precede it, which then compute only the rows that stay.
 * If that brings it to a step that takes a limit, that step finds only the rows wanted: a sort becomes a top-k.
 */
export function pushSlices({ source, steps: given }: Plan): Plan {
  const steps: Step[] = [];
  /** Where the run of row-wise steps at the end of `steps` starts. */
  let start = 0;
  for (const step of given) {
    if (step.kind !== "slice") {
      steps.push(step);
      if (!isRowWiseProjection(step)) start = steps.length;
      continue;
    }
    const { offset, length } = step;
    const before: Step | undefined = steps[start - 1];
    const limit = before && definitionOfStep(before).limit;
    if (limit && offset >= 0 && length !== null && length >= 0) {
      steps[start - 1] = limit(before, offset + length);
      if (offset === 0) continue;
    }
    const fields = fieldsBefore({ source, steps }, start);
    steps.splice(start++, 0, { ...step, fields });
  }
  return { source, steps };
}

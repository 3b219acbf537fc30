import type { Plan, Step } from "../step.js";
import { fieldsBefore, isRowWiseProjection } from "./steps.js";

/**
 * Moves each slice before the row-wise steps that precede it, which then compute only the rows that stay.
 * If that brings it to a sort, the sort is told how many rows are wanted, and finds only those: a top-k.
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
    if (before?.kind === "sort" && offset >= 0 && length !== null && length >= 0) {
      steps[start - 1] = { ...before, limit: Math.min(offset + length, before.limit ?? Infinity) };
      if (offset === 0) continue;
    }
    const fields = fieldsBefore({ source, steps }, start);
    steps.splice(start++, 0, { ...step, fields });
  }
  return { source, steps };
}

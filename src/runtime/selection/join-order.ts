import type { Plan } from "../../plan/step.js";
import { type JoinStep, mayBeSieved } from "../../plan/steps/join.js";
import { definitionOfStep } from "../../plan/steps/table.js";

/** A rough measure of a plan, from before it runs. */
export interface Weight {
  /** The height of the tallest table that it reads. */
  readonly rows: number;
  /** How many filters it has. */
  readonly filters: number;
}

/** The weight of a plan before each of its steps, and last that of the whole. */
export function weightsOf({ steps }: Plan, height: number, weightOf: (side: Plan) => Weight): Weight[] {
  const weights = [{ rows: height, filters: 0 }];
  for (const step of steps) {
    let { rows, filters } = weights.at(-1)!;
    for (const { plan } of definitionOfStep(step).sides(step)) {
      rows = Math.max(rows, weightOf(plan).rows);
      filters += weightOf(plan).filters;
    }
    weights.push({ rows, filters: filters + Number(step.kind === "filter") });
  }
  return weights;
}

/**
 * Whether to run a join's right side before its left, so that its keys can sieve that. The side that is cheaper to run
 * goes first, since it has less to gain. Of two that are alike, it is the one that is likely to have fewer rows.
 */
export function rightGoesFirst(step: JoinStep, left: Weight, right: Weight): boolean {
  if (!mayBeSieved("left", step)) return false;
  const areAlike = right.rows < 2 * left.rows && left.rows < 2 * right.rows;
  return areAlike && right.filters !== left.filters ? right.filters > left.filters : right.rows < left.rows;
}

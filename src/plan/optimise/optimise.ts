import { postOrder } from "../../core/post-order.js";
import { repeated } from "../../core/repeated.js";
import type { ComputeConstant } from "../backend.js";
import type { Plan } from "../step.js";
import { mapSidePlans, sidePlansOf } from "../steps/table.js";
import { foldConstants } from "./fold-constants.js";
import { fuseSteps } from "./fuse-steps.js";
import { pruneColumns } from "./prune-columns.js";
import { pushFilters } from "./push-filters.js";
import { pushSlices } from "./push-slices.js";
import type { Rewrite, SharedPlans } from "./rule.js";
import { shareSubexpressions } from "./share-subexpressions.js";

/** In order: the rules that move steps expect whole schemas, and fusing gains from pruned ones. */
const RULES: readonly Rewrite[] = [pushFilters, pushSlices, pruneColumns, fuseSteps, shareSubexpressions];

/**
 * A plan that gives the same table for less work. It raises no error that the checked plan would not,
 * though it may skip work that would have failed. Its source lists only the columns that it reads.
 */
export function optimise(root: Plan, compute: ComputeConstant): Plan {
  if (sidePlansOf(root).length === 0) return applyRules(root, new Set(), compute);
  const sides = postOrder([root], sidePlansOf).flatMap(sidePlansOf);
  const shared = repeated(sides.filter(({ steps }) => steps.length > 0));
  const results = new Map<Plan, Plan>();
  // A plan's rules push work into its side plans, so those are known, and optimised, only afterwards.
  const order = postOrder([root], (plan) => {
    results.set(plan, applyRules(plan, shared, compute));
    return sidePlansOf(results.get(plan)!);
  });
  for (const plan of order) {
    const { source, steps } = results.get(plan)!;
    results.set(plan, {
      source,
      steps: steps.map((step) => mapSidePlans(step, (side) => results.get(side)!)),
    });
  }
  return results.get(root)!;
}

function applyRules(plan: Plan, shared: SharedPlans, compute: ComputeConstant): Plan {
  return RULES.reduce((result, rule) => rule(result, shared), foldConstants(plan, compute));
}

import { columnsOf } from "../expressions.js";
import { fieldsOfPlan, fieldsOfSource, type Plan, type Source, type Step, withStep } from "../step.js";
import type { Names } from "../steps/definition.js";
import { only } from "../steps/parts.js";
import { columnsNeededBy, definitionOfStep, mapSidePlans } from "../steps/table.js";
import type { SharedPlans } from "./rule.js";

/**
 * Pushes projections down: each step computes and moves only the columns that a later one reads.
 * A step may still give more than is needed, as an aggregate gives all of its keys.
 */
export function pruneColumns(plan: Plan, shared: SharedPlans): Plan {
  const reversed: Step[] = [];
  let needed: Names = new Set(fieldsOfPlan(plan).keys());
  for (const original of plan.steps.toReversed()) {
    const step = definitionOfStep(original).narrow(original, needed);
    if (step.kind === "withColumns" && step.outputs.length === 0) continue;
    needed = columnsNeededBy(step);
    reversed.push(narrowSides(step, shared));
  }
  return { source: narrowSource(plan.source, needed), steps: reversed.reverse() };
}

/** The step added here computes nothing: it tells the side plan's own pruning what is needed, which drops it. */
function narrowSides(step: Step, shared: SharedPlans): Step {
  const needs = new Map<Plan, Names>();
  for (const { plan, columns, exprs } of definitionOfStep(step).sides(step)) {
    needs.set(plan, new Set([...(needs.get(plan) ?? []), ...columns, ...columnsOf(exprs)]));
  }
  return mapSidePlans(step, (side) => {
    if (shared.has(side)) return side;
    const fields = only(fieldsOfPlan(side), needs.get(side)!);
    return withStep(side, { kind: "withColumns", outputs: [], fields });
  });
}

function narrowSource(source: Source, needed: Names): Source {
  const fields = only(fieldsOfSource(source), needed);
  switch (source.kind) {
    case "table":
      return { ...source, table: { ...source.table, fields, columns: only(source.table.columns, needed) } };
    case "input":
    case "external":
      return { ...source, fields };
  }
}

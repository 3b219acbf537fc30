import { withScratch } from "../columns/scratch.js";
import type { Table } from "../columns/table.js";
import { postOrder } from "../core/post-order.js";
import type { Plan, Step } from "../plan/step.js";
import { definitionOfStep, sidePlansOf } from "../plan/steps/table.js";
import { keepingSchedules } from "./evaluate.js";
import { runFiltered } from "./steps/filtered.js";
import { runnerOf } from "./steps/table.js";
import { project } from "./steps/take-rows.js";

/**
 * Runs a plan as it stands. A plan that several joins or concats share runs once.
 * @param input what each source of kind "input" stands for
 */
export function runPlan(plan: Plan, input?: Table): Table {
  return input === undefined ? runPlans(plan) : keepingSchedules(() => runPlans(plan, input));
}

function runPlans(plan: Plan, input?: Table): Table {
  const results = new Map<Plan, Table>();
  const resultOf = (side: Plan): Table => results.get(side)!;
  for (const next of postOrder([plan], sidePlansOf)) {
    const { source, steps } = next;
    let table = source.kind === "table" ? source.table : project(input!, source.fields);
    for (let i = 0; i < steps.length; i++) {
      const [step, following] = [steps[i], steps.at(i + 1)];
      const fuses = step.kind === "filter" && following?.kind === "select";
      table = fuses ? withScratch(() => runFiltered(step, following, table)) : runStep(step, table, resultOf);
      if (fuses) i++;
    }
    results.set(next, table);
  }
  return resultOf(plan);
}

/** @param resultOf gives the table of a side plan */
export function runStep(step: Step, table: Table, resultOf: (side: Plan) => Table = runPlan): Table {
  const sides = definitionOfStep(step)
    .sides(step)
    .map(({ plan }) => resultOf(plan));
  // Row lists and group ids last only for the step, so they come from a pool.
  return withScratch(() => runnerOf(step)(step, table, sides));
}

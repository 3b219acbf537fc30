import { withScratch } from "../columns/scratch.js";
import type { Table } from "../columns/table.js";
import { SchemaError } from "../core/errors.js";
import { postOrder } from "../core/post-order.js";
import type { Plan, Source, Step } from "../plan/step.js";
import { definitionOfStep, sidePlansOf } from "../plan/steps/table.js";
import type { Context } from "./context.js";
import { runFilteredSums } from "./one-pass/filtered-sums.js";
import { SelectiveRun } from "./selection/selective-run.js";
import { runnerOf } from "./steps/table.js";
import { project } from "./steps/take-rows.js";

/**
 * Runs a plan as it stands. A plan that several joins or concats share runs once.
 * @param input what each source of kind "input" stands for
 */
export function runPlan(root: Plan, context: Context, input?: Table): Table {
  const sources = new Map<Plan, Table>();
  let tallest = 0;
  for (const plan of postOrder([root], sidePlansOf)) {
    const table = tableOfSource(plan.source, input);
    sources.set(plan, table);
    tallest = Math.max(tallest, table.height);
  }
  const sums = runFilteredSums(root.steps, sources.get(root)!, context);
  if (sums !== null)
    return runPlan({ source: { kind: "table", table: sums }, steps: root.steps.slice(2) }, context, input);
  if (tallest >= context.fewestRowsToSelect) return new SelectiveRun(sources, context).run(root);
  const results = new Map<Plan, Table>();
  const resultOf = (plan: Plan): Table => results.get(plan)!;
  for (const [plan, table] of sources) results.set(plan, runSteps(plan.steps, table, context, resultOf));
  return resultOf(root);
}

function tableOfSource(source: Source, input: Table | undefined): Table {
  switch (source.kind) {
    case "table":
      return source.table;
    case "input":
      return project(input!, source.fields);
    case "external":
      throw new SchemaError(`${source.origin.label} must be read before a plan can run in memory`);
  }
}

function runSteps(steps: readonly Step[], input: Table, context: Context, resultOf: ResultOf): Table {
  return steps.reduce((table, step) => runStep(step, table, context, resultOf), input);
}

/** Gives the table of a side plan. */
type ResultOf = (side: Plan) => Table;

export function runStep(
  step: Step,
  table: Table,
  context: Context,
  resultOf: ResultOf = (side) => runPlan(side, context),
): Table {
  const sides = definitionOfStep(step)
    .sides(step)
    .map(({ plan }) => resultOf(plan));
  // Row lists and group ids last only for the step, so they come from a pool.
  return withScratch(() => runnerOf(step)(step, table, context, sides));
}

import { withScratch } from "../columns/scratch.js";
import type { Table } from "../columns/table.js";
import { postOrder } from "../core/post-order.js";
import { type Plan, sidePlansOf, type Step } from "../plan/step.js";
import { keepingSchedules } from "./evaluate.js";
import { runAggregate } from "./steps/aggregate.js";
import { runConcat } from "./steps/concat.js";
import { runDescribe } from "./steps/describe.js";
import { runDropNulls } from "./steps/drop-nulls.js";
import { runFilter } from "./steps/filter.js";
import { runFiltered } from "./steps/filtered.js";
import { runJoin } from "./steps/join.js";
import { runSelect } from "./steps/select.js";
import { runSlice } from "./steps/slice.js";
import { runSort } from "./steps/sort.js";
import { project } from "./steps/take-rows.js";
import { runUnique } from "./steps/unique.js";
import { runUnpivot } from "./steps/unpivot.js";
import { runWithColumns } from "./steps/with-columns.js";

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

/** The steps that read one table. */
const RUNNERS = {
  select: runSelect,
  withColumns: runWithColumns,
  filter: runFilter,
  aggregate: runAggregate,
  sort: runSort,
  slice: runSlice,
  unique: runUnique,
  dropNulls: runDropNulls,
  unpivot: runUnpivot,
  describe: runDescribe,
};

/** @param resultOf gives the other side of a join or concat */
export function runStep(step: Step, table: Table, resultOf: (side: Plan) => Table = runPlan): Table {
  // Row lists and group ids last only for the step, so they come from a pool.
  return withScratch(() => {
    if (step.kind === "join") return runJoin(step, table, resultOf(step.right));
    if (step.kind === "concat")
      return runConcat(step, [table, ...step.others.map((other) => resultOf(other))]);
    return RUNNERS[step.kind](step as never, table);
  });
}

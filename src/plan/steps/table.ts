import type { Fields } from "../../core/dtype.js";
import { joined } from "../../core/joined.js";
import type { Checked } from "../checked.js";
import { areRowWise, columnsOf, rewrite } from "../expressions.js";
import type { Plan, Step, StepKind, Steps } from "../step.js";
import { aggregate } from "./aggregate.js";
import { beside } from "./beside.js";
import { concat } from "./concat.js";
import type { Passage, StepDefinition } from "./definition.js";
import { describe } from "./describe.js";
import { dropNulls } from "./drop-nulls.js";
import { dynamicGroups } from "./dynamic-groups.js";
import { explode } from "./explode.js";
import { filter } from "./filter.js";
import { groupSlice } from "./group-slice.js";
import { join } from "./join.js";
import { joinAsof } from "./join-asof.js";
import { reverse } from "./reverse.js";
import { rolling } from "./rolling.js";
import { rowIndex } from "./row-index.js";
import { sample } from "./sample.js";
import { select } from "./select.js";
import { slice } from "./slice.js";
import { sort } from "./sort.js";
import { unique } from "./unique.js";
import { unpivot } from "./unpivot.js";
import { upsample } from "./upsample.js";
import { withColumns } from "./with-columns.js";

const STEPS = {
  aggregate,
  beside,
  concat,
  describe,
  dropNulls,
  dynamicGroups,
  explode,
  filter,
  groupSlice,
  join,
  joinAsof,
  reverse,
  rolling,
  rowIndex,
  sample,
  select,
  slice,
  sort,
  unique,
  unpivot,
  upsample,
  withColumns,
} satisfies { readonly [Kind in StepKind]: StepDefinition<Steps[Kind]> };

export function definitionOfStep({ kind }: Step): StepDefinition {
  return STEPS[kind] as StepDefinition;
}

/** The expressions that a step evaluates on its input. */
export function exprsOfStep(step: Step): Checked[] {
  return joined(definitionOfStep(step).exprs(step));
}

/** The columns of its input that a step reads or passes on. */
export function columnsNeededBy(step: Step): Set<string> {
  const names = columnsOf(exprsOfStep(step));
  for (const name of definitionOfStep(step).columns(step)) names.add(name);
  return names;
}

/** The lists of expressions that a step evaluates together, on its input or on a side plan. */
export function evaluationsOf(step: Step): (readonly Checked[])[] {
  const { exprs, sides } = definitionOfStep(step);
  return [...exprs(step), ...sides(step).map((side) => side.exprs)];
}

/** The step with its expressions rebuilt from the leaves up. */
export function rewriteStep(step: Step, change: (node: Checked) => Checked): Step {
  const exprs = exprsOfStep(step);
  const results = rewrite(exprs, change);
  if (results.every((expr, i) => expr === exprs[i])) return step;
  const rewritten = new Map(results.map((expr, i) => [exprs[i], expr]));
  return definitionOfStep(step).mapExprs(step, (expr) => rewritten.get(expr)!);
}

/** The plans that this one's steps read beside their input. */
export function sidePlansOf({ steps }: Plan): Plan[] {
  return joined(steps.map((step) => definitionOfStep(step).sides(step))).map(({ plan }) => plan);
}

export function mapSidePlans(step: Step, change: (side: Plan) => Plan): Step {
  return definitionOfStep(step).mapSides(step, change);
}

/** The ways through a step for a filter. There are none where a row's values depend on other rows. */
export function passagesThrough(step: Step, input: Fields): readonly Passage[] {
  return isRowWise(step) ? definitionOfStep(step).passages(step, input) : [];
}

/** Whether the step gives each row in its place, and the same for it whichever other rows it is given. */
export function isRowWiseProjection(step: Step): boolean {
  return definitionOfStep(step).projection(step) !== null && isRowWise(step);
}

/** Whether a step can be run on each batch of its input in turn, given the whole of its side plans. */
export function runsInBatches(step: Step): boolean {
  return definitionOfStep(step).runsInBatches(step) && isRowWise(step);
}

function isRowWise(step: Step): boolean {
  return areRowWise(joined(evaluationsOf(step)));
}

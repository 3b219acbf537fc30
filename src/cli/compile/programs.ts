import type { Program } from "../../codegen/program.js";
import { postOrder } from "../../core/post-order.js";
import type { Checked } from "../../plan/checked.js";
import { exprsOfStep } from "../../plan/optimise/steps.js";
import { exprsOf, type Plan, sidePlansOf, type Step } from "../../plan/step.js";
import { schedule } from "../../runtime/evaluate/schedule.js";

/** The row-wise programs that running a plan asks the engine for. They do not depend on the data. */
export function programsOf(root: Plan): Program[] {
  return postOrder([root], sidePlansOf)
    .flatMap(({ steps }) => steps.flatMap(evaluations))
    .flatMap((exprs) => schedule(exprs).tasks)
    .flatMap(({ region }) => (region === null ? [] : [region.onCodes ?? region.program]));
}

/** The lists of expressions that a step evaluates together. */
function evaluations(step: Step): (readonly Checked[])[] {
  if (step.kind === "aggregate") return [exprsOf(step.keys), exprsOf(step.outputs)];
  return step.kind === "join" ? [step.leftKeys, step.rightKeys] : [exprsOfStep(step)];
}

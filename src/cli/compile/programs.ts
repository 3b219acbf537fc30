import type { Program } from "../../codegen/program.js";
import { postOrder } from "../../core/post-order.js";
import type { Plan } from "../../plan/step.js";
import { evaluationsOf, sidePlansOf } from "../../plan/steps/table.js";
import { schedule } from "../../runtime/evaluate/schedule.js";

/** The row-wise programs that running a plan asks the engine for. They do not depend on the data. */
export function programsOf(root: Plan): Program[] {
  return postOrder([root], sidePlansOf)
    .flatMap(({ steps }) => steps.flatMap(evaluationsOf))
    .flatMap((exprs) => schedule(exprs).tasks)
    .flatMap(({ region }) => (region === null ? [] : [region.onCodes ?? region.program]));
}

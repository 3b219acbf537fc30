import type { Program } from "../../codegen/program.js";
import { postOrder } from "../../core/post-order.js";
import type { Checked } from "../../plan/checked.js";
import type { Plan } from "../../plan/step.js";
import { evaluationsOf, sidePlansOf } from "../../plan/steps/table.js";
import { itemExprOf, runsOnItems } from "../../runtime/evaluate/item-expr.js";
import { schedule } from "../../runtime/evaluate/schedule.js";

/** The row-wise programs that running a plan asks the engine for. They do not depend on the data. */
export function programsOf(root: Plan): Program[] {
  return postOrder([root], sidePlansOf)
    .flatMap(({ steps }) => steps.flatMap(evaluationsOf))
    .flatMap(programsOfExprs);
}

function programsOfExprs(exprs: readonly Checked[]): Program[] {
  return schedule(exprs).tasks.flatMap(({ region, node }) => {
    if (region !== null) return [region.onCodes ?? region.program];
    return node.kind === "call" && runsOnItems(node) ? programsOfExprs([itemExprOf(node)]) : [];
  });
}

import { postOrder } from "../../core/post-order.js";
import type { Checked } from "../../plan/checked.js";
import { callsOf, runsClosure } from "../../plan/expressions.js";
import { formatExpr } from "../../plan/format-expr.js";
import type { Plan } from "../../plan/step.js";
import { exprsOfStep, sidePlansOf } from "../../plan/steps/table.js";

/** A look-up table belongs in source code, and a data set does not. */
const MOST_EMBEDDED_VALUES = 10_000;

/** Why these expressions cannot be written as code, if there is a reason. */
export function obstacleInExprs(exprs: readonly Checked[]): string | undefined {
  const closure = callsOf(exprs).find(runsClosure);
  return (
    closure && `${formatExpr(closure)} calls a closure, which cannot be written out; use an expression for it`
  );
}

export function obstacleInPlan(root: Plan): string | undefined {
  const plans = postOrder([root], sidePlansOf);
  const tables = new Set(plans.flatMap(({ source }) => (source.kind === "table" ? [source.table] : [])));
  const values = [...tables].reduce((sum, { fields, height }) => sum + fields.size * height, 0);
  if (values > MOST_EMBEDDED_VALUES) {
    const excess = `${values} values, and at most ${MOST_EMBEDDED_VALUES} are written out`;
    return `the frames that it joins or concats hold ${excess}; join them before the query runs`;
  }
  return obstacleInExprs(plans.flatMap(({ steps }) => steps.flatMap(exprsOfStep)));
}

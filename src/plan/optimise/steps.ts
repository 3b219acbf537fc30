import type { Fields } from "../../core/dtype.js";
import type { Checked, Output } from "../checked.js";
import {
  exprsOf,
  fieldsOfSource,
  type Plan,
  type SelectStep,
  type Step,
  type WithColumnsStep,
} from "../step.js";
import { areRowWise, rewrite } from "./expressions.js";

/** Side plans that several steps use. Nothing is pushed into them, so that each still runs once. */
export type SharedPlans = ReadonlySet<Plan>;

/** A step that gives columns for exactly the rows that it is given. */
export type Projection = SelectStep | WithColumnsStep;

export function isProjection(step: Step): step is Projection {
  return step.kind === "withColumns" || (step.kind === "select" && selectLength(step.outputs) === "rows");
}

/** The height of a select comes from its longest output. */
export function selectLength(outputs: readonly Output[]): "none" | "one" | "rows" | "own" {
  const lengths = outputs.map(({ expr }) => expr.length);
  if (lengths.includes("own")) return "own";
  if (lengths.includes("rows")) return "rows";
  return outputs.length > 0 ? "one" : "none";
}

/** Whether the step would give the same for a row, whichever other rows it were given. */
export function isRowWiseProjection(step: Step): step is Projection {
  return isProjection(step) && areRowWise(exprsOf(step.outputs));
}

/** The schema that step number `index` is given. */
export function fieldsBefore({ source, steps }: Plan, index: number): Fields {
  return index === 0 ? fieldsOfSource(source) : steps[index - 1].fields;
}

export function withStep({ source, steps }: Plan, step: Step): Plan {
  return { source, steps: [...steps, step] };
}

/** The step with each expression that it evaluates on its input replaced. */
function mapExprs(step: Step, change: (expr: Checked) => Checked): Step {
  const changed = <Item extends { expr: Checked }>(items: readonly Item[]): Item[] =>
    items.map((item) => ({ ...item, expr: change(item.expr) }));
  switch (step.kind) {
    case "select":
    case "withColumns":
      return { ...step, outputs: changed(step.outputs) };
    case "aggregate":
      return { ...step, keys: changed(step.keys), outputs: changed(step.outputs) };
    case "filter":
      return { ...step, predicate: change(step.predicate) };
    case "sort":
      return { ...step, keys: changed(step.keys) };
    case "unpivot":
      return { ...step, on: changed(step.on) };
    case "join":
      return { ...step, leftKeys: step.leftKeys.map(change) };
    default:
      return step;
  }
}

export function exprsOfStep(step: Step): readonly Checked[] {
  const exprs: Checked[] = [];
  mapExprs(step, (expr) => {
    exprs.push(expr);
    return expr;
  });
  return exprs;
}

export function rewriteStep(step: Step, change: (node: Checked) => Checked): Step {
  const exprs = rewrite(exprsOfStep(step), change);
  let next = 0;
  return mapExprs(step, () => exprs[next++]);
}

/** The step with each plan that it joins or concats replaced. */
export function mapSidePlans(step: Step, change: (side: Plan) => Plan): Step {
  if (step.kind === "join") return { ...step, right: change(step.right) };
  return step.kind === "concat" ? { ...step, others: step.others.map(change) } : step;
}

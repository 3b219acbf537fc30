import type { Fields } from "../../core/dtype.js";
import { conjunction } from "../check-call.js";
import type { Checked } from "../checked.js";
import type { Plan, Step } from "../step.js";
import { canFail } from "./can-fail.js";
import { areRowWise, callsOf, callUser, columnsOf, isCopy } from "./expressions.js";
import { exprsOfStep, fieldsBefore, isProjection, type Projection, rewriteStep } from "./steps.js";

/** Fusing stops at this many operations, so that a long plan never becomes one huge loop. */
const MOST_FUSED_CALLS = 100;

/** Joins neighbouring steps into one, so that what lay between them is never stored. */
export function fuseSteps({ source, steps }: Plan): Plan {
  const result: Step[] = [];
  const fused = { source, steps: result };
  for (let step of steps) {
    if (changesNothing(step, fieldsBefore(fused, result.length))) continue;
    for (let both; result.length > 0 && (both = fuse(result.at(-1)!, step)); result.pop()) step = both;
    result.push(step);
  }
  return fused;
}

function changesNothing(step: Step, input: Fields): boolean {
  if (step.kind !== "select" || !isProjection(step) || step.outputs.length !== input.size) return false;
  return [...input].every(([name, dtype], i) => {
    const output = step.outputs[i];
    return output.name === name && isCopy(output) && step.fields.get(name) === dtype;
  });
}

function fuse(first: Step, second: Step): Step | undefined {
  if (callsOf([...exprsOfStep(first), ...exprsOfStep(second)]).length > MOST_FUSED_CALLS) return undefined;
  if (isProjection(first)) return fuseProjection(first, second);
  if (first.kind !== "filter" || second.kind !== "filter") return undefined;
  // Fused, the second also sees the rows that the first drops.
  if (!areRowWise([second.predicate]) || canFail(second.predicate)) return undefined;
  return { ...second, predicate: conjunction([first.predicate, second.predicate]) };
}

/** Writes the first step's expressions into the second, in place of the columns that they gave. */
function fuseProjection(first: Projection, second: Step): Step | undefined {
  if (!["select", "withColumns", "aggregate", "filter"].includes(second.kind)) return undefined;
  const computed = first.outputs.filter((output) => !isCopy(output));
  const read = columnsOf(exprsOfStep(second));
  const inlined = new Map(
    computed.filter(({ name }) => read.has(name)).map(({ name, expr }) => [name, expr]),
  );
  if (![...inlined.values()].every(canInline)) return undefined;

  const step = rewriteStep(second, (node) => (node.kind === "column" && inlined.get(node.name)) || node);
  const surviving = computed.filter(({ name }) => second.fields.has(name));
  if (step.kind === "filter") return surviving.length === 0 ? step : undefined;
  if (step.kind !== "withColumns") return step;
  const replaced = new Set(step.outputs.map(({ name }) => name));
  return { ...step, outputs: [...surviving.filter(({ name }) => !replaced.has(name)), ...step.outputs] };
}

/**
 * Whether an expression means the same as its stored column wherever it stands. A constant does not, since its
 * sum is not that of a column, and nor does a window. A user's function is not put where it might run twice.
 */
function canInline(expr: Checked): boolean {
  return expr.length === "rows" && areRowWise([expr]) && !callUser([expr]);
}

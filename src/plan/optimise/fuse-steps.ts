import type { Fields } from "../../core/dtype.js";
import { conjunction } from "../check-call.js";
import type { Checked, Output } from "../checked.js";
import { areRowWise, callsOf, callUser, canFail, columnsOf, exprsOf, isCopy } from "../expressions.js";
import { fieldsBefore, type Plan, type Step } from "../step.js";
import type { FilterStep } from "../steps/filter.js";
import { onlyNamed } from "../steps/parts.js";
import { definitionOfStep, exprsOfStep, rewriteStep } from "../steps/table.js";

/** Fusing stops at this many operations, so that a long plan never becomes one huge loop. */
const MOST_FUSED_CALLS = 100;

/** Joins neighbouring steps into one, so that what lay between them is never stored. */
export function fuseSteps({ source, steps }: Plan): Plan {
  const result: Step[] = [];
  const fused = { source, steps: result };
  for (const step of steps) {
    if (!changesNothing(step, fieldsBefore(fused, result.length))) append(result, step);
  }
  return fused;
}

/** Fuses a step with the last one, and what that gives with the one before, for as long as they fuse. */
function append(steps: Step[], step: Step): void {
  let last = step;
  while (steps.length > 0) {
    const both = fuse(steps[steps.length - 1], last);
    if (both === null) break;
    steps.pop();
    last = both;
  }
  steps.push(last);
}

function changesNothing(step: Step, input: Fields): boolean {
  if (step.kind !== "select" || step.outputs.length === 0 || step.outputs.length !== input.size) return false;
  return [...input].every(([name, dtype], i) => {
    const output = step.outputs[i];
    return output.name === name && isCopy(output) && step.fields.get(name) === dtype;
  });
}

function fuse(first: Step, second: Step): Step | null {
  const areShort = (): boolean =>
    callsOf([...exprsOfStep(first), ...exprsOfStep(second)]).length <= MOST_FUSED_CALLS;
  if (first.kind === "filter" && second.kind === "filter")
    return areShort() ? fuseFilters(first, second) : null;
  const outputs = definitionOfStep(first).projection(first);
  return outputs !== null && areShort() ? fuseProjection(outputs, second) : null;
}

function fuseFilters(first: FilterStep, second: FilterStep): Step | null {
  // Fused, the second also sees the rows that the first drops.
  if (!areRowWise([second.predicate]) || canFail(second.predicate)) return null;
  return { ...second, predicate: conjunction([first.predicate, second.predicate]) };
}

/** Writes a projection's expressions into the step after it, in place of the columns that they gave. */
function fuseProjection(outputs: readonly Output[], next: Step): Step | null {
  const { absorb } = definitionOfStep(next);
  if (absorb === null) return null;
  const computed = outputs.filter((output) => !isCopy(output));
  const read = onlyNamed(computed, columnsOf(exprsOfStep(next)));
  if (!exprsOf(read).every(canInline)) return null;

  const inlined = new Map(read.map(({ name, expr }) => [name, expr]));
  const step = rewriteStep(next, (node) =>
    node.kind === "column" ? (inlined.get(node.name) ?? node) : node,
  );
  return absorb(step, onlyNamed(computed, new Set(next.fields.keys())));
}

/**
 * Whether an expression means the same as its stored column wherever it stands. A constant does not, since its
 * sum is not that of a column, and nor does a window. A user's function is not put where it might run twice.
 */
function canInline(expr: Checked): boolean {
  return expr.length === "rows" && areRowWise([expr]) && !callUser([expr]);
}

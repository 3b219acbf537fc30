import type { Output } from "../checked.js";
import { exprsOf } from "../expressions.js";
import type { StepBase } from "../step.js";
import type { StepDefinition } from "./definition.js";
import { bareColumns, mapEach, NO_SIDES, only, onlyNamed } from "./parts.js";
import { showOutputs } from "./text.js";

export interface SelectStep extends StepBase {
  readonly kind: "select";
  readonly outputs: readonly Output[];
}

declare module "../step.js" {
  interface Steps {
    select: SelectStep;
  }
}

export const select: StepDefinition<SelectStep> = {
  ...NO_SIDES,
  exprs: ({ outputs }) => [exprsOf(outputs)],
  mapExprs: (step, change) => ({ ...step, outputs: mapEach(step.outputs, change) }),
  columns: () => [],
  narrow(step, needed) {
    const outputs = onlyNamed(step.outputs, needed);
    const fields = only(step.fields, needed);
    const height = heightOf(step.outputs);
    // The height must not change when some outputs go. `withColumns` keeps the rows whatever it computes.
    if (height !== "own" && heightOf(outputs) === height) return { kind: "select", outputs, fields };
    return height === "rows" ? { kind: "withColumns", outputs, fields } : step;
  },
  passages: (step) => (keepsRows(step) ? [{ into: "input", columns: bareColumns(step.outputs) }] : []),
  dropsRows: (step) => !keepsRows(step),
  projection: (step) => (keepsRows(step) ? step.outputs : null),
  limit: null,
  absorb: (step) => step,
  needsOrder: () => false,
  order: (step) => (heightOf(step.outputs) === "one" ? "own" : keepsRows(step) ? "kept" : "derived"),
  runsInBatches: keepsRows,
  explain: ({ outputs }) => `select ${showOutputs(outputs)}`,
};

function keepsRows({ outputs }: SelectStep): boolean {
  return heightOf(outputs) === "rows";
}

/** The height of a select comes from its longest output. */
function heightOf(outputs: readonly Output[]): "none" | "one" | "rows" | "own" {
  const lengths = outputs.map(({ expr }) => expr.length);
  if (lengths.includes("own")) return "own";
  if (lengths.includes("rows")) return "rows";
  return outputs.length > 0 ? "one" : "none";
}

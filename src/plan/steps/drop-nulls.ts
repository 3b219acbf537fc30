import type { StepBase } from "../step.js";
import type { StepDefinition } from "./definition.js";
import { narrowFields, NO_EXPRS, NO_SIDES, unchanged } from "./parts.js";
import { showNames } from "./text.js";

export interface DropNullsStep extends StepBase {
  readonly kind: "dropNulls";
  readonly subset: readonly string[];
}

declare module "../step.js" {
  interface Steps {
    dropNulls: DropNullsStep;
  }
}

export const dropNulls: StepDefinition<DropNullsStep> = {
  ...NO_EXPRS,
  ...NO_SIDES,
  columns: ({ fields, subset }) => [...fields.keys(), ...subset],
  narrow: narrowFields,
  passages: (step, input) => [{ into: "input", columns: unchanged(step, input) }],
  dropsRows: () => true,
  projection: () => null,
  limit: null,
  absorb: null,
  needsOrder: () => false,
  order: () => "kept",
  runsInBatches: () => true,
  explain: ({ subset }) => `dropNulls ${showNames(subset)}`,
};

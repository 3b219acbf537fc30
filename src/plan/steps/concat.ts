import type { Plan, StepBase } from "../step.js";
import type { StepDefinition } from "./definition.js";
import { narrowFields, NO_EXPRS, unchanged } from "./parts.js";

export interface ConcatStep extends StepBase {
  readonly kind: "concat";
  /** They have the same columns and dtypes, perhaps in another order. */
  readonly others: readonly Plan[];
}

declare module "../step.js" {
  interface Steps {
    concat: ConcatStep;
  }
}

export const concat: StepDefinition<ConcatStep> = {
  ...NO_EXPRS,
  sides: ({ others, fields }) => others.map((plan) => ({ plan, exprs: [], columns: [...fields.keys()] })),
  mapSides: (step, change) => ({ ...step, others: step.others.map((other) => change(other)) }),
  columns: ({ fields }) => fields.keys(),
  narrow: narrowFields,
  passages: (step, input) => [{ into: "both", columns: unchanged(step, input) }],
  dropsRows: () => false,
  projection: () => null,
  limit: null,
  absorb: null,
  needsOrder: () => false,
  order: () => "derived",
  runsInBatches: () => false,
  explain: ({ others }, labelOf) => `concat ${others.map(labelOf).join(", ")}`,
};

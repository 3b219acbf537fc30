import type { StepBase } from "../step.js";
import type { StepDefinition } from "./definition.js";
import { narrowFields, NO_EXPRS, NO_SIDES, unchanged } from "./parts.js";

/** The rows from last to first. */
export interface ReverseStep extends StepBase {
  readonly kind: "reverse";
}

declare module "../step.js" {
  interface Steps {
    reverse: ReverseStep;
  }
}

export const reverse: StepDefinition<ReverseStep> = {
  ...NO_EXPRS,
  ...NO_SIDES,
  columns: ({ fields }) => fields.keys(),
  narrow: narrowFields,
  passages: (step, input) => [{ into: "input", columns: unchanged(step, input) }],
  dropsRows: () => false,
  projection: () => null,
  limit: null,
  absorb: null,
  needsOrder: () => false,
  order: () => "derived",
  runsInBatches: () => false,
  explain: () => "reverse",
};

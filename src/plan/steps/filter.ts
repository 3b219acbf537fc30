import type { Checked } from "../checked.js";
import { formatExpr } from "../format-expr.js";
import type { StepBase } from "../step.js";
import type { StepDefinition } from "./definition.js";
import { narrowFields, NO_SIDES } from "./parts.js";

export interface FilterStep extends StepBase {
  readonly kind: "filter";
  readonly predicate: Checked;
}

declare module "../step.js" {
  interface Steps {
    filter: FilterStep;
  }
}

export const filter: StepDefinition<FilterStep> = {
  ...NO_SIDES,
  exprs: ({ predicate }) => [[predicate]],
  mapExprs: (step, change) => ({ ...step, predicate: change(step.predicate) }),
  columns: ({ fields }) => fields.keys(),
  narrow: narrowFields,
  // Filters that can move do so together, and keep their order.
  passages: () => [],
  dropsRows: () => true,
  projection: () => null,
  limit: null,
  absorb: (step, computed) => (computed.length === 0 ? step : null),
  needsOrder: () => false,
  order: () => "kept",
  runsInBatches: () => true,
  explain: ({ predicate }) => `filter ${formatExpr(predicate)}`,
};

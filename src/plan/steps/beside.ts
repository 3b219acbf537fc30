import type { Plan, StepBase } from "../step.js";
import type { StepDefinition } from "./definition.js";
import { narrowFields, NO_EXPRS } from "./parts.js";

/** Puts other frames' columns after these. Another height is a `ComputeError`. */
export interface BesideStep extends StepBase {
  readonly kind: "beside";
  /** Each with the columns that it gives, since its optimised plan may have more. */
  readonly others: readonly { readonly plan: Plan; readonly names: readonly string[] }[];
}

declare module "../step.js" {
  interface Steps {
    beside: BesideStep;
  }
}

export const beside: StepDefinition<BesideStep> = {
  ...NO_EXPRS,
  sides: ({ others, fields }) =>
    others.map(({ plan, names }) => ({ plan, exprs: [], columns: names.filter((name) => fields.has(name)) })),
  mapSides: (step, change) => ({
    ...step,
    others: step.others.map(({ plan, names }) => ({ plan: change(plan), names })),
  }),
  columns({ others, fields }) {
    const added = new Set(others.flatMap(({ names }) => names));
    return [...fields.keys()].filter((name) => !added.has(name));
  },
  narrow: narrowFields,
  // Rows are paired by position.
  passages: () => [],
  dropsRows: () => false,
  projection: () => null,
  limit: null,
  absorb: null,
  needsOrder: () => true,
  order: () => "kept",
  runsInBatches: () => false,
  explain: ({ others }, labelOf) => `beside ${others.map(({ plan }) => labelOf(plan)).join(", ")}`,
};

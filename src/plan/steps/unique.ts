import type { StepBase } from "../step.js";
import type { StepDefinition } from "./definition.js";
import { narrowFields, NO_EXPRS, NO_SIDES } from "./parts.js";
import { showNames } from "./text.js";

export interface UniqueStep extends StepBase {
  readonly kind: "unique";
  readonly subset: readonly string[];
  /** Which of several equal rows stays. The rows that stay keep their order. */
  readonly keep: "first" | "last" | "none";
}

declare module "../step.js" {
  interface Steps {
    unique: UniqueStep;
  }
}

export const unique: StepDefinition<UniqueStep> = {
  ...NO_EXPRS,
  ...NO_SIDES,
  columns: ({ fields, subset }) => [...fields.keys(), ...subset],
  narrow: narrowFields,
  passages: () => [],
  dropsRows: () => true,
  projection: () => null,
  limit: null,
  absorb: null,
  // Which of several rows stays shows only in a column that they need not share.
  needsOrder: ({ fields, subset, keep }) =>
    keep !== "none" && [...fields.keys()].some((name) => !subset.includes(name)),
  order: () => "kept",
  runsInBatches: () => false,
  explain: ({ subset, keep }) => `unique ${showNames(subset)} keep ${keep}`,
};

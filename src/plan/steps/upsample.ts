import type { Span } from "../../core/span.js";
import type { StepBase } from "../step.js";
import type { StepDefinition } from "./definition.js";
import { narrowFields, NO_EXPRS, NO_SIDES } from "./parts.js";
import { type Indexed, showIndex } from "./windowed.js";

/** Adds a row of nulls at each regular place along an index that has none. Rows between those places stay. */
export interface UpsampleStep extends StepBase, Indexed {
  readonly kind: "upsample";
  readonly every: Span;
}

declare module "../step.js" {
  interface Steps {
    upsample: UpsampleStep;
  }
}

export const upsample: StepDefinition<UpsampleStep> = {
  ...NO_EXPRS,
  ...NO_SIDES,
  columns: ({ fields, keys, index }) => [...fields.keys(), ...keys, index],
  narrow: narrowFields,
  passages: () => [],
  dropsRows: () => false,
  projection: () => null,
  limit: null,
  absorb: null,
  needsOrder: () => false,
  order: ({ keys }) => (keys.length === 0 ? "own" : "derived"),
  runsInBatches: () => false,
  explain: (step) => `upsample ${showIndex(step)} every ${step.every.text}`,
};

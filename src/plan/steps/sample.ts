import type { StepBase } from "../step.js";
import type { StepDefinition } from "./definition.js";
import { narrowFields, NO_EXPRS, NO_SIDES } from "./parts.js";

/** Some rows at random. They keep their order unless `shuffle` is set. */
export interface SampleStep extends StepBase {
  readonly kind: "sample";
  /** How many rows, or what share of them, rounded down. */
  readonly size: { readonly rows: number } | { readonly fraction: number };
  readonly withReplacement: boolean;
  readonly shuffle: boolean;
  /** Null only in a query, each run of which draws anew. */
  readonly seed: number | null;
}

declare module "../step.js" {
  interface Steps {
    sample: SampleStep;
  }
}

export const sample: StepDefinition<SampleStep> = {
  ...NO_EXPRS,
  ...NO_SIDES,
  columns: ({ fields }) => fields.keys(),
  narrow: narrowFields,
  passages: () => [],
  dropsRows: () => true,
  projection: () => null,
  limit: null,
  absorb: null,
  // A seed picks positions.
  needsOrder: ({ seed }) => seed !== null,
  order: ({ shuffle }) => (shuffle ? "own" : "kept"),
  runsInBatches: () => false,
  explain: ({ size, withReplacement, shuffle, seed }) =>
    `sample ${"rows" in size ? size.rows : `${size.fraction} of the`} rows` +
    (withReplacement ? " with replacement" : "") +
    (shuffle ? " shuffled" : "") +
    (seed === null ? "" : ` seed ${seed}`),
};

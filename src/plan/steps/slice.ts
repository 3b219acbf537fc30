import type { StepBase } from "../step.js";
import type { StepDefinition } from "./definition.js";
import { narrowFields, NO_EXPRS, NO_SIDES } from "./parts.js";

export interface SliceStep extends StepBase {
  readonly kind: "slice";
  /** A negative offset counts from the end. */
  readonly offset: number;
  /** A negative length stops that many rows before the end, and null runs to the end. */
  readonly length: number | null;
}

declare module "../step.js" {
  interface Steps {
    slice: SliceStep;
  }
}

export const slice: StepDefinition<SliceStep> = {
  ...NO_EXPRS,
  ...NO_SIDES,
  columns: ({ fields }) => fields.keys(),
  narrow: narrowFields,
  passages: () => [],
  dropsRows: (step) => !takesAll(step),
  projection: () => null,
  limit: null,
  absorb: null,
  needsOrder: (step) => !takesAll(step) && step.length !== 0,
  order: () => "kept",
  runsInBatches: takesAll,
  explain: ({ offset, length }) => `slice from ${offset}${length === null ? "" : `, length ${length}`}`,
};

function takesAll({ offset, length }: SliceStep): boolean {
  return offset === 0 && length === null;
}

import type { StepBase } from "../step.js";
import type { StepDefinition } from "./definition.js";
import { narrowFields, NO_EXPRS, NO_SIDES } from "./parts.js";
import { showName } from "./text.js";

/** Numbers the rows, in a new first column. */
export interface RowIndexStep extends StepBase {
  readonly kind: "rowIndex";
  readonly name: string;
  readonly offset: number;
}

declare module "../step.js" {
  interface Steps {
    rowIndex: RowIndexStep;
  }
}

export const rowIndex: StepDefinition<RowIndexStep> = {
  ...NO_EXPRS,
  ...NO_SIDES,
  columns: ({ fields, name }) => [...fields.keys()].filter((other) => other !== name),
  narrow: narrowFields,
  // A row's number depends on how many come before it.
  passages: () => [],
  dropsRows: () => false,
  projection: () => null,
  limit: null,
  absorb: null,
  needsOrder: () => true,
  order: () => "kept",
  runsInBatches: () => false,
  explain: ({ name, offset }) => `rowIndex ${showName(name)} from ${offset}`,
};

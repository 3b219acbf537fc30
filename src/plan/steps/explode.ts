import type { StepBase } from "../step.js";
import type { StepDefinition } from "./definition.js";
import { narrowFields, NO_EXPRS, NO_SIDES, unchanged } from "./parts.js";
import { showNames } from "./text.js";

/** A row for each item of some lists, which must be equally long in each row. */
export interface ExplodeStep extends StepBase {
  readonly kind: "explode";
  readonly names: readonly string[];
  /** Whether an empty or null list gives one row of null, rather than none. */
  readonly keepEmpty: boolean;
}

declare module "../step.js" {
  interface Steps {
    explode: ExplodeStep;
  }
}

export const explode: StepDefinition<ExplodeStep> = {
  ...NO_EXPRS,
  ...NO_SIDES,
  columns: ({ fields, names }) => [...fields.keys(), ...names],
  narrow: narrowFields,
  passages(step, input) {
    const others = [...step.fields.keys()].filter((name) => !step.names.includes(name));
    return [{ into: "input", columns: unchanged(step, input, others) }];
  },
  dropsRows: ({ keepEmpty }) => !keepEmpty,
  projection: () => null,
  limit: null,
  absorb: null,
  needsOrder: () => false,
  order: () => "derived",
  runsInBatches: () => true,
  explain: ({ names, keepEmpty }) => `explode ${showNames(names)}${keepEmpty ? " keepEmpty" : ""}`,
};

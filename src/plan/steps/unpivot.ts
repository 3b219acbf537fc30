import type { Output } from "../checked.js";
import { exprsOf } from "../expressions.js";
import type { StepBase } from "../step.js";
import type { StepDefinition } from "./definition.js";
import { mapEach, narrowFields, NO_SIDES, unchanged } from "./parts.js";
import { showNames } from "./text.js";

export interface UnpivotStep extends StepBase {
  readonly kind: "unpivot";
  readonly index: readonly string[];
  /** The columns to stack, each converted to the dtype of the value column. */
  readonly on: readonly Output[];
  readonly variableName: string;
  readonly valueName: string;
}

declare module "../step.js" {
  interface Steps {
    unpivot: UnpivotStep;
  }
}

export const unpivot: StepDefinition<UnpivotStep> = {
  ...NO_SIDES,
  exprs: ({ on }) => [exprsOf(on)],
  mapExprs: (step, change) => ({ ...step, on: mapEach(step.on, change) }),
  columns: ({ index, fields }) => index.filter((name) => fields.has(name)),
  narrow: narrowFields,
  passages: (step, input) => [{ into: "input", columns: unchanged(step, input, step.index) }],
  dropsRows: () => false,
  projection: () => null,
  limit: null,
  absorb: null,
  needsOrder: () => false,
  order: () => "derived",
  // All the rows of one stacked column come before any of the next.
  runsInBatches: () => false,
  explain: ({ on, index }) => `unpivot ${showNames(on.map(({ name }) => name))} index ${showNames(index)}`,
};

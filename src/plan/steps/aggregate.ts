import type { Output } from "../checked.js";
import { exprsOf } from "../expressions.js";
import type { StepBase } from "../step.js";
import type { StepDefinition } from "./definition.js";
import { mapEach, narrowFields, NO_SIDES, onlyNamed } from "./parts.js";
import { showOutputs } from "./text.js";

export interface AggregateStep extends StepBase {
  readonly kind: "aggregate";
  readonly keys: readonly Output[];
  readonly outputs: readonly Output[];
}

declare module "../step.js" {
  interface Steps {
    aggregate: AggregateStep;
  }
}

export const aggregate: StepDefinition<AggregateStep> = {
  ...NO_SIDES,
  exprs: ({ keys, outputs }) => [exprsOf(keys), exprsOf(outputs)],
  mapExprs: (step, change) => ({
    ...step,
    keys: mapEach(step.keys, change),
    outputs: mapEach(step.outputs, change),
  }),
  columns: () => [],
  narrow: (step, needed) => ({
    ...narrowFields(step, new Set([...needed, ...step.keys.map(({ name }) => name)])),
    outputs: onlyNamed(step.outputs, needed),
  }),
  passages: () => [],
  dropsRows: () => true,
  projection: () => null,
  limit: null,
  absorb: (step) => step,
  needsOrder: () => false,
  order: () => "derived",
  runsInBatches: () => false,
  explain: ({ keys, outputs }) => `groupBy ${showOutputs(keys)} agg ${showOutputs(outputs)}`,
};

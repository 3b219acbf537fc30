import type { Output } from "../checked.js";
import { exprsOf } from "../expressions.js";
import type { StepBase } from "../step.js";
import type { StepDefinition } from "./definition.js";
import { mapEach, narrowFields, NO_SIDES } from "./parts.js";
import { showOutputs } from "./text.js";

/** The first or last rows of each group. The keys come first, and groups go by first appearance. */
export interface GroupSliceStep extends StepBase {
  readonly kind: "groupSlice";
  readonly keys: readonly Output[];
  readonly end: "head" | "tail";
  readonly rows: number;
}

declare module "../step.js" {
  interface Steps {
    groupSlice: GroupSliceStep;
  }
}

export const groupSlice: StepDefinition<GroupSliceStep> = {
  ...NO_SIDES,
  exprs: ({ keys }) => [exprsOf(keys)],
  mapExprs: (step, change) => ({ ...step, keys: mapEach(step.keys, change) }),
  columns: ({ fields, keys }) => [...fields.keys()].filter((name) => keys.every((key) => key.name !== name)),
  narrow: narrowFields,
  passages: () => [],
  dropsRows: () => true,
  projection: () => null,
  limit: null,
  absorb: null,
  needsOrder: () => true,
  order: () => "derived",
  runsInBatches: () => false,
  explain: ({ keys, end, rows }) => `groupBy ${showOutputs(keys)} ${end} ${rows}`,
};

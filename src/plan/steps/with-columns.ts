import type { Output } from "../checked.js";
import { exprsOf } from "../expressions.js";
import type { StepBase } from "../step.js";
import type { StepDefinition } from "./definition.js";
import { bareColumns, mapEach, narrowFields, NO_SIDES, onlyNamed, unchanged } from "./parts.js";
import { showOutputs } from "./text.js";

export interface WithColumnsStep extends StepBase {
  readonly kind: "withColumns";
  readonly outputs: readonly Output[];
}

declare module "../step.js" {
  interface Steps {
    withColumns: WithColumnsStep;
  }
}

export const withColumns: StepDefinition<WithColumnsStep> = {
  ...NO_SIDES,
  exprs: ({ outputs }) => [exprsOf(outputs)],
  mapExprs: (step, change) => ({ ...step, outputs: mapEach(step.outputs, change) }),
  columns: untouched,
  narrow: (step, needed) => ({ ...narrowFields(step, needed), outputs: onlyNamed(step.outputs, needed) }),
  passages: (step, input) => [
    {
      into: "input",
      columns: new Map([...unchanged(step, input, untouched(step)), ...bareColumns(step.outputs)]),
    },
  ],
  dropsRows: () => false,
  projection: ({ outputs }) => outputs,
  limit: null,
  absorb: (step, computed) => ({
    ...step,
    outputs: [...onlyNamed(computed, new Set(untouched(step))), ...step.outputs],
  }),
  needsOrder: () => false,
  order: () => "kept",
  runsInBatches: () => true,
  explain: ({ outputs }) => `withColumns ${showOutputs(outputs)}`,
};

/** The columns of the result that come straight from the input. */
function untouched({ fields, outputs }: WithColumnsStep): string[] {
  const computed = new Set(outputs.map(({ name }) => name));
  return [...fields.keys()].filter((name) => !computed.has(name));
}

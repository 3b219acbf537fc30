import type { Closed, Span } from "../../core/span.js";
import type { StepDefinition } from "./definition.js";
import { showOutputs } from "./text.js";
import { showIndex, WINDOWED, type WindowedStep } from "./windowed.js";

/** Aggregates, for each row in its place, over the window that ends at its index. Its columns are the keys, the index and the outputs. */
export interface RollingStep extends WindowedStep {
  readonly kind: "rolling";
  readonly period: Span;
  readonly closed: Closed;
}

declare module "../step.js" {
  interface Steps {
    rolling: RollingStep;
  }
}

export const rolling: StepDefinition<RollingStep> = {
  ...WINDOWED,
  dropsRows: () => false,
  order: () => "kept",
  explain: (step) =>
    `rolling ${showIndex(step)} period ${step.period.text} closed ${step.closed} agg ${showOutputs(step.outputs)}`,
};

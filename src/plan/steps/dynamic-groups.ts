import type { Closed, Span } from "../../core/span.js";
import type { Output } from "../checked.js";
import type { StepBase } from "../step.js";

/** Aggregates over windows that start at regular places along an index. Its columns are the keys, the index and the outputs. */
export interface DynamicGroupsStep extends StepBase {
  readonly kind: "dynamicGroups";
  readonly index: string;
  readonly keys: readonly string[];
  readonly every: Span;
  readonly period: Span;
  readonly offset: Span | null;
  readonly closed: Closed;
  readonly label: "left" | "right" | "datapoint";
  readonly outputs: readonly Output[];
}

declare module "../step.js" {
  interface Steps {
    dynamicGroups: DynamicGroupsStep;
  }
}

import type { Closed, Span } from "../../core/span.js";
import type { StepDefinition } from "./definition.js";
import { showOutputs } from "./text.js";
import { showIndex, WINDOWED, type WindowedStep } from "./windowed.js";

/** Aggregates over windows that start at regular places along an index. Its columns are the keys, the index and the outputs. */
export interface DynamicGroupsStep extends WindowedStep {
  readonly kind: "dynamicGroups";
  readonly every: Span;
  readonly period: Span;
  readonly offset: Span | null;
  readonly closed: Closed;
  readonly label: "left" | "right" | "datapoint";
}

declare module "../step.js" {
  interface Steps {
    dynamicGroups: DynamicGroupsStep;
  }
}

export const dynamicGroups: StepDefinition<DynamicGroupsStep> = {
  ...WINDOWED,
  dropsRows: () => true,
  order: ({ keys }) => (keys.length === 0 ? "own" : "derived"),
  explain: ({ every, period, offset, closed, label, outputs, ...step }) =>
    `groupByDynamic ${showIndex(step)} every ${every.text} period ${period.text}` +
    (offset === null ? "" : ` offset ${offset.text}`) +
    ` closed ${closed} label ${label} agg ${showOutputs(outputs)}`,
};

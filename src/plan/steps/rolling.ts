import type { Closed, Span } from "../../core/span.js";
import type { Output } from "../checked.js";
import type { StepBase } from "../step.js";

/** Aggregates, for each row in its place, over the window that ends at its index. Its columns are the keys, the index and the outputs. */
export interface RollingStep extends StepBase {
  readonly kind: "rolling";
  readonly index: string;
  readonly keys: readonly string[];
  readonly period: Span;
  readonly closed: Closed;
  readonly outputs: readonly Output[];
}

declare module "../step.js" {
  interface Steps {
    rolling: RollingStep;
  }
}

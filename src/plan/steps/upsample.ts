import type { Span } from "../../core/span.js";
import type { StepBase } from "../step.js";

/** Adds a row of nulls at each regular place along an index that has none. Rows between those places stay. */
export interface UpsampleStep extends StepBase {
  readonly kind: "upsample";
  readonly index: string;
  readonly keys: readonly string[];
  readonly every: Span;
}

declare module "../step.js" {
  interface Steps {
    upsample: UpsampleStep;
  }
}

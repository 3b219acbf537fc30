import type { StepBase } from "../step.js";

/** The rows from last to first. */
export interface ReverseStep extends StepBase {
  readonly kind: "reverse";
}

declare module "../step.js" {
  interface Steps {
    reverse: ReverseStep;
  }
}

import type { Plan, StepBase } from "../step.js";

/** Puts other frames' columns after these. Another height is a `ComputeError`. */
export interface BesideStep extends StepBase {
  readonly kind: "beside";
  readonly others: readonly Plan[];
}

declare module "../step.js" {
  interface Steps {
    beside: BesideStep;
  }
}

import type { StepBase } from "../step.js";

/** A row for each item of some lists, which must be equally long in each row. */
export interface ExplodeStep extends StepBase {
  readonly kind: "explode";
  readonly names: readonly string[];
  /** Whether an empty or null list gives one row of null, rather than none. */
  readonly keepEmpty: boolean;
}

declare module "../step.js" {
  interface Steps {
    explode: ExplodeStep;
  }
}

import type { StepBase } from "../step.js";

/** Numbers the rows, in a new first column. */
export interface RowIndexStep extends StepBase {
  readonly kind: "rowIndex";
  readonly name: string;
  readonly offset: number;
}

declare module "../step.js" {
  interface Steps {
    rowIndex: RowIndexStep;
  }
}

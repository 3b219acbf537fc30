import type { Output } from "../checked.js";
import type { StepBase } from "../step.js";

/** The first or last rows of each group. The keys come first, and groups go by first appearance. */
export interface GroupSliceStep extends StepBase {
  readonly kind: "groupSlice";
  readonly keys: readonly Output[];
  readonly end: "head" | "tail";
  readonly rows: number;
}

declare module "../step.js" {
  interface Steps {
    groupSlice: GroupSliceStep;
  }
}

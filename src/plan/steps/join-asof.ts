import type { Integer } from "../../core/scalar.js";
import type { Checked } from "../checked.js";
import type { Plan, StepBase } from "../step.js";
import type { JoinColumn } from "./join.js";

/** Gives each row, in its place, the nearest row of another plan. Neither need be sorted. */
export interface JoinAsofStep extends StepBase {
  readonly kind: "joinAsof";
  readonly right: Plan;
  /** The two share a dtype, but for their zones. A null matches nothing. */
  readonly leftOn: Checked;
  readonly rightOn: Checked;
  /** Keys that must be equal, as a join's. */
  readonly leftKeys: readonly Checked[];
  readonly rightKeys: readonly Checked[];
  readonly strategy: "backward" | "forward" | "nearest";
  /** The greatest distance, in the units in which the `on` keys are held. */
  readonly tolerance: Integer | null;
  readonly allowExactMatches: boolean;
  readonly columns: readonly JoinColumn[];
}

declare module "../step.js" {
  interface Steps {
    joinAsof: JoinAsofStep;
  }
}

import { type BaseDtype, isOf } from "../../core/dtype.js";
import { formatScalar } from "../../core/format-scalar.js";
import type { Integer } from "../../core/scalar.js";
import type { Checked } from "../checked.js";
import type { Plan, StepBase } from "../step.js";
import type { StepDefinition } from "./definition.js";
import { type JoinColumn, sourcesOn } from "./join.js";
import { narrowFields, onlyNamed } from "./parts.js";
import { showPairs } from "./text.js";

/** Gives each row, in its place, the nearest row of another plan. Neither need be sorted. */
export interface JoinAsofStep extends StepBase {
  readonly kind: "joinAsof";
  readonly right: Plan;
  /** The two share a dtype, but for their zones. A null or NaN matches nothing. */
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

export const joinAsof: StepDefinition<JoinAsofStep> = {
  exprs: ({ leftOn, leftKeys }) => [[leftOn, ...leftKeys]],
  mapExprs: (step, change) => ({
    ...step,
    leftOn: change(step.leftOn),
    leftKeys: step.leftKeys.map((key) => change(key)),
  }),
  sides: (step) => [
    {
      plan: step.right,
      exprs: [step.rightOn, ...step.rightKeys],
      columns: [...sourcesOn("right", step).values()],
    },
  ],
  mapSides: (step, change) => ({ ...step, right: change(step.right) }),
  columns: (step) => sourcesOn("left", step).values(),
  narrow: (step, needed) => ({ ...narrowFields(step, needed), columns: onlyNamed(step.columns, needed) }),
  // With a right row gone, another would be the nearest.
  passages: (step) => [{ into: "input", columns: sourcesOn("left", step) }],
  dropsRows: () => false,
  projection: () => null,
  limit: null,
  absorb: null,
  needsOrder: () => false,
  order: () => "kept",
  runsInBatches: () => true,
  explain: (
    { right, leftOn, rightOn, leftKeys, rightKeys, strategy, tolerance, allowExactMatches },
    labelOf,
  ) =>
    `${strategy} joinAsof ${labelOf(right)} on ${showPairs([leftOn], [rightOn])}` +
    (leftKeys.length === 0 ? "" : ` by ${showPairs(leftKeys, rightKeys)}`) +
    (tolerance === null ? "" : ` within ${showTolerance(tolerance, leftOn.dtype)}`) +
    (allowExactMatches ? "" : " without exact matches"),
};

function showTolerance(tolerance: Integer, dtype: BaseDtype): string {
  if (isOf(dtype, "date")) return `${tolerance}d`;
  return isOf(dtype, "number")
    ? String(tolerance)
    : formatScalar(tolerance, isOf(dtype, "datetime") ? "duration" : dtype);
}

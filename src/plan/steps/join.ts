import type { Checked } from "../checked.js";
import type { Plan, StepBase } from "../step.js";
import type { Passage, StepDefinition } from "./definition.js";
import { narrowFields, onlyNamed } from "./parts.js";
import { showExpr, showList } from "./text.js";

export type JoinKind = "inner" | "left" | "right" | "full" | "semi" | "anti" | "cross";

/** Where a column of a join's result comes from. */
export interface JoinColumn {
  readonly name: string;
  readonly side: "left" | "right";
  readonly source: string;
}

export interface JoinStep extends StepBase {
  readonly kind: "join";
  readonly how: JoinKind;
  readonly right: Plan;
  /** Each pair of keys shares a dtype, save that u32, i64 and f64 mix and must compare exactly, and that zones may differ. */
  readonly leftKeys: readonly Checked[];
  readonly rightKeys: readonly Checked[];
  readonly columns: readonly JoinColumn[];
  /** Which sides' keys must not repeat, null apart: the `1`s. A repeat is a `ComputeError`. */
  readonly validate?: "1:1" | "1:m" | "m:1";
}

declare module "../step.js" {
  interface Steps {
    join: JoinStep;
  }
}

export const join: StepDefinition<JoinStep> = {
  exprs: ({ leftKeys }) => [leftKeys],
  mapExprs: (step, change) => ({ ...step, leftKeys: step.leftKeys.map((key) => change(key)) }),
  sides: (step) => [
    { plan: step.right, exprs: step.rightKeys, columns: [...sourcesOn("right", step).values()] },
  ],
  mapSides: (step, change) => ({ ...step, right: change(step.right) }),
  columns: (step) => sourcesOn("left", step).values(),
  narrow: (step, needed) => ({ ...narrowFields(step, needed), columns: onlyNamed(step.columns, needed) }),
  passages(step) {
    const { how } = step;
    const passages: Passage[] = [];
    if (!isOptional("left", how)) passages.push({ into: "input", columns: sourcesOn("left", step) });
    // The right side of a semi or anti join decides which rows stay, and has no columns in the result.
    if (!isOptional("right", how) && how !== "semi" && how !== "anti") {
      passages.push({ into: "sides", columns: sourcesOn("right", step) });
    }
    return passages;
  },
  dropsRows: () => true,
  projection: () => null,
  limit: null,
  absorb: null,
  needsOrder: () => false,
  order: ({ how }) => (how === "semi" || how === "anti" ? "kept" : "derived"),
  // Which right rows have no match is known only after the last batch.
  runsInBatches: ({ how }) => !isOptional("left", how),
  explain({ how, right, leftKeys, rightKeys }, labelOf) {
    const keys = leftKeys.map((key, i) => `${showExpr(key)} = ${showExpr(rightKeys[i])}`);
    return `${how} join ${labelOf(right)}${keys.length > 0 ? ` on ${showList(keys)}` : ""}`;
  },
};

/** Whether a row of the join's result may have no row from this side, whose columns are then null. */
export function isOptional(side: JoinColumn["side"], how: JoinKind): boolean {
  return how === "full" || how === (side === "left" ? "right" : "left");
}

/** The result's columns that come from one side, each with its name there. */
function sourcesOn(wanted: JoinColumn["side"], { columns }: JoinStep): Map<string, string> {
  return new Map(columns.filter(({ side }) => side === wanted).map(({ name, source }) => [name, source]));
}

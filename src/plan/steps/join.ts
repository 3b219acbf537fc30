import type { Checked } from "../checked.js";
import type { Plan, StepBase } from "../step.js";
import type { Passage, StepDefinition } from "./definition.js";
import { narrowFields, onlyNamed } from "./parts.js";
import { showPairs } from "./text.js";

export type JoinKind = "inner" | "left" | "right" | "full" | "semi" | "anti" | "cross";

export type JoinSide = "left" | "right";

/** Where a column of a join's result comes from. */
export interface JoinColumn {
  readonly name: string;
  readonly side: JoinSide;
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
    // A filter before the join would hide repeats from `validate`.
    const isOpen = (side: JoinSide): boolean => !isOptional(side, how) && !mustBeUnique(side, step);
    if (isOpen("left")) passages.push({ into: "input", columns: sourcesOn("left", step) });
    // The right side of a semi or anti join decides which rows stay, and has no columns in the result.
    if (isOpen("right") && how !== "semi" && how !== "anti") {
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
  runsInBatches: (step) => !isOptional("left", step.how) && !mustBeUnique("left", step),
  explain({ how, right, leftKeys, rightKeys, validate }, labelOf) {
    const on = leftKeys.length > 0 ? ` on ${showPairs(leftKeys, rightKeys)}` : "";
    return `${how} join ${labelOf(right)}${on}${validate === undefined ? "" : ` validate ${validate}`}`;
  },
};

/** Whether a row of the join's result may have no row from this side, whose columns are then null. */
export function isOptional(side: JoinSide, how: JoinKind): boolean {
  return how === "full" || how === (side === "left" ? "right" : "left");
}

export function mustBeUnique(side: JoinSide, { validate }: JoinStep): boolean {
  return validate === "1:1" || validate === (side === "left" ? "1:m" : "m:1");
}

/** Whether a join's result is the same without the rows of this side that have no match. */
export function mayBeSieved(side: JoinSide, step: JoinStep): boolean {
  if (mustBeUnique(side, step)) return false;
  return side === "left"
    ? step.how !== "anti" && !isOptional("right", step.how)
    : !isOptional("left", step.how);
}

/** The names of each pair of keys that are both bare columns, with that of the `first` side first. */
export function barePairs({ leftKeys, rightKeys }: JoinStep, first: JoinSide): [string, string][] {
  const [own, others]: (readonly Checked[])[] =
    first === "left" ? [leftKeys, rightKeys] : [rightKeys, leftKeys];
  return own.flatMap((key, i) =>
    key.kind === "column" && others[i].kind === "column" ? [[key.name, others[i].name]] : [],
  );
}

/** The result's columns that come from one side, each with its name there. */
export function sourcesOn(wanted: JoinSide, { columns }: Pick<JoinStep, "columns">): Map<string, string> {
  return new Map(columns.filter(({ side }) => side === wanted).map(({ name, source }) => [name, source]));
}

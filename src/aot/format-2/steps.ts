import type { Checked, Output } from "../../plan/checked.js";
import type { Plan, StepKind, Steps } from "../../plan/step.js";
import type { StoredExpr, StoredOutput, StoredPlan } from "./shape.js";

/** Writes the parts that steps are made of. */
export interface Write {
  readonly expr: (expr: Checked) => StoredExpr;
  readonly output: (output: Output) => StoredOutput;
  readonly plan: (plan: Plan) => StoredPlan;
}

export interface Read {
  readonly expr: (expr: StoredExpr) => Checked;
  readonly output: (output: StoredOutput) => Output;
  readonly plan: (plan: StoredPlan) => Plan;
}

/** How a step's own members are stored: all but its `kind` and its `fields`. */
export interface StepFormat<Kind extends StepKind = StepKind, Stored = object> {
  readonly kind: Kind;
  write(step: Steps[Kind], write: Write): Stored;
  read(stored: Stored, read: Read): Omit<Steps[Kind], "kind" | "fields">;
}

function stored<Kind extends StepKind, Stored extends object>(
  kind: Kind,
  write: StepFormat<Kind, Stored>["write"],
  read: StepFormat<Kind, Stored>["read"],
): StepFormat<Kind> {
  return { kind, write, read };
}

/**
 * What each writer gives is the format. Name every member, so that none enters it unseen. When a step gains one, its
 * reader must give a default, since the modules that users already have lack it.
 */
export const STEP_FORMATS = {
  select: stored(
    "select",
    ({ outputs }, write) => ({ outputs: outputs.map(write.output) }),
    ({ outputs }, read) => ({ outputs: outputs.map(read.output) }),
  ),
  withColumns: stored(
    "withColumns",
    ({ outputs }, write) => ({ outputs: outputs.map(write.output) }),
    ({ outputs }, read) => ({ outputs: outputs.map(read.output) }),
  ),
  filter: stored(
    "filter",
    ({ predicate }, write) => ({ predicate: write.expr(predicate) }),
    ({ predicate }, read) => ({ predicate: read.expr(predicate) }),
  ),
  // Only the optimiser gives a sort a limit, and a module holds the plan as it was written.
  sort: stored(
    "sort",
    ({ keys }, write) => ({
      keys: keys.map(({ expr, descending, nullsLast }) => ({
        expr: write.expr(expr),
        descending,
        nullsLast,
      })),
    }),
    ({ keys }, read) => ({
      keys: keys.map(({ expr, descending, nullsLast }) => ({ expr: read.expr(expr), descending, nullsLast })),
    }),
  ),
  slice: stored(
    "slice",
    ({ offset, length }) => ({ offset, length }),
    ({ offset, length }) => ({ offset, length }),
  ),
  unique: stored(
    "unique",
    ({ subset, keep }) => ({ subset, keep }),
    ({ subset, keep }) => ({ subset, keep }),
  ),
  dropNulls: stored(
    "dropNulls",
    ({ subset }) => ({ subset }),
    ({ subset }) => ({ subset }),
  ),
  concat: stored(
    "concat",
    ({ others }, write) => ({ others: others.map(write.plan) }),
    ({ others }, read) => ({ others: others.map(read.plan) }),
  ),
  unpivot: stored(
    "unpivot",
    ({ index, on, variableName, valueName }, write) => ({
      index,
      on: on.map(write.output),
      variableName,
      valueName,
    }),
    ({ index, on, variableName, valueName }, read) => ({
      index,
      on: on.map(read.output),
      variableName,
      valueName,
    }),
  ),
  aggregate: stored(
    "aggregate",
    ({ keys, outputs }, write) => ({ keys: keys.map(write.output), outputs: outputs.map(write.output) }),
    ({ keys, outputs }, read) => ({ keys: keys.map(read.output), outputs: outputs.map(read.output) }),
  ),
  join: stored(
    "join",
    ({ how, right, leftKeys, rightKeys, columns }, write) => ({
      how,
      right: write.plan(right),
      leftKeys: leftKeys.map(write.expr),
      rightKeys: rightKeys.map(write.expr),
      columns: columns.map(({ name, side, source }) => ({ name, side, source })),
    }),
    ({ how, right, leftKeys, rightKeys, columns }, read) => ({
      how,
      right: read.plan(right),
      leftKeys: leftKeys.map(read.expr),
      rightKeys: rightKeys.map(read.expr),
      columns: columns.map(({ name, side, source }) => ({ name, side, source })),
    }),
  ),
  describe: stored(
    "describe",
    () => ({}),
    () => ({}),
  ),
} satisfies { readonly [Kind in StepKind]: StepFormat<Kind> };

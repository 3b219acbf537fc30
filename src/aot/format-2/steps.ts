import { parseSpan, type Span } from "../../core/span.js";
import type { Checked, Output } from "../../plan/checked.js";
import type { Plan, StepKind, Steps } from "../../plan/step.js";
import type { JoinColumn } from "../../plan/steps/join.js";
import { refuseLater } from "../format.js";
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

/** A span is stored as its text. */
function spanOf(text: string): Span {
  return parseSpan(text) ?? refuseLater(`uses the span '${text}'`);
}

function joinColumn({ name, side, source }: JoinColumn): JoinColumn {
  return { name, side, source };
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
  sort: stored(
    "sort",
    ({ keys, locale, limit }, write) => ({
      keys: keys.map(({ expr, descending, nullsLast }) => ({
        expr: write.expr(expr),
        descending,
        nullsLast,
      })),
      ...(locale !== undefined && { locale }),
      ...(limit !== undefined && { limit }),
    }),
    ({ keys, locale, limit }, read) => ({
      keys: keys.map(({ expr, descending, nullsLast }) => ({ expr: read.expr(expr), descending, nullsLast })),
      ...(locale !== undefined && { locale }),
      ...(limit !== undefined && { limit }),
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
  explode: stored(
    "explode",
    ({ names, keepEmpty }) => ({ names, keepEmpty }),
    ({ names, keepEmpty }) => ({ names, keepEmpty }),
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
    ({ how, right, leftKeys, rightKeys, columns, validate }, write) => ({
      how,
      right: write.plan(right),
      leftKeys: leftKeys.map(write.expr),
      rightKeys: rightKeys.map(write.expr),
      columns: columns.map(joinColumn),
      ...(validate !== undefined && { validate }),
    }),
    ({ how, right, leftKeys, rightKeys, columns, validate }, read) => ({
      how,
      right: read.plan(right),
      leftKeys: leftKeys.map(read.expr),
      rightKeys: rightKeys.map(read.expr),
      columns: columns.map(joinColumn),
      ...(validate !== undefined && { validate }),
    }),
  ),
  joinAsof: stored(
    "joinAsof",
    (step, write) => ({
      right: write.plan(step.right),
      leftOn: write.expr(step.leftOn),
      rightOn: write.expr(step.rightOn),
      leftKeys: step.leftKeys.map(write.expr),
      rightKeys: step.rightKeys.map(write.expr),
      strategy: step.strategy,
      tolerance: step.tolerance,
      allowExactMatches: step.allowExactMatches,
      columns: step.columns.map(joinColumn),
    }),
    (step, read) => ({
      right: read.plan(step.right),
      leftOn: read.expr(step.leftOn),
      rightOn: read.expr(step.rightOn),
      leftKeys: step.leftKeys.map(read.expr),
      rightKeys: step.rightKeys.map(read.expr),
      strategy: step.strategy,
      tolerance: step.tolerance,
      allowExactMatches: step.allowExactMatches,
      columns: step.columns.map(joinColumn),
    }),
  ),
  dynamicGroups: stored(
    "dynamicGroups",
    ({ index, keys, every, period, offset, closed, label, outputs }, write) => ({
      index,
      keys,
      every: every.text,
      period: period.text,
      offset: offset && offset.text,
      closed,
      label,
      outputs: outputs.map(write.output),
    }),
    ({ index, keys, every, period, offset, closed, label, outputs }, read) => ({
      index,
      keys,
      every: spanOf(every),
      period: spanOf(period),
      offset: offset === null ? null : spanOf(offset),
      closed,
      label,
      outputs: outputs.map(read.output),
    }),
  ),
  rolling: stored(
    "rolling",
    ({ index, keys, period, closed, outputs }, write) => ({
      index,
      keys,
      period: period.text,
      closed,
      outputs: outputs.map(write.output),
    }),
    ({ index, keys, period, closed, outputs }, read) => ({
      index,
      keys,
      period: spanOf(period),
      closed,
      outputs: outputs.map(read.output),
    }),
  ),
  upsample: stored(
    "upsample",
    ({ index, keys, every }) => ({ index, keys, every: every.text }),
    ({ index, keys, every }) => ({ index, keys, every: spanOf(every) }),
  ),
  beside: stored(
    "beside",
    ({ others }, write) => ({ others: others.map(({ plan, names }) => ({ plan: write.plan(plan), names })) }),
    ({ others }, read) => ({ others: others.map(({ plan, names }) => ({ plan: read.plan(plan), names })) }),
  ),
  groupSlice: stored(
    "groupSlice",
    ({ keys, end, rows }, write) => ({ keys: keys.map(write.output), end, rows }),
    ({ keys, end, rows }, read) => ({ keys: keys.map(read.output), end, rows }),
  ),
  reverse: stored(
    "reverse",
    () => ({}),
    () => ({}),
  ),
  rowIndex: stored(
    "rowIndex",
    ({ name, offset }) => ({ name, offset }),
    ({ name, offset }) => ({ name, offset }),
  ),
  sample: stored(
    "sample",
    ({ size, withReplacement, shuffle, seed }) => ({ size, withReplacement, shuffle, seed }),
    ({ size, withReplacement, shuffle, seed }) => ({ size, withReplacement, shuffle, seed }),
  ),
  describe: stored(
    "describe",
    () => ({}),
    () => ({}),
  ),
} satisfies { readonly [Kind in StepKind]: StepFormat<Kind> };

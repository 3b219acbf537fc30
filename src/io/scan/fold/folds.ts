import type { Table } from "../../../columns/table.js";
import { concatTables } from "../../../columns/table-rows.js";
import type { Fields } from "../../../core/dtype.js";
import { areRowWise } from "../../../plan/expressions.js";
import type { Step } from "../../../plan/step.js";
import { exprsOfStep } from "../../../plan/steps/table.js";
import type { Context } from "../../../runtime/context.js";
import { runStep } from "../../../runtime/run-plan.js";
import { takeRows } from "../../../runtime/steps/take-rows.js";
import { aggregateFold } from "./aggregate.js";
import type { Fold } from "./fold.js";

/** How to fold a step whose input has these columns, if that can be done. */
export function foldOf(step: Step, input: Fields, context: Context): Fold | undefined {
  const onNoRows = (): Table => runStep(step, concatTables(input, []), context);
  if (step.kind === "aggregate") return aggregateFold(step.keys, step, onNoRows, context);
  if (step.kind === "select") return aggregateFold([], step, onNoRows, context);

  const sieve = sieveOf(step);
  if (sieve === undefined) return undefined;
  const whole = { ...sieve, fields: input };
  const sift = (table: Table): Table => runStep(whole, table, context);
  return {
    start: ({ table, rows }) => sift(rows === null ? table : takeRows(table, rows, table.fields)),
    merge: sift,
    finish: (state) => (state ? runStep(step, state, context) : onNoRows()),
  };
}

/** A step that drops, from any part of the input, only rows that make no difference to `step`. */
function sieveOf(step: Step): Step | undefined {
  if (step.kind === "sort")
    return step.limit !== undefined && areRowWise(exprsOfStep(step)) ? step : undefined;
  if (step.kind === "unique") return step.keep === "none" ? undefined : step;
  return step.kind === "slice" && step.offset < 0 ? { ...step, length: null } : undefined;
}

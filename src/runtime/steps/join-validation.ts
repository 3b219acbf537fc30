import type { Column } from "../../columns/column.js";
import { bothValid } from "../../columns/derive.js";
import { scalarReader } from "../../columns/read.js";
import { scratchInts, withScratch } from "../../columns/scratch.js";
import { ComputeError } from "../../core/errors.js";
import { formatScalar } from "../../core/format-scalar.js";
import { groupByCode } from "../../kernels/group-rows.js";
import { type JoinSide, type JoinStep, mustBeUnique } from "../../plan/steps/join.js";
import type { Context } from "../context.js";

/** Refuses keys that repeat where the join's `validate` says that they do not. */
export function validateKeys(
  step: JoinStep,
  side: JoinSide,
  keys: readonly Column[],
  context: Context,
): void {
  const repeat = mustBeUnique(side, step) ? withScratch(() => firstRepeat(keys, context)) : null;
  if (repeat === null) return;
  const [first, row] = repeat;
  const value = keys.map((key) => formatScalar(scalarReader(key)(row), key.dtype)).join(", ");
  throw new ComputeError(
    `the join is not ${step.validate}: rows ${first} and ${row} of the ${side} frame both have the key (${value})`,
    { row, value },
  );
}

/** A null key matches nothing, so it may repeat. */
function firstRepeat(
  keys: readonly Column[],
  { accelerators }: Context,
): [first: number, row: number] | null {
  const { ids, count, length } = groupByCode(keys, accelerators);
  const validity = keys.map((key) => key.validity).reduce(bothValid);
  const firsts = scratchInts(count).fill(-1);
  for (let row = 0; row < length; row++) {
    if (validity !== null && validity[row] === 0) continue;
    if (firsts[ids![row]] >= 0) return [firsts[ids![row]], row];
    firsts[ids![row]] = row;
  }
  return null;
}

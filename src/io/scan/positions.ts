import type { Step } from "../../plan/step.js";
import type { RowIndexStep } from "../../plan/steps/row-index.js";
import type { SliceStep } from "../../plan/steps/slice.js";
import type { Context } from "../../runtime/context.js";
import { runStep } from "../../runtime/run-plan.js";
import { project } from "../../runtime/steps/take-rows.js";
import { type Batch, type Batches, partOf } from "./batch.js";

// Steps that need to know only how many rows came before a batch.

/** Whether a step is a slice that counts from the start, so that the number of rows in all does not matter. */
export function isWindow(step: Step): step is SliceStep {
  return step.kind === "slice" && step.offset >= 0 && (step.length ?? 0) >= 0;
}

/** @param readsOn whether the rows after the slice must be read all the same */
export async function* windowed(
  batches: Batches,
  { offset, length, fields }: SliceStep,
  readsOn: boolean,
): AsyncGenerator<Batch> {
  const end = offset + (length ?? Infinity);
  let seen = 0;
  for await (const batch of batches) {
    const { height } = batch.table;
    const within = (row: number): number => Math.min(Math.max(row - seen, 0), height);
    const part = partOf(batch, within(offset), within(end));
    yield { ...part, table: project(part.table, fields) };
    if ((seen += height) >= end && !readsOn) return;
  }
}

export async function* indexed(
  batches: Batches,
  step: RowIndexStep,
  context: Context,
): AsyncGenerator<Batch> {
  let { offset } = step;
  for await (const batch of batches) {
    yield { ...batch, table: runStep({ ...step, offset }, batch.table, context) };
    offset += batch.table.height;
  }
}

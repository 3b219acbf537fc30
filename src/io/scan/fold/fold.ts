import { withScratch } from "../../../columns/scratch.js";
import type { Table } from "../../../columns/table.js";
import { concatTables } from "../../../columns/table-rows.js";
import { heightOf, type Selection } from "../../../runtime/one-pass/selection.js";
import { copyOf, detached } from "../../regroup.js";
import type { Batches } from "../batch.js";
import { onBatch } from "../locate-failure.js";

/** A step that needs all of its input, but can boil each part of it down to a state that is usually far smaller. */
export interface Fold {
  /** The state of a batch that has rows. It may fail only as a row-wise step does, for a row by itself. */
  start(batch: Selection): Table;
  /** One state for several, which are given end to end in the order of their rows. */
  merge(states: Table): Table;
  /** The step's result. Where there were no rows it is given no state. */
  finish(state: Table | undefined): Table;
}

/**
 * It keeps nothing of a batch, which may be lent.
 * @param prepare the row-wise steps that come first
 */
export async function folded(
  fold: Fold,
  batches: Batches,
  prepare: (table: Table) => Selection,
): Promise<Table> {
  let states: Table[] = [];
  let height = 0;
  function mergeStates(): void {
    if (states.length < 2) return;
    states = [detached(fold.merge(concatTables(states[0].fields, states)))];
    height = states[0].height;
  }

  for await (const batch of batches) {
    const state = onBatch(batch, (table) =>
      withScratch(() => {
        const rows = prepare(table);
        return heightOf(rows) === 0 ? undefined : fold.start(rows);
      }),
    );
    if (state === undefined) continue;
    states.push(detached(copyOf(state)));
    // Waiting until the rows have doubled keeps the work of merging in proportion, however large the state grows.
    if ((height += state.height) >= 2 * states[0].height) mergeStates();
  }
  mergeStates();
  return fold.finish(states.at(0));
}

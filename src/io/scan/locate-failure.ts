import type { Table } from "../../columns/table.js";
import { rowsOf } from "../../columns/table-rows.js";
import { ComputeError } from "../../core/errors.js";
import { escapeControls } from "../place.js";
import type { Batch } from "./batch.js";

/**
 * Runs row-wise work on a batch. Its errors count rows within whatever is left of the batch by the step that fails,
 * so the row to blame is found by halving the batch until one row is left.
 */
export function onBatch<Result>({ table, file, firstRow }: Batch, work: (table: Table) => Result): Result {
  function failureIn(start: number, end: number): ComputeError | undefined {
    try {
      work(rowsOf(table, start, end));
      return undefined;
    } catch (error) {
      if (error instanceof ComputeError) return error;
      throw error;
    }
  }

  try {
    return work(table);
  } catch (error) {
    // Work that fails on no rows at all has a fault elsewhere, such as in the other side of a join.
    if (!(error instanceof ComputeError) || error.row === undefined || failureIn(0, 0)) throw error;
    let [start, end] = [0, table.height];
    while (end - start > 1) {
      const middle = (start + end) >>> 1;
      if (failureIn(start, middle)) end = middle;
      else start = middle;
    }
    const first = failureIn(start, end) ?? error;
    throw restated(first, { file, expression: first.expression, row: firstRow + start });
  }
}

interface Place {
  readonly file?: string | undefined;
  readonly expression: string | undefined;
  readonly row?: number | undefined;
}

/** The same error, at another place. */
export function restated(error: ComputeError, place: Place): ComputeError {
  const { message, value, cause } = error;
  const before = textOf(error);
  const sentence = message.startsWith(before) ? message.slice(before.length) : message;
  return new ComputeError(textOf(place) + sentence, {
    expression: place.expression,
    row: place.row,
    value,
    cause,
  });
}

function textOf({ file, expression, row }: Place): string {
  const parts = [expression, file && escapeControls(file), row === undefined ? undefined : `row ${row}`];
  return `${parts.filter((part) => part !== undefined).join(", ")}: `;
}

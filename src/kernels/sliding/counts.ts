import type { Accelerators } from "../../columns/accelerators.js";
import { type BoolColumn, boolColumn, type Column } from "../../columns/column.js";
import { bothValid } from "../../columns/derive.js";
import { countColumn } from "../../columns/integers.js";
import { scratchInts } from "../../columns/scratch.js";
import { groupByCode } from "../group-rows.js";
import { countsOf, sizesOf, slide, type Windows } from "./windows.js";

export function countNulls({ validity }: Column, windows: Windows): Column {
  const valid = countsOf(windows, validity);
  return countColumn(sizesOf(windows).map((size, window) => size - valid[window]));
}

export function anyTrue(column: Column, windows: Windows): Column {
  return boolColumn(
    Uint8Array.from(countTrue(column, windows), (count) => +(count > 0)),
    null,
  );
}

export function allTrue(column: Column, windows: Windows): Column {
  const valid = countsOf(windows, column.validity);
  return boolColumn(
    Uint8Array.from(countTrue(column, windows), (count, window) => +(count === valid[window])),
    null,
  );
}

function countTrue(column: Column, windows: Windows): Int32Array {
  return countsOf(windows, bothValid((column as BoolColumn).values, column.validity));
}

/** Null counts as a value. */
export function countDistinct(column: Column, windows: Windows, accelerators: Accelerators): Column {
  const { ids, count } = groupByCode([column], accelerators);
  const held = scratchInts(count).fill(0);
  const counts = new Int32Array(windows.starts.length);
  let distinct = 0;
  const change = (row: number, by: number): void => {
    const before = held[ids![row]];
    held[ids![row]] = before + by;
    if (before === 0 || before + by === 0) distinct += by;
  };
  slide(windows, change, (window) => (counts[window] = distinct));
  return countColumn(counts);
}

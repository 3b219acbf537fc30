import type { Column } from "../../columns/column.js";
import { scratchFloats, scratchInts } from "../../columns/scratch.js";

/**
 * Stretches of rows, each from its start up to its end. They may overlap or be empty. They mostly move forwards, but
 * a calendar can send them back a little: a month before both 30 and 31 March is the last day of February.
 */
export interface Windows {
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

/** A value for each window but those marked with 1, whose values are out of a kernel's reach or do not exist. */
export interface Partly {
  readonly column: Column;
  readonly unknown: Uint8Array;
}

export function sizesOf({ starts, ends }: Windows): Int32Array {
  const sizes = new Int32Array(starts.length);
  for (let window = 0; window < sizes.length; window++) sizes[window] = ends[window] - starts[window];
  return sizes;
}

/** The same windows, once the rows that are marked with 0 are gone. */
export function amongMarked(windows: Windows, marks: Uint8Array | null): Windows {
  if (marks === null) return windows;
  const before = scratchInts(marks.length + 1);
  before[0] = 0;
  for (let row = 0; row < marks.length; row++) before[row + 1] = before[row] + marks[row];
  return { starts: windows.starts.map((row) => before[row]), ends: windows.ends.map((row) => before[row]) };
}

/** How many rows of each window are marked with 1. With no marks, all are. */
export function countsOf(windows: Windows, marks: Uint8Array | null): Int32Array {
  return sizesOf(amongMarked(windows, marks));
}

/** Some numbers that stand for a stretch of rows. Each summary lies at its own place in `states`. */
export interface Summary {
  /** The summary of no rows. */
  readonly empty: readonly number[];
  load(states: Float64Array, at: number, row: number): void;
  /** Of one stretch and the next. `into` may be the place of either. */
  merge(states: Float64Array, into: number, first: number, second: number): void;
}

/**
 * Reports each window's summary, at a cost that does not depend on its width. A window is cut at a pivot: rows before
 * the pivot hold the summary from themselves to it, and later rows that from it to themselves. Nothing is ever
 * subtracted, so a value leaves no trace once it is out.
 */
export function summarise(
  { starts, ends }: Windows,
  length: number,
  { empty, load, merge }: Summary,
  report: (window: number, states: Float64Array, at: number) => void,
): void {
  const width = empty.length;
  const states = scratchFloats((length + 2) * width);
  const [nothing, result] = [length * width, (length + 1) * width];
  states.set(empty, nothing);
  let [low, pivot, high] = [0, 0, 0];
  for (let window = 0; window < starts.length; window++) {
    const start = starts[window];
    const end = ends[window];
    if (start > pivot || end < pivot) low = pivot = high = end;
    for (; low > start; low--) {
      const at = (low - 1) * width;
      load(states, at, low - 1);
      if (low < pivot) merge(states, at, at, at + width);
    }
    for (; high < end; high++) {
      const at = high * width;
      load(states, at, high);
      if (high > pivot) merge(states, at, at - width, at);
    }
    merge(states, result, start < pivot ? start * width : nothing, end > pivot ? (end - 1) * width : nothing);
    report(window, states, result);
  }
}

/** Goes from window to window, telling of each row that enters (1) or leaves (-1). It suits exact counts. */
export function slide(
  { starts, ends }: Windows,
  change: (row: number, by: 1 | -1) => void,
  report: (window: number) => void,
): void {
  let [low, high] = [0, 0];
  for (let window = 0; window < starts.length; window++) {
    const start = starts[window];
    const end = ends[window];
    while (high < end) change(high++, 1);
    while (low > start) change(--low, 1);
    while (low < start) change(low++, -1);
    while (high > end) change(--high, -1);
    report(window);
  }
}

import type { Column } from "../../columns/column.js";
import { countColumn } from "../../columns/integers.js";
import type { Sign } from "../aggregates/extreme.js";
import { isNewLeast } from "../aggregates/extreme-rows.js";
import { standIns } from "../sort/stand-ins.js";
import { summarise, type Summary, type Windows } from "./windows.js";

// Each picks one row of each window, or -1 where there is none.

export function firstRows({ starts, ends }: Windows): Int32Array {
  return starts.map((start, window) => (start < ends[window] ? start : -1));
}

export function lastRows({ starts, ends }: Windows): Int32Array {
  return ends.map((end, window) => (starts[window] < end ? end - 1 : -1));
}

/** The first row with the least or greatest value. NaN is skipped unless nothing else is left. */
export function extremeRows(column: Column, windows: Windows, sign: Sign): Int32Array {
  const { validity } = column;
  const values = standIns(column);
  const best: Summary = {
    empty: [-1],
    load: (states, at, row) => (states[at] = validity === null || validity[row] === 1 ? row : -1),
    merge(states, into, first, second) {
      const a = states[first] | 0;
      const b = states[second] | 0;
      states[into] = a < 0 || (b >= 0 && isNewLeast(values[b] * sign, values[a] * sign)) ? b : a;
    },
  };
  const rows = new Int32Array(windows.starts.length);
  summarise(windows, column.length, best, (window, states, at) => (rows[window] = states[at]));
  return rows;
}

/** Where in its window each picked row is, from 0. */
export function placesOf(rows: Int32Array, { starts }: Windows): Column {
  return countColumn(
    rows.map((row, window) => (row < 0 ? 0 : row - starts[window])),
    rows.includes(-1) ? Uint8Array.from(rows, (row) => +(row >= 0)) : null,
  );
}

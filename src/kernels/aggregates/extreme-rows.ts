import type { Column } from "../../columns/column.js";
import { countColumn } from "../../columns/integers.js";
import { takeOrNull } from "../../columns/take.js";
import { type Groups, placesInGroups } from "../groups.js";
import { standIns } from "../sort/stand-ins.js";
import type { Sign } from "./extreme.js";

/** Where in each group its first least or greatest value is, from 0. */
export function placeOfExtreme(column: Column, groups: Groups, sign: Sign): Column {
  const rows = extremeRows(column, groups, sign);
  const places = groups.ids && placesInGroups(groups);
  return countColumn(
    rows.map((row) => (row < 0 ? 0 : (places?.[row] ?? row))),
    rows.includes(-1) ? Uint8Array.from(rows, (row) => +(row >= 0)) : null,
  );
}

/** Each group's value in the first row where `by` is least or greatest. */
export function valueAtExtreme(column: Column, by: Column, groups: Groups, sign: Sign): Column {
  return takeOrNull(column, extremeRows(by, groups, sign));
}

/** Whether a value is to replace the least so far. NaN is the least only while there is nothing else. */
export function isNewLeast(value: number, least: number): boolean {
  return !(value >= least) && value === value;
}

/** A group with no value has -1. */
function extremeRows(column: Column, { ids, count, length }: Groups, sign: Sign): Int32Array {
  const { validity } = column;
  const values = standIns(column);
  const rows = new Int32Array(count).fill(-1);
  const least = new Float64Array(count);
  for (let row = 0; row < length; row++) {
    if (validity !== null && validity[row] === 0) continue;
    const group = ids === null ? 0 : ids[row];
    const value = values[row] * sign;
    if (rows[group] < 0 || isNewLeast(value, least[group])) {
      rows[group] = row;
      least[group] = value;
    }
  }
  return rows;
}

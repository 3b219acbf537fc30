import { type Column, type IntColumn, type TextColumn } from "../../columns/column.js";
import { type FlatColumn, withValues } from "../../columns/derive.js";
import { takeOrNull } from "../../columns/take.js";
import { compareText } from "../compare-text.js";
import { type Groups, groupSizes, validWhereAtLeast } from "../groups.js";
import { numbersOf } from "../numbers.js";

export const LEAST = 1;
export const GREATEST = -1;

/** The greatest value is the least of the values times -1. */
type Sign = typeof LEAST | typeof GREATEST;

/** The minimum or maximum of each group. NaN is skipped unless nothing else is left. */
export function extreme(column: Column, groups: Groups, sign: Sign): Column {
  const flat = column as FlatColumn;
  const { values, validity } = flat;
  if (flat.storage === "text") return takeOrNull(column, bestRows(column, groups, textOrder(flat, sign)));
  if (values instanceof BigInt64Array) {
    return takeOrNull(column, bestRows(column, groups, wideOrder(flat as IntColumn, sign)));
  }
  const best = new Float64Array(groups.count).fill(NaN);
  findBest(numbersOf(column), validity, groups.ids, sign, best);
  const present = best.includes(NaN) ? validWhereAtLeast(1, groupSizes(groups, validity)) : null;
  const results = flat.storage === "float" ? best : best.map((value) => value || 0);
  return withValues(flat, new (values.constructor as Float64ArrayConstructor)(results), present);
}

/** A new best is rare, so the validity is looked at only then. While the best is NaN, any value beats it. */
function findBest(
  values: Float64Array,
  validity: Uint8Array | null,
  ids: Int32Array | null,
  sign: number,
  best: Float64Array,
): void {
  const offer = (row: number): void => {
    const value = values[row];
    const group = ids === null ? 0 : ids[row];
    if (value * sign >= best[group] * sign) return;
    if (value === value && validity?.[row] !== 0) best[group] = value;
  };
  let row = 0;
  for (; row < (values.length & 3); row++) offer(row);
  for (const end = values.length | 0; row < end; row += 4) {
    offer(row);
    offer(row + 1);
    offer(row + 2);
    offer(row + 3);
  }
}

type IsBetter = (row: number, than: number) => boolean;

function bestRows({ validity, length }: Column, { ids, count }: Groups, isBetter: IsBetter): Int32Array {
  const best = new Int32Array(count).fill(-1);
  for (let row = 0; row < length; row++) {
    if (validity !== null && validity[row] === 0) continue;
    const group = ids === null ? 0 : ids[row];
    if (best[group] < 0 || isBetter(row, best[group])) best[group] = row;
  }
  return best;
}

function textOrder({ values, dictionary }: TextColumn, sign: Sign): IsBetter {
  return (row, than) =>
    values[row] !== values[than] && sign * compareText(dictionary[values[row]], dictionary[values[than]]) < 0;
}

function wideOrder({ values }: IntColumn, sign: Sign): IsBetter {
  return sign === LEAST
    ? (row, than) => values[row] < values[than]
    : (row, than) => values[row] > values[than];
}

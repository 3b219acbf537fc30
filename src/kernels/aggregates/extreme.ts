import {
  boolColumn,
  type Column,
  floatColumn,
  type IntColumn,
  intColumn,
  type TextColumn,
} from "../../columns/column.js";
import { takeOrNull } from "../../columns/take.js";
import { compareText } from "../compare-text.js";
import { type Groups, groupSizes, validWhereAtLeast } from "../groups.js";
import { type NumberColumn, numbersOf } from "../numbers.js";

export const LEAST = 1;
export const GREATEST = -1;

/** The greatest value is the least of the values times -1. */
export type Sign = typeof LEAST | typeof GREATEST;

/** The minimum or maximum of each group. NaN is skipped unless nothing else is left. */
export function extreme(column: Column, groups: Groups, sign: Sign): Column {
  switch (column.storage) {
    case "float":
      return floatColumn(...extremeNumbers(column, groups, sign));
    case "bool": {
      const [best, present] = extremeNumbers(column, groups, sign);
      return boolColumn(new Uint8Array(best), present);
    }
    case "int":
      return extremeInts(column, groups, sign);
    case "text":
      return takeOrNull(column, bestRows(column, groups, textOrder(column, sign)));
    case "struct":
    case "list":
      throw new TypeError("structs have no least or greatest");
  }
}

function extremeInts(column: IntColumn, groups: Groups, sign: Sign): Column {
  const { dtype, values, min, max } = column;
  if (values instanceof BigInt64Array)
    return takeOrNull(column, bestRows(column, groups, wideOrder(column, sign)));
  const [best, present] = extremeNumbers(column, groups, sign);
  const integers = values instanceof Int32Array ? new Int32Array(best) : best.map((value) => value || 0);
  return intColumn(dtype, integers, present, min, max);
}

/** A group with no value has NaN. */
function extremeNumbers(
  column: NumberColumn,
  groups: Groups,
  sign: Sign,
): [best: Float64Array, present: Uint8Array | null] {
  const { values, validity } = column;
  const best = new Float64Array(groups.count).fill(NaN);
  if (groups.ids !== null) bestByGroup(numbersOf(column), validity, groups.ids, sign, best);
  else if (values instanceof Int32Array) best[0] = bestInt(values, validity, sign);
  else best[0] = bestFloat(numbersOf(column), validity, sign);
  return [best, best.includes(NaN) ? validWhereAtLeast(1, groupSizes(groups, validity)) : null];
}

// A new best is rare, so these loops look at the validity only then. While the best is NaN, any value beats it.

function bestFloat(values: Float64Array, validity: Uint8Array | null, sign: number): number {
  let best = NaN;
  for (let row = 0; row < values.length; row++) {
    const value = values[row] * sign;
    if (!(value >= best) && value === value && validity?.[row] !== 0) best = value;
  }
  return best * sign;
}

function bestInt(values: Int32Array, validity: Uint8Array | null, sign: number): number {
  const first = validity === null ? 0 : validity.indexOf(1);
  if (first === -1 || values.length === 0) return NaN;
  // Inverting an integer's bits reverses the order, and cannot overflow as negating can.
  const flip = sign >> 1;
  let best = values[first] ^ flip;
  for (let row = first; row < values.length; row++) {
    if ((values[row] ^ flip) < best && validity?.[row] !== 0) best = values[row] ^ flip;
  }
  return best ^ flip;
}

function bestByGroup(
  values: Float64Array,
  validity: Uint8Array | null,
  ids: Int32Array,
  sign: number,
  best: Float64Array,
): void {
  const offer = (row: number): void => {
    const value = values[row];
    const group = ids[row];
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

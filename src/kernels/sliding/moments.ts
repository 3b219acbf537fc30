import { type Column, type FloatColumn, floatColumn } from "../../columns/column.js";
import { bothValid } from "../../columns/derive.js";
import { intColumnFrom } from "../../columns/integers.js";
import { isOf } from "../../core/dtype.js";
import { HOLDS_HALVES, roundHalfEven } from "../../core/rounding.js";
import { validWhereAtLeast } from "../groups.js";
import { numbersOf } from "../numbers.js";
import { countsOf, type Partly, summarise, type Summary, type Windows } from "./windows.js";

// Sums of powers of the distances from the mean, merged by the formulas of Chan and Pébay. A mean is held as one of
// its values and a distance from that, so that a large offset common to all values costs no digits.

const [COUNT, ANCHOR, MEAN, SQUARES] = [0, 1, 2, 3];
/** The rest of one column's summary. */
const [CUBES, FOURTHS] = [4, 5];
/** The rest of a pair's. The second column's anchor, mean and squares lie `SECOND` places after the first's. */
const [SECOND, PRODUCTS] = [3, 7];

type Statistic = (states: Float64Array, at: number) => number;

export function variance(column: Column, windows: Windows, ddof: number): FloatColumn {
  const statistic: Statistic = (states, at) => states[at + SQUARES] / (states[at + COUNT] - ddof);
  return statistics(windows, column, ddof + 1, powers(column, false), statistic);
}

export function standardDeviation(column: Column, windows: Windows, ddof: number): Column | Partly {
  const { values, validity } = variance(column, windows, ddof);
  const deviations = values.map(Math.sqrt);
  if (!isOf(column.dtype, "duration")) return floatColumn(deviations, validity);
  const unknown = Uint8Array.from(deviations, (micros) => +(micros >= HOLDS_HALVES && micros < Infinity));
  const known = deviations.map((micros) => (micros < HOLDS_HALVES ? roundHalfEven(micros) : 0));
  return { column: intColumnFrom(column.dtype, known, validity), unknown };
}

export function skew(column: Column, windows: Windows): Column {
  const statistic: Statistic = (states, at) =>
    (Math.sqrt(states[at + COUNT]) * states[at + CUBES]) / states[at + SQUARES] ** 1.5;
  return statistics(windows, column, 1, powers(column, true), statistic);
}

export function kurtosis(column: Column, windows: Windows): Column {
  const statistic: Statistic = (states, at) =>
    (states[at + COUNT] * states[at + FOURTHS]) / states[at + SQUARES] ** 2 - 3;
  return statistics(windows, column, 1, powers(column, true), statistic);
}

export function covariance(a: Column, b: Column, windows: Windows, ddof: number): Column {
  const rows = { length: a.length, validity: bothValid(a.validity, b.validity) };
  const statistic: Statistic = (states, at) => states[at + PRODUCTS] / (states[at + COUNT] - ddof);
  return statistics(windows, rows, ddof + 1, pairs(a, b, rows.validity), statistic);
}

export function correlation(a: Column, b: Column, windows: Windows): Column {
  const rows = { length: a.length, validity: bothValid(a.validity, b.validity) };
  return statistics(windows, rows, 0, pairs(a, b, rows.validity), (states, at) => {
    const ratio = Math.sqrt(states[at + SQUARES]) / Math.sqrt(states[at + SECOND + SQUARES]);
    return Math.max(-1, Math.min(1, (states[at + PRODUCTS] / states[at + SQUARES]) * ratio));
  });
}

/** @param fewest a window with fewer values gives null */
function statistics(
  windows: Windows,
  { length, validity }: Pick<Column, "length" | "validity">,
  fewest: number,
  summary: Summary,
  statistic: Statistic,
): FloatColumn {
  const results = new Float64Array(windows.starts.length);
  summarise(windows, length, summary, (window, states, at) => (results[window] = statistic(states, at)));
  return floatColumn(results, validWhereAtLeast(fewest, countsOf(windows, validity)));
}

function powers(column: Column, hasHigher: boolean): Summary {
  const { validity } = column;
  const values = numbersOf(column);
  const width = (hasHigher ? FOURTHS : SQUARES) + 1;
  return {
    empty: new Array<number>(width).fill(0),
    load(states, at, row) {
      states[at + COUNT] = validity === null ? 1 : validity[row];
      loadValue(states, at, states[at + COUNT] === 1 ? values[row] : 0);
      if (hasHigher) states[at + CUBES] = states[at + FOURTHS] = 0;
    },
    merge(states, into, first, second) {
      if (copiesOne(states, into, first, second, width)) return;
      const a = states[first + COUNT];
      const b = states[second + COUNT];
      const gap = gapOf(states, first, second);
      if (hasHigher) mergeHigher(states, into, first, second, gap);
      mergeSpread(states, into, first, second, a, b, gap);
      states[into + COUNT] = a + b;
    },
  };
}

function pairs(left: Column, right: Column, validity: Uint8Array | null): Summary {
  const [xs, ys] = [numbersOf(left), numbersOf(right)];
  const width = PRODUCTS + 1;
  return {
    empty: new Array<number>(width).fill(0),
    load(states, at, row) {
      const isValid = validity === null || validity[row] === 1;
      states[at + COUNT] = +isValid;
      loadValue(states, at, isValid ? xs[row] : 0);
      loadValue(states, at + SECOND, isValid ? ys[row] : 0);
      states[at + PRODUCTS] = states[at + SQUARES] * states[at + SECOND + SQUARES];
    },
    merge(states, into, first, second) {
      if (copiesOne(states, into, first, second, width)) return;
      const a = states[first + COUNT];
      const b = states[second + COUNT];
      const x = gapOf(states, first, second);
      const y = gapOf(states, first + SECOND, second + SECOND);
      states[into + PRODUCTS] =
        states[first + PRODUCTS] + states[second + PRODUCTS] + x * y * ((a * b) / (a + b));
      mergeSpread(states, into, first, second, a, b, x);
      mergeSpread(states, into + SECOND, first + SECOND, second + SECOND, a, b, y);
      states[into + COUNT] = a + b;
    },
  };
}

/** A value that is not finite makes the squares NaN. */
function loadValue(states: Float64Array, at: number, value: number): void {
  states[at + ANCHOR] = value;
  states[at + MEAN] = 0;
  states[at + SQUARES] = value - value;
}

/** Merges two summaries if one of them is empty, and says whether it was. */
function copiesOne(
  states: Float64Array,
  into: number,
  first: number,
  second: number,
  width: number,
): boolean {
  if (states[first + COUNT] > 0 && states[second + COUNT] > 0) return false;
  const from = states[first + COUNT] > 0 ? first : second;
  for (let i = 0; i < width; i++) states[into + i] = states[from + i];
  return true;
}

/** The second mean less the first. */
function gapOf(states: Float64Array, first: number, second: number): number {
  return states[second + ANCHOR] - states[first + ANCHOR] + (states[second + MEAN] - states[first + MEAN]);
}

function mergeSpread(
  states: Float64Array,
  into: number,
  first: number,
  second: number,
  a: number,
  b: number,
  gap: number,
): void {
  states[into + SQUARES] =
    states[first + SQUARES] + states[second + SQUARES] + gap * gap * ((a * b) / (a + b));
  states[into + MEAN] = states[first + MEAN] + gap * (b / (a + b));
  states[into + ANCHOR] = states[first + ANCHOR];
}

function mergeHigher(states: Float64Array, into: number, first: number, second: number, gap: number): void {
  const a = states[first + COUNT];
  const b = states[second + COUNT];
  const step = gap / (a + b);
  const added = gap * step * a * b;
  states[into + FOURTHS] =
    states[first + FOURTHS] +
    states[second + FOURTHS] +
    added * step * step * (a * a - a * b + b * b) +
    6 * step * step * (a * a * states[second + SQUARES] + b * b * states[first + SQUARES]) +
    4 * step * (a * states[second + CUBES] - b * states[first + CUBES]);
  states[into + CUBES] =
    states[first + CUBES] +
    states[second + CUBES] +
    added * step * (a - b) +
    3 * step * (a * states[second + SQUARES] - b * states[first + SQUARES]);
}

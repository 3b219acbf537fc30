import { type Column, floatColumn } from "../../columns/column.js";
import { intColumnFrom, safeIntColumn } from "../../columns/integers.js";
import { type BaseDtype, isOf, unitsInOne } from "../../core/dtype.js";
import { nearestQuotient } from "../../core/rounding.js";
import { fitsI64, type Integer, toInteger } from "../../core/scalar.js";
import { compensated, roundingError } from "../aggregates/float-sum.js";
import { validWhereAtLeast } from "../groups.js";
import { asNumbers, bigIntegersOf, numbersOf, numbersOrZero, sumsAreSafe } from "../numbers.js";
import { countsOf, type Partly, sizesOf, slide, summarise, type Summary, type Windows } from "./windows.js";

export function sum(column: Column, windows: Windows, dtype: BaseDtype): Column | Partly {
  if (column.storage === "float") return floatColumn(floatSums(column, windows), null);
  if (floatsSuffice(column, windows)) return safeIntColumn(dtype, floatSums(column, windows), null);
  const sums = exactSums(column, windows);
  const unknown = Uint8Array.from(sums, (total) => +(typeof total === "bigint" && !fitsI64(total)));
  return {
    column: intColumnFrom(
      dtype,
      sums.map((total, window) => (unknown[window] === 1 ? 0 : total)),
      null,
    ),
    unknown,
  };
}

export function mean(column: Column, windows: Windows): Column {
  const counts = countsOf(windows, column.validity);
  const validity = validWhereAtLeast(1, counts);
  const sums = floatsSuffice(column, windows) ? floatSums(column, windows) : exactSums(column, windows);
  if (isOf(column.dtype, "duration")) {
    return intColumnFrom(
      column.dtype,
      Array.from(counts, (count, window) => nearestQuotient(sums[window], count) ?? 0),
      validity,
    );
  }
  const means = new Float64Array(counts.length);
  const units = unitsInOne(column.dtype);
  for (let window = 0; window < means.length; window++)
    means[window] = Number(sums[window]) / (counts[window] * units);
  return floatColumn(means, validity);
}

export function product(column: Column, windows: Windows, dtype: BaseDtype): Column | Partly {
  const { validity } = column;
  const values = numbersOf(column);
  const factors: Summary = {
    empty: [1],
    load: (states, at, row) => (states[at] = validity === null || validity[row] === 1 ? values[row] : 1),
    merge: (states, into, first, second) => (states[into] = states[first] * states[second]),
  };
  const products = new Float64Array(windows.starts.length);
  summarise(windows, column.length, factors, (window, states, at) => (products[window] = states[at]));
  if (column.storage === "float") return floatColumn(products, null);
  // Integers have no -0, and give NaN only where a product that has run past all floats meets a zero.
  const unknown = Uint8Array.from(products, (value) => +!Number.isSafeInteger(value || 0));
  const known = products.map((value, window) => (unknown[window] === 1 ? 0 : value || 0));
  return { column: safeIntColumn(dtype, known, null), unknown };
}

/** Whether the values are floats, or integers whose sums floats hold exactly. */
function floatsSuffice(input: Column, windows: Windows): boolean {
  const column = asNumbers(input);
  return (
    column.storage === "float" ||
    sumsAreSafe(
      column,
      sizesOf(windows).reduce((a, b) => Math.max(a, b), 0),
    )
  );
}

/** Each summary is a sum, and then what rounding has lost from it. */
function floatSums(column: Column, windows: Windows): Float64Array {
  const values = numbersOrZero(column);
  const terms: Summary = {
    empty: [0, 0],
    load(states, at, row) {
      states[at] = values[row] + 0;
      states[at + 1] = 0;
    },
    merge(states, into, first, second) {
      const total = states[first] + states[second];
      states[into + 1] =
        states[first + 1] + states[second + 1] + roundingError(states[first], states[second], total);
      states[into] = total;
    },
  };
  const sums = new Float64Array(windows.starts.length);
  summarise(
    windows,
    column.length,
    terms,
    (window, states, at) => (sums[window] = compensated(states[at], states[at + 1])),
  );
  return sums;
}

function exactSums(column: Column, windows: Windows): Integer[] {
  const { validity } = column;
  const values = bigIntegersOf(column);
  const sums: Integer[] = [];
  let total = 0n;
  const change = (row: number, by: number): void => {
    if (validity === null || validity[row] === 1) total += by === 1 ? values[row] : -values[row];
  };
  slide(windows, change, () => sums.push(toInteger(total)));
  return sums;
}

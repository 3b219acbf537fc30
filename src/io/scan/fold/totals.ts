import { type Column, floatColumn, type IntColumn } from "../../../columns/column.js";
import { intColumnFrom, safeIntColumn } from "../../../columns/integers.js";
import { scalarReader } from "../../../columns/read.js";
import { repeatScalar } from "../../../columns/repeat.js";
import { withScratch } from "../../../columns/scratch.js";
import { type Integer, toInteger } from "../../../core/scalar.js";
import { compensated, roundingError } from "../../../kernels/aggregates/float-sum.js";
import { exactSums, safeSums } from "../../../kernels/aggregates/integer-sum.js";
import type { Groups } from "../../../kernels/groups.js";
import { numbersOf, numbersOrZero, sumsAreSafe } from "../../../kernels/numbers.js";
import type { Accumulator } from "./accumulators.js";

// Running totals that lose nothing at the end of a batch. Each is kept in two columns.

const LOW_BITS = 32n;

/** An integer of any size that a scan can reach, as `low + high × 2^32`. While it is safe, all of it is in `low`. */
export const EXACT_TOTAL: Accumulator<Integer[]> & { of(totals: Column): Column[] } = {
  width: 2,
  of: (totals) => [totals, repeatScalar("i64", 0, totals.length)],
  start: ([column], groups) => exactTotals(column as IntColumn, undefined, groups),
  merge: ([low, high], groups) => exactTotals(low as IntColumn, high as IntColumn, groups),
  finish([low, high]) {
    const [readLow, readHigh] = [low, high].map(scalarReader);
    return Array.from({ length: low.length }, (_, row) =>
      joined(readLow(row) as Integer, readHigh(row) as Integer),
    );
  },
};

function exactTotals(low: IntColumn, high: IntColumn | undefined, groups: Groups): Column[] {
  return withScratch(() => {
    const hasHigh = high !== undefined && (high.min !== 0 || high.max !== 0);
    if (!hasHigh && sumsAreSafe(low, low.length))
      return EXACT_TOTAL.of(safeIntColumn("i64", safeSums(low, groups), null));
    const highs = hasHigh ? exactSums(high, groups) : undefined;
    const totals = exactSums(low, groups).map((sum, group) => joined(sum, highs?.[group] ?? 0));
    return [
      totals.map((total) => (typeof total === "number" ? total : BigInt.asUintN(Number(LOW_BITS), total))),
      totals.map((total) => (typeof total === "number" ? 0 : total >> LOW_BITS)),
    ].map((half) => intColumnFrom("i64", half, null));
  });
}

function joined(low: Integer, high: Integer): Integer {
  return high === 0 ? low : toInteger((BigInt(high) << LOW_BITS) + BigInt(low));
}

/** A sum of floats, and beside it what rounding has lost of it. */
export const FLOAT_TOTAL: Accumulator<Float64Array> = {
  width: 2,
  start: ([column], groups) => floatTotals(column, undefined, groups),
  merge: ([sums, errors], groups) => floatTotals(sums, errors, groups),
  finish([sums, errors]) {
    const lost = numbersOf(errors);
    return numbersOf(sums).map((sum, row) => compensated(sum, lost[row]));
  },
};

function floatTotals(values: Column, lost: Column | undefined, { ids, count }: Groups): Column[] {
  const [sums, errors] = [new Float64Array(count), new Float64Array(count)];
  withScratch(() =>
    ids === null
      ? addAll(numbersOrZero(values), sums, errors)
      : addByGroup(numbersOrZero(values), ids, sums, errors),
  );
  if (lost !== undefined) numbersOf(lost).forEach((error, row) => (errors[ids?.[row] ?? 0] += error));
  return [floatColumn(sums, null), floatColumn(errors, null)];
}

/** For one group the sums stay in registers. */
function addAll(values: Float64Array, sums: Float64Array, errors: Float64Array): void {
  let sum = 0;
  let error = 0;
  for (let row = 0; row < values.length; row++) {
    const next = sum + values[row];
    error += roundingError(sum, values[row], next);
    sum = next;
  }
  sums[0] = sum;
  errors[0] = error;
}

function addByGroup(values: Float64Array, ids: Int32Array, sums: Float64Array, errors: Float64Array): void {
  for (let row = 0; row < values.length; row++) {
    const group = ids[row];
    const next = sums[group] + values[row];
    errors[group] += roundingError(sums[group], values[row], next);
    sums[group] = next;
  }
}

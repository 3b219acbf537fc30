import type { SlotLayout } from "../../codegen/layout.js";
import { resultArray } from "../../columns/allocate.js";
import { type Column, floatColumn } from "../../columns/column.js";
import { countColumn, intColumnFrom, safeIntColumn } from "../../columns/integers.js";
import { magnitude, SAFE } from "../../core/bounds.js";
import { type BaseDtype, isOf, unitsInOne } from "../../core/dtype.js";
import { nearestQuotient } from "../../core/rounding.js";
import { fitsI64, type Integer, toInteger } from "../../core/scalar.js";
import { compensated } from "../../kernels/aggregates/float-sum.js";
import { validWhereAtLeast } from "../../kernels/groups.js";
import type { AtFaceValue } from "../../kernels/numbers.js";
import type { FirstKindOf } from "../../ops/table.js";
import type { CheckedCall } from "../../plan/checked.js";
import { type CellLayout, cellOfEach, countOfEach, type Filled } from "./cells.js";

// The aggregates that follow from running totals. Each gives just what its kernel does.

/** The folds below know of the units of these two kinds, and of no others. */
export type TotalledKind = AtFaceValue<Exclude<FirstKindOf<"sum" | "mean">, "decimal" | "duration">>;

/** What an aggregate takes in from each row. */
export interface Term extends SlotLayout {
  readonly slot: number;
  readonly dtype: BaseDtype;
  readonly mayBeNull: boolean;
  readonly rows: number;
}

/** Asks for the cells that it needs, and gives what makes its column from them. That gives null for a sum past 64 bits. */
export type Fold<Result = Column> = (
  layout: CellLayout,
  term: Term,
  dtype: BaseDtype,
) => (filled: Filled) => Result | null;

const count: Fold = (layout, term) => {
  const sizes = counter(layout, term);
  return (filled) => countColumn(sizes(filled));
};

export const FOLDS = {
  len: count,
  count,
  sum(layout, term, dtype) {
    const { nearest, exact } = adder(layout, term);
    return (filled) => {
      const sums = nearest(filled);
      if (term.form === "float") return floatColumn(sums, null);
      if (exact === null || sums.every(Number.isSafeInteger)) return safeIntColumn(dtype, sums, null);
      const integers = exact(filled);
      return integers.every((sum) => fitsI64(BigInt(sum))) ? intColumnFrom(dtype, integers, null) : null;
    };
  },
  mean(layout, term, dtype) {
    const [{ nearest, exact }, countValues] = [adder(layout, term), counter(layout, term)];
    return (filled) => {
      const [sums, sizes] = [nearest(filled), countValues(filled)];
      const validity = validWhereAtLeast(1, sizes);
      if (isOf(dtype, "duration")) {
        const means = Array.from(
          exact?.(filled) ?? sums,
          (sum: Integer, group) => nearestQuotient(sum, sizes[group]) ?? 0,
        );
        return intColumnFrom(dtype, means, validity);
      }
      const units = unitsInOne(term.dtype);
      for (let group = 0; group < sums.length; group++) sums[group] /= sizes[group] * units;
      return floatColumn(sums, validity);
    };
  },
  min: extreme("least"),
  max: extreme("greatest"),
} satisfies Record<string, Fold>;

export type Folded = CheckedCall & { readonly op: keyof typeof FOLDS };

export function isFolded(call: CheckedCall): call is Folded {
  return Object.hasOwn(FOLDS, call.op);
}

/** Up to this many safe integers lose less than 2^53 between them, so that a compensated sum of them is exact. */
export const MOST_ROWS = 2 ** 26;

function counter(layout: CellLayout, { slot, mayBeNull }: Term): (filled: Filled) => Int32Array {
  if (!mayBeNull) return ({ sizes }) => sizes;
  const cell = layout.cellFor("count", slot);
  return (filled) => countOfEach(filled, cell);
}

interface Adder {
  readonly nearest: (filled: Filled) => Float64Array;
  /** For integers whose sums may be past 2^53. */
  readonly exact: ((filled: Filled) => Integer[]) | null;
}

function adder(layout: CellLayout, { slot, form, bounds, rows }: Term): Adder {
  if (form !== "float" && magnitude(bounds) * rows <= SAFE.max) {
    const cell = layout.cellFor("sum", slot);
    return { nearest: (filled) => cellOfEach(filled, cell), exact: null };
  }
  const cell = layout.cellFor("compensatedSum", slot);
  return {
    nearest: (filled) => compensatedSums(filled, cell),
    exact: ({ cells, starts }) =>
      Array.from(starts, (start) => toInteger(BigInt(cells[start + cell]) + BigInt(cells[start + cell + 1]))),
  };
}

function compensatedSums({ cells, starts }: Filled, cell: number): Float64Array {
  const sums = resultArray(Float64Array, starts.length);
  for (let group = 0; group < starts.length; group++) {
    sums[group] = compensated(cells[starts[group] + cell], cells[starts[group] + cell + 1]);
  }
  return sums;
}

function extreme(kind: "least" | "greatest"): Fold {
  return (layout, term, dtype) => {
    const [cell, countValues] = [layout.cellFor(kind, term.slot), counter(layout, term)];
    return (filled) => {
      const best = cellOfEach(filled, cell);
      const validity = validWhereAtLeast(1, countValues(filled));
      if (term.form === "float") return floatColumn(best, validity);
      return validity === null ? safeIntColumn(dtype, best, null) : intColumnFrom(dtype, best, validity);
    };
  };
}

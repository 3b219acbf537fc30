import { intColumnFrom } from "../../columns/build.js";
import { type Column, floatColumn } from "../../columns/column.js";
import { safeIntColumn } from "../../columns/integers.js";
import { type BaseDtype, unitsInOne } from "../../core/dtype.js";
import { fitsI64 } from "../../core/scalar.js";
import { checkedI64 } from "../failure.js";
import { type Groups, groupSizes, validWhereAtLeast } from "../groups.js";
import { asNumbers, type NumberColumn, sumsAreSafe } from "../numbers.js";
import { countTrue } from "./count.js";
import { floatSums } from "./float-sum.js";
import { exactSums, safeSums } from "./integer-sum.js";

/** An integer sum fails only when the total does not fit, whatever happens on the way. */
export function sum(input: Column, groups: Groups, dtype: BaseDtype): Column {
  const column = asNumbers(input);
  if (column.storage === "float") return floatColumn(totals(column, groups), null);
  if (column.storage === "bool" || sumsAreSafe(column, column.length))
    return safeIntColumn(dtype, totals(column, groups), null);
  const sums = exactSums(column, groups);
  const failed = sums.findIndex((total) => typeof total === "bigint" && !fitsI64(total));
  if (failed >= 0) checkedI64(BigInt(sums[failed]), "sum", groups.ids?.indexOf(failed), dtype);
  return intColumnFrom(dtype, sums, null);
}

export function mean(column: Column, groups: Groups): Column {
  const sizes = groupSizes(groups, column.validity);
  return floatColumn(means(column, groups, sizes), validWhereAtLeast(1, sizes));
}

export function means(column: Column, groups: Groups, sizes: Int32Array): Float64Array {
  const values = totals(asNumbers(column), groups);
  const units = unitsInOne(column.dtype);
  for (let group = 0; group < values.length; group++) values[group] /= sizes[group] * units;
  return values;
}

function totals(column: NumberColumn, groups: Groups): Float64Array {
  switch (column.storage) {
    case "bool":
      return new Float64Array(countTrue(column, groups));
    case "float":
      return floatSums(column, groups);
    case "int":
      return sumsAreSafe(column, column.length)
        ? safeSums(column, groups)
        : Float64Array.from(exactSums(column, groups), Number);
  }
}

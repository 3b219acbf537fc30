import { intColumnFrom } from "../../columns/build.js";
import { type Column, floatColumn } from "../../columns/column.js";
import { safeIntColumn } from "../../columns/integers.js";
import type { BaseDtype } from "../../core/dtype.js";
import { fitsI64 } from "../../core/scalar.js";
import { KernelFailure } from "../failure.js";
import type { Groups } from "../groups.js";
import { bigIntegersOf, numbersOf } from "../numbers.js";

/** An integer product fails only when the whole of it does not fit: a zero anywhere makes it 0. */
export function product(column: Column, groups: Groups, dtype: BaseDtype): Column {
  const rough = floatProducts(column, groups);
  if (column.storage === "float") return floatColumn(rough, null);
  // Integers have no -0, and give NaN only where a product that has run past all floats meets a zero.
  const floats = rough.map((value) => value || 0);
  if (floats.every(Number.isSafeInteger)) return safeIntColumn(dtype, floats, null);
  const products = exactProducts(column, groups, floats);
  const failed = products.findIndex((value) => typeof value === "number" || !fitsI64(value));
  if (failed >= 0)
    throw new KernelFailure("the product overflows i64", groups.ids?.indexOf(failed), products[failed]);
  return intColumnFrom(dtype, products, null);
}

function floatProducts(column: Column, { ids, count, length }: Groups): Float64Array {
  const { validity } = column;
  const values = numbersOf(column);
  const products = new Float64Array(count).fill(1);
  for (let row = 0; row < length; row++) {
    if (validity === null || validity[row] === 1) products[ids === null ? 0 : ids[row]] *= values[row];
  }
  return products;
}

/** A product that is infinite as a float stays so: it could have millions of digits. */
function exactProducts(column: Column, { ids, length }: Groups, floats: Float64Array): (bigint | number)[] {
  const values = bigIntegersOf(column);
  const products = Array.from(floats, (float) => (Number.isFinite(float) ? BigInt(float !== 0) : float));
  for (let row = 0; row < length; row++) {
    const group = ids === null ? 0 : ids[row];
    const soFar = products[group];
    if (typeof soFar === "bigint" && column.validity?.[row] !== 0) products[group] = soFar * values[row];
  }
  return products;
}

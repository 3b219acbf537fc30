import { type Column, floatColumn } from "../../columns/column.js";
import { countColumn, safeIntColumn, wideIntColumn } from "../../columns/integers.js";
import { scratchInts } from "../../columns/scratch.js";
import { take } from "../../columns/take.js";
import type { BaseDtype } from "../../core/dtype.js";
import type { Sign } from "../aggregates/extreme.js";
import { isNewLeast } from "../aggregates/extreme-rows.js";
import { checkedI64 } from "../failure.js";
import type { Groups } from "../groups.js";
import { bigIntegersOf, numbersOf } from "../numbers.js";
import { standIns } from "../sort/stand-ins.js";

interface Direction {
  readonly reverse: boolean;
}

/** How many values each row's group has had so far. */
export function cumCount(
  { validity }: Column,
  { ids, count, length }: Groups,
  { reverse }: Direction,
): Column {
  const counts = new Int32Array(length);
  const seen = new Int32Array(count);
  for (let i = 0; i < length; i++) {
    const row = reverse ? length - 1 - i : i;
    counts[row] = seen[ids === null ? 0 : ids[row]] += validity === null ? 1 : validity[row];
  }
  return countColumn(counts);
}

/** The least or greatest value so far. A null row stays null, and NaN is skipped unless there is nothing else. */
export function cumExtreme(column: Column, groups: Groups, { reverse }: Direction, sign: Sign): Column {
  const { ids, count, length } = groups;
  const { validity } = column;
  const values = standIns(column);
  const sources = scratchInts(length);
  const leaders = new Int32Array(count).fill(-1);
  for (let i = 0; i < length; i++) {
    const row = reverse ? length - 1 - i : i;
    if (validity !== null && validity[row] === 0) {
      sources[row] = row;
      continue;
    }
    const group = ids === null ? 0 : ids[row];
    const leader = leaders[group];
    if (leader < 0 || isNewLeast(values[row] * sign, values[leader] * sign)) leaders[group] = row;
    sources[row] = leaders[group];
  }
  return take(column, sources);
}

/** Running products within each group. A null row stays null. */
export function cumProd(column: Column, groups: Groups, { reverse }: Direction, dtype: BaseDtype): Column {
  const { validity } = column;
  const floats = floatProducts(column, groups, reverse);
  if (column.storage === "float") return floatColumn(floats, validity);
  if (!floats.every(Number.isSafeInteger))
    return wideIntColumn(dtype, wideProducts(column, groups, reverse), validity);
  // Integers have no -0.
  for (let row = 0; row < floats.length; row++) floats[row] += 0;
  return safeIntColumn(dtype, floats, validity);
}

function floatProducts(column: Column, { ids, count, length }: Groups, reverse: boolean): Float64Array {
  const { validity } = column;
  const values = numbersOf(column);
  const products = new Float64Array(length);
  const soFar = new Float64Array(count).fill(1);
  for (let i = 0; i < length; i++) {
    const row = reverse ? length - 1 - i : i;
    if (validity !== null && validity[row] === 0) continue;
    products[row] = soFar[ids === null ? 0 : ids[row]] *= values[row];
  }
  return products;
}

function wideProducts(column: Column, { ids, count, length }: Groups, reverse: boolean): BigInt64Array {
  const { validity } = column;
  const values = bigIntegersOf(column);
  const products = new BigInt64Array(length);
  const soFar = new BigInt64Array(count).fill(1n);
  for (let i = 0; i < length; i++) {
    const row = reverse ? length - 1 - i : i;
    if (validity !== null && validity[row] === 0) continue;
    const group = ids === null ? 0 : ids[row];
    products[row] = soFar[group] = checkedI64(soFar[group] * values[row], "running product", row);
  }
  return products;
}

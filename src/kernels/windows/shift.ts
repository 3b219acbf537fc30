import type { Column, IntColumn } from "../../columns/column.js";
import { floatColumn } from "../../columns/column.js";
import { bothValid } from "../../columns/derive.js";
import { boundedIntColumn, wideIntColumn } from "../../columns/integers.js";
import { scratchFloats, scratchInts } from "../../columns/scratch.js";
import { takeOrNull } from "../../columns/take.js";
import { checkedI64 } from "../failure.js";
import type { Groups } from "../groups.js";
import { bigIntegersOf, numbersOf } from "../numbers.js";
import { groupedRows } from "../partition.js";

/** Each row takes the value `offset` rows earlier in its group, or later if that is negative. */
export function shift(column: Column, groups: Groups, offset: number): Column {
  const { rows, starts } = groupedRows(groups);
  const sources = scratchInts(groups.length);
  for (let group = 0; group < groups.count; group++) {
    const start = starts[group];
    const end = starts[group + 1];
    for (let at = start; at < end; at++) {
      const from = at - offset;
      sources[rows[at]] = from >= start && from < end ? rows[from] : -1;
    }
  }
  return takeOrNull(column, sources);
}

export function diff(column: Column, groups: Groups, offset: number): Column {
  const earlier = shift(column, groups, offset);
  const validity = bothValid(column.validity, earlier.validity);
  if (column.storage === "float") {
    return floatColumn(
      subtract(numbersOf(column), numbersOf(earlier), new Float64Array(column.length)),
      validity,
    );
  }
  const { min, max, values } = column as IntColumn;
  if (values instanceof BigInt64Array || max - min > Number.MAX_SAFE_INTEGER) {
    return wideIntColumn(
      "i64",
      subtractWide(bigIntegersOf(column), bigIntegersOf(earlier), validity),
      validity,
    );
  }
  const differences = subtract(numbersOf(column), numbersOf(earlier), scratchFloats(column.length));
  return boundedIntColumn("i64", differences, validity, min - max, max - min);
}

function subtract(values: Float64Array, earlier: Float64Array, differences: Float64Array): Float64Array {
  for (let row = 0; row < values.length; row++) differences[row] = values[row] - earlier[row];
  return differences;
}

function subtractWide(
  values: BigInt64Array,
  earlier: BigInt64Array,
  validity: Uint8Array | null,
): BigInt64Array {
  const differences = new BigInt64Array(values.length);
  for (let row = 0; row < values.length; row++) {
    if (validity !== null && validity[row] === 0) continue;
    differences[row] = checkedI64(values[row] - earlier[row], "difference", row);
  }
  return differences;
}

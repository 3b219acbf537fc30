import { type Column, floatColumn, intColumn } from "../../columns/column.js";
import { scratchInts } from "../../columns/scratch.js";
import { idColumn } from "../group-rows.js";
import { type Groups, groupSizes } from "../groups.js";
import { startsOf } from "../partition.js";
import { orderRows } from "../sort/order-rows.js";

type RankMethod = "average" | "min" | "max" | "dense" | "ordinal";

interface RankOptions {
  readonly method: RankMethod;
  readonly descending: boolean;
}

/** Ranks from 1 within each group. A null row has none. */
export function rank(column: Column, groups: Groups, { method, descending }: RankOptions): Column {
  const { length, validity } = column;
  const keys = [{ column, descending, nullsLast: true }];
  if (groups.ids !== null) keys.unshift({ column: idColumn(groups), descending: false, nullsLast: true });
  const order = scratchInts(length);
  const changes = orderRows(keys, order);
  const starts = startsOf(groupSizes(groups));
  const ranks = method === "average" ? new Float64Array(length) : new Int32Array(length);
  for (let group = 0; group < groups.count; group++) {
    rankGroup(order, changes, starts[group], starts[group + 1], method, ranks);
  }
  return ranks instanceof Float64Array
    ? floatColumn(ranks, validity)
    : intColumn("u32", ranks, validity, 0, length);
}

function rankGroup(
  order: Int32Array,
  changes: Uint8Array,
  start: number,
  end: number,
  method: RankMethod,
  ranks: Float64Array | Int32Array,
): void {
  for (let first = start, distinct = 1; first < end; distinct++) {
    let next = first + 1;
    if (method !== "ordinal") while (next < end && changes[next] === 0) next++;
    const min = first - start + 1;
    const max = next - start;
    const shared = rankOfTie(method, min, max, distinct);
    while (first < next) ranks[order[first++]] = shared;
  }
}

/** The rank of rows that take the places from `min` to `max`, and hold the group's value number `distinct`. */
function rankOfTie(method: RankMethod, min: number, max: number, distinct: number): number {
  switch (method) {
    case "average":
      return (min + max) / 2;
    case "min":
    case "ordinal":
      return min;
    case "max":
      return max;
    case "dense":
      return distinct;
  }
}

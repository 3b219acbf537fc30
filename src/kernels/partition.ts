import type { Column } from "../columns/column.js";
import { scratchInts } from "../columns/scratch.js";
import { take } from "../columns/take.js";
import { type Groups, groupSizes } from "./groups.js";

/** A column rearranged so that each group is one stretch of rows, in their order. */
export interface Partition {
  readonly column: Column;
  /** Group `g` runs from `starts[g]` up to `starts[g + 1]`. */
  readonly starts: Int32Array;
  /** Where each row went, in scratch memory, or null if none moved. */
  readonly places: Int32Array | null;
}

export function partition(column: Column, groups: Groups): Partition {
  if (groups.ids === null) return { column, starts: Int32Array.of(0, groups.length), places: null };
  const { rows, starts, places } = groupedRows(groups);
  return { column: take(column, rows), starts, places };
}

/** The rows group by group, and each row's place among them, in scratch memory: one pass of a counting sort. There must be `ids`. */
export function groupedRows(groups: Groups): Record<"rows" | "starts" | "places", Int32Array> {
  const starts = startsOf(groupSizes(groups));
  const rows = scratchInts(groups.length);
  const places = scratchInts(groups.length);
  takePlaces(groups.ids!, starts.slice(), places);
  invert(places, rows);
  return { rows, starts, places };
}

/** Puts a result that has one value for each partitioned row back in the order of the rows. */
export function restoreOrder(result: Column, { places }: Partition): Column {
  return places === null ? result : take(result, places);
}

export function startsOf(sizes: Int32Array | Uint8Array): Int32Array {
  const starts = new Int32Array(sizes.length + 1);
  for (let group = 0; group < sizes.length; group++) starts[group + 1] = starts[group] + sizes[group];
  return starts;
}

// As one loop these take over half as long again, for the reason that `buckets.ts` gives.

function takePlaces(ids: Int32Array, next: Int32Array, places: Int32Array): void {
  for (let row = 0; row < ids.length; row++) places[row] = next[ids[row]]++;
}

export function invert(places: Int32Array, rows: Int32Array): void {
  for (let row = 0; row < places.length; row++) rows[places[row]] = row;
}

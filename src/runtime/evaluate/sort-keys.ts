import type { Column } from "../../columns/column.js";
import type { SortColumn } from "../../kernels/sort-rows.js";

/** One flag for all keys, or one for each. */
type Flags = boolean | readonly boolean[];

/** Columns as the keys of a sort, under the options of a checked call. */
export function sortKeys(
  columns: readonly Column[],
  { descending, nullsLast }: { readonly descending: Flags; readonly nullsLast: Flags },
): SortColumn[] {
  const flagAt = (flags: Flags, i: number): boolean => (typeof flags === "boolean" ? flags : flags[i]);
  return columns.map((column, i) => ({
    column,
    descending: flagAt(descending, i),
    nullsLast: flagAt(nullsLast, i),
  }));
}

import type { Table } from "../../columns/table.js";
import type { FilterStep } from "../../plan/steps/filter.js";
import type { SelectStep } from "../../plan/steps/select.js";
import type { Context } from "../context.js";
import { runFilter } from "./filter.js";
import { runSelect, selectSums } from "./select.js";

/** A filter and the select that follows it, in one pass where the select only sums. */
export function runFiltered(filter: FilterStep, select: SelectStep, table: Table, context: Context): Table {
  return (
    selectSums(select, filter.predicate, table, context) ??
    runSelect(select, runFilter(filter, table, context), context)
  );
}

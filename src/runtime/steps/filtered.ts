import { rowsWhere } from "../../columns/rows-where.js";
import type { Table } from "../../columns/table.js";
import type { AggregateStep } from "../../plan/steps/aggregate.js";
import type { FilterStep } from "../../plan/steps/filter.js";
import type { SelectStep } from "../../plan/steps/select.js";
import type { Context } from "../context.js";
import { aggregateRows } from "./aggregate.js";
import { conditionOf } from "./filter.js";
import { selectRows } from "./select.js";

/** A filter and the step that follows it, which may read the rows where they are. */
export function runFiltered(
  filter: FilterStep,
  next: SelectStep | AggregateStep,
  table: Table,
  context: Context,
): Table {
  const rows = rowsWhere(conditionOf(filter, table, context), context.accelerators);
  return next.kind === "select"
    ? selectRows(next, table, rows, context)
    : aggregateRows(next, table, rows, context);
}

import type { Table } from "../../columns/table.js";
import { take } from "../../columns/take.js";
import { groupRows } from "../../kernels/group-rows.js";
import { tally } from "../../kernels/groups.js";
import { exprsOf } from "../../plan/expressions.js";
import type { AggregateStep } from "../../plan/steps/aggregate.js";
import type { Context } from "../context.js";
import { evaluateGroups, evaluateRows } from "../evaluate.js";
import { allowEmptyGroups } from "../evaluate/empty-groups.js";
import { byName } from "./select.js";
import { buildTable } from "./take-rows.js";

export function runAggregate(
  { keys, outputs, fields }: AggregateStep,
  table: Table,
  context: Context,
): Table {
  const keyColumns = evaluateRows(exprsOf(keys), table, context, keys);
  const exprs = exprsOf(outputs);
  const groups = groupRows(
    keyColumns,
    table.height,
    context.accelerators,
    undefined,
    allowEmptyGroups(exprs),
  );
  const aggregates = byName(outputs, evaluateGroups(exprs, table, groups, context, outputs));
  const keysByName = byName(keys, keyColumns);
  const firsts = tally(groups).firsts;
  return buildTable(
    fields,
    firsts.length,
    (name) => aggregates.get(name) ?? take(keysByName.get(name)!, firsts),
  );
}

import type { Table } from "../../columns/table.js";
import { take } from "../../columns/take.js";
import { firstRows, groupRows } from "../../kernels/group-rows.js";
import { exprsOf, type AggregateStep } from "../../plan/step.js";
import { evaluateGroups, evaluateRows } from "../evaluate.js";
import { byName } from "./select.js";
import { buildTable } from "./take-rows.js";

export function runAggregate({ keys, outputs, fields }: AggregateStep, table: Table): Table {
  const keyColumns = evaluateRows(exprsOf(keys), table, keys);
  const groups = groupRows(keyColumns, table.height);
  const aggregates = byName(outputs, evaluateGroups(exprsOf(outputs), table, groups, outputs));
  const keysByName = byName(keys, keyColumns);
  const firsts = firstRows(groups);
  return buildTable(
    fields,
    groups.count,
    (name) => aggregates.get(name) ?? take(keysByName.get(name)!, firsts),
  );
}

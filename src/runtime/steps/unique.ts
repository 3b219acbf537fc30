import type { Accelerators } from "../../columns/accelerators.js";
import { rowsMarked } from "../../columns/rows-where.js";
import type { Table } from "../../columns/table.js";
import { firstRows, groupRows, lastRows } from "../../kernels/group-rows.js";
import type { Groups } from "../../kernels/groups.js";
import type { UniqueStep } from "../../plan/steps/unique.js";
import type { Context } from "../context.js";
import { columnsNamed, takeRows } from "./take-rows.js";

export function runUnique(
  { subset, keep, fields }: UniqueStep,
  table: Table,
  { accelerators }: Context,
): Table {
  if (table.height === 0) return takeRows(table, new Int32Array(0), fields);
  const groups = groupRows(columnsNamed(table, subset), table.height, accelerators);
  return takeRows(table, keptRows(groups, keep, accelerators), fields);
}

function keptRows(groups: Groups, keep: UniqueStep["keep"], accelerators: Accelerators): Int32Array {
  if (keep === "first") return firstRows(groups);
  const last = lastRows(groups);
  if (keep === "none") return firstRows(groups).filter((row, group) => row === last[group]);
  const isLast = new Uint8Array(groups.length);
  for (let group = 0; group < last.length; group++) isLast[last[group]] = 1;
  return rowsMarked(isLast, accelerators);
}

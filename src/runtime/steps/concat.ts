import { concatColumns } from "../../columns/concat.js";
import type { Table } from "../../columns/table.js";
import type { ConcatStep } from "../../plan/steps/concat.js";
import type { Context } from "../context.js";
import { checkHeight } from "./result-size.js";
import { buildTable } from "./take-rows.js";

export function runConcat({ fields }: ConcatStep, first: Table, _: Context, others: readonly Table[]): Table {
  const tables = [first, ...others];
  const height = tables.reduce((sum, table) => sum + table.height, 0);
  checkHeight("concat", height);
  return buildTable(fields, height, (name) => concatColumns(tables.map(({ columns }) => columns.get(name)!)));
}

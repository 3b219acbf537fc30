import { concatColumns } from "../../columns/concat.js";
import type { Table } from "../../columns/table.js";
import type { ConcatStep } from "../../plan/step.js";
import { checkHeight } from "./result-size.js";
import { buildTable } from "./take-rows.js";

export function runConcat({ fields }: ConcatStep, tables: readonly Table[]): Table {
  const height = tables.reduce((sum, table) => sum + table.height, 0);
  checkHeight("concat", height);
  return buildTable(fields, height, (name) => concatColumns(tables.map(({ columns }) => columns.get(name)!)));
}

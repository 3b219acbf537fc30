import { textColumn } from "../../columns/column.js";
import { concatColumns } from "../../columns/concat.js";
import type { Table } from "../../columns/table.js";
import { exprsOf } from "../../plan/expressions.js";
import type { UnpivotStep } from "../../plan/steps/unpivot.js";
import type { Context } from "../context.js";
import { evaluateRows } from "../evaluate.js";
import { checkHeight } from "./result-size.js";
import { buildTable } from "./take-rows.js";

export function runUnpivot(
  { on, variableName, valueName, fields }: UnpivotStep,
  table: Table,
  context: Context,
): Table {
  const height = table.height * on.length;
  checkHeight("unpivot", height);
  return buildTable(fields, height, (name) => {
    if (name === valueName) return concatColumns(evaluateRows(exprsOf(on), table, context, on));
    if (name !== variableName) return concatColumns(on.map(() => table.columns.get(name)!));
    const codes = new Int32Array(height);
    on.forEach((_, code) => codes.fill(code, code * table.height, (code + 1) * table.height));
    const names = on.map((output) => output.name);
    return textColumn(codes, null, names, new Set(names).size === names.length);
  });
}

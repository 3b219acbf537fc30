import { type Column, listColumn, structColumn, type TextColumn } from "./column.js";
import type { Table } from "./table.js";

type Change = (column: TextColumn) => Column;

/** The table with each column of text changed, within structs and lists too. */
export function mapTexts({ fields, height, columns }: Table, change: Change): Table {
  return { fields, height, columns: mapEach(columns, change) };
}

function mapEach(columns: ReadonlyMap<string, Column>, change: Change): Map<string, Column> {
  return new Map(Array.from(columns, ([name, column]) => [name, mapTextsIn(column, change)]));
}

export function mapTextsIn(column: Column, change: Change): Column {
  const { dtype, validity, length } = column;
  switch (column.storage) {
    case "int":
    case "float":
    case "bool":
      return column;
    case "text":
      return change(column);
    case "list":
      return listColumn(dtype, column.offsets, mapTextsIn(column.items, change), validity);
    case "struct":
      return structColumn(dtype, mapEach(column.fields, change), validity, length);
  }
}

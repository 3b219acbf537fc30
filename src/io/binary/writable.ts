import type { Column } from "../../columns/column.js";
import { bothValid } from "../../columns/derive.js";
import type { Table } from "../../columns/table.js";
import { pathOf } from "./file-column.js";
import { checkEncodable } from "./utf8.js";

/** Refuses a table with any name or text that would not come back the same from UTF-8. */
export function checkWritable(table: Table): void {
  for (const [name, column] of table.columns) checkColumn(name, column, null);
}

function checkColumn(path: string, column: Column, present: Uint8Array | null): void {
  checkEncodable(path, path);
  const validity = bothValid(column.validity, present);
  if (column.storage === "struct") {
    for (const [name, field] of column.fields) checkColumn(pathOf(path, name), field, validity);
  } else if (column.storage === "text") {
    const { values, dictionary } = column;
    const checked = new Uint8Array(dictionary.length);
    for (let row = 0; row < values.length; row++) {
      if (checked[values[row]] === 1 || validity?.[row] === 0) continue;
      checked[values[row]] = 1;
      checkEncodable(dictionary[values[row]], path, row);
    }
  } else if (typeof column.dtype === "object" && column.dtype.kind === "enum") {
    for (const value of column.dtype.values) checkEncodable(value, path);
  }
}

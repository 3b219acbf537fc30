import type { Column, StructColumn, TextColumn } from "../../columns/column.js";
import { bothValid } from "../../columns/derive.js";
import type { Table } from "../../columns/table.js";
import { type EnumDtype, type Kind, kindOf } from "../../core/dtype.js";
import { pathOf } from "./file-column.js";
import { checkEncodable } from "./utf8.js";

/** Refuses a table with any name or text that would not come back the same from UTF-8. */
export function checkWritable(table: Table): void {
  for (const [name, column] of table.columns) checkColumn(name, column, null);
}

function checkColumn(path: string, column: Column, present: Uint8Array | null): void {
  checkEncodable(path, path);
  const validity = bothValid(column.validity, present);
  CHECKS[kindOf(column.dtype)](path, column, validity);
}

type Check = (path: string, column: Column, validity: Uint8Array | null) => void;

const hasNoText: Check = () => {};

const CHECKS: Readonly<Record<Kind, Check>> = {
  i64: hasNoText,
  u32: hasNoText,
  f64: hasNoText,
  bool: hasNoText,
  date: hasNoText,
  datetime: hasNoText,
  str(path, column, validity) {
    const { values, dictionary } = column as TextColumn;
    const checked = new Uint8Array(dictionary.length);
    for (let row = 0; row < values.length; row++) {
      if (checked[values[row]] === 1 || validity?.[row] === 0) continue;
      checked[values[row]] = 1;
      checkEncodable(dictionary[values[row]], path, row);
    }
  },
  enum(path, { dtype }) {
    for (const value of (dtype as EnumDtype).values) checkEncodable(value, path);
  },
  struct(path, column, validity) {
    for (const [name, field] of (column as StructColumn).fields) {
      checkColumn(pathOf(path, name), field, validity);
    }
  },
};

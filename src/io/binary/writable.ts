import type { Column, ListColumn, StructColumn, TextColumn } from "../../columns/column.js";
import { compactList } from "../../columns/compact-list.js";
import { bothValid, withValidity } from "../../columns/derive.js";
import type { Table } from "../../columns/table.js";
import { type EnumDtype, type Kind, kindOf } from "../../core/dtype.js";
import { pathOf } from "./file-column.js";
import { rowOfItem } from "./lists.js";
import { checkEncodable, isEncodable } from "./utf8.js";

/** Refuses a table with any name or text that would not come back the same from UTF-8. */
export function checkWritable(table: Table, firstRow = 0): void {
  for (const [name, column] of table.columns) checkColumn(name, column, null, (row) => firstRow + row);
}

/** The row of the table that a value is in. */
type RowOf = (index: number) => number;

function checkColumn(path: string, column: Column, present: Uint8Array | null, rowOf: RowOf): void {
  checkEncodable(path, path);
  const validity = bothValid(column.validity, present);
  CHECKS[kindOf(column.dtype)](path, column, validity, rowOf);
}

type Check = (path: string, column: Column, validity: Uint8Array | null, rowOf: RowOf) => void;

const hasNoText: Check = () => {};

const CHECKS: Readonly<Record<Kind, Check>> = {
  i64: hasNoText,
  u32: hasNoText,
  f64: hasNoText,
  bool: hasNoText,
  date: hasNoText,
  datetime: hasNoText,
  duration: hasNoText,
  decimal: hasNoText,
  str(path, column, validity, rowOf) {
    if ((column as TextColumn).encoded !== null) return;
    const { values, dictionary } = column as TextColumn;
    const checked = new Uint8Array(dictionary.length);
    for (let row = 0; row < values.length; row++) {
      if (checked[values[row]] === 1 || validity?.[row] === 0) continue;
      checked[values[row]] = 1;
      if (!isEncodable(dictionary[values[row]])) checkEncodable(dictionary[values[row]], path, rowOf(row));
    }
  },
  enum(path, { dtype }) {
    for (const value of (dtype as EnumDtype).values) checkEncodable(value, path);
  },
  struct(path, column, validity, rowOf) {
    for (const [name, field] of (column as StructColumn).fields) {
      checkColumn(pathOf(path, name), field, validity, rowOf);
    }
  },
  list(path, column, validity, rowOf) {
    const { offsets, items } = compactList(withValidity(column, validity) as ListColumn);
    checkColumn(path, items, null, (item) => rowOf(rowOfItem(offsets, item)));
  },
};

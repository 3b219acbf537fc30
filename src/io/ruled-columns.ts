import { columnFromScalars } from "../columns/build.js";
import {
  type Column,
  type ListColumn,
  listColumn,
  type StructColumn,
  structColumn,
} from "../columns/column.js";
import type { Table } from "../columns/table.js";
import {
  baseOf,
  type Dtype,
  type Fields,
  isNullable,
  kindOf,
  listOf,
  structOf,
  withNullability,
} from "../core/dtype.js";
import type { IsoText, Refinements } from "../dsl/refinements.js";
import { itemOf, membersOf } from "./members.js";
import { cellWriter, JSON_SPELLING } from "./text/format-values.js";

// Under a schema's rules a format may read more than the schema has: the columns that a catchall must see, and
// dates where the schema has their ISO text. These functions take such a table to the schema's own dtypes.

/** The table with text in place of the dates and datetimes that stand for it. */
export function withIsoTexts(table: Table, refinements: Refinements): Table {
  const columns = isoTextsIn(table.columns, refinements, []);
  return { ...table, fields: dtypesAfter(table.fields, columns), columns };
}

function isoTextsIn(
  columns: Table["columns"],
  refinements: Refinements,
  outer: readonly string[],
): Map<string, Column> {
  return new Map(
    Array.from(columns, ([name, column]) => [name, withIsoText(column, refinements, [...outer, name])]),
  );
}

function withIsoText(column: Column, refinements: Refinements, path: readonly string[]): Column {
  const { dtype, validity, length } = column;
  const [form, item, members] = [refinements.isoText(path), itemOf(dtype), membersOf(dtype)];
  if (form?.dtype === kindOf(dtype)) return isoTexts(column, form);
  if (item !== undefined) {
    const items = withIsoText((column as ListColumn).items, refinements, path);
    const list = listOf(withNullability(items.dtype, isNullable(item)));
    return listColumn(list, (column as ListColumn).offsets, items, validity);
  }
  if (members === undefined) return column;
  const fields = isoTextsIn((column as StructColumn).fields, refinements, path);
  return structColumn(structOf(Object.fromEntries(dtypesAfter(members, fields))), fields, validity, length);
}

function dtypesAfter(fields: Fields, columns: Table["columns"]): Fields {
  return new Map(
    Array.from(fields, ([name, dtype]) => [
      name,
      withNullability(columns.get(name)!.dtype, isNullable(dtype)),
    ]),
  );
}

function isoTexts(column: Column, { precision }: IsoText): Column {
  const write = cellWriter(column, { ...JSON_SPELLING, time: (iso) => withPrecision(iso, precision) });
  const text = (row: number): string | null => (column.validity?.[row] === 0 ? null : write(row));
  return columnFromScalars(
    "str",
    Array.from({ length: column.length }, (_, row) => text(row)),
  );
}

/** Adds or drops only zeros, so a time that is finer than `precision` stays as it is, for the rules to refuse. */
function withPrecision(iso: string, precision: number | undefined): string {
  if (precision === undefined) return iso;
  const [seconds, decimals = ""] = iso.slice(0, -1).split(".");
  const fraction = decimals.replace(/0+$/, "").padEnd(precision, "0");
  if (fraction !== "") return `${seconds}.${fraction}Z`;
  return `${precision < 0 ? seconds.replace(/:00$/, "") : seconds}Z`;
}

/** The table with only the columns and struct fields of the schema. */
export function narrowed({ columns, height }: Table, fields: Fields): Table {
  return { fields, columns: narrowedColumns(columns, fields), height };
}

function narrowedColumns(columns: Table["columns"], fields: Fields): Map<string, Column> {
  return new Map(Array.from(fields, ([name, dtype]) => [name, narrowedColumn(columns.get(name)!, dtype)]));
}

function narrowedColumn(column: Column, dtype: Dtype): Column {
  const [item, members] = [itemOf(dtype), membersOf(dtype)];
  if (item !== undefined) {
    const { offsets, items } = column as ListColumn;
    return listColumn(baseOf(dtype), offsets, narrowedColumn(items, item), column.validity);
  }
  if (members === undefined) return column;
  const within = narrowedColumns((column as StructColumn).fields, members);
  return structColumn(baseOf(dtype), within, column.validity, column.length);
}

import type { Column, IntArray, StructColumn } from "./column.js";
import { boolColumn, floatColumn, intColumn, structColumn, textColumn } from "./column.js";
import { quadsOf } from "./words.js";

/** A column that keeps its values in one array. */
export type FlatColumn = Exclude<Column, StructColumn>;

/** A column like `source`, whose `values` were drawn from it, so that its bounds or dictionary still hold. */
export function withValues(
  source: FlatColumn,
  values: FlatColumn["values"],
  validity: Uint8Array | null,
): FlatColumn {
  switch (source.storage) {
    case "int":
      return intColumn(source.dtype, values as IntArray, validity, source.min, source.max);
    case "float":
      return floatColumn(values as Float64Array, validity);
    case "bool":
      return boolColumn(values as Uint8Array, validity);
    case "text":
      return textColumn(values as Int32Array, validity, source.dictionary, source.distinct);
  }
}

/** The same values under another validity, which must not reveal a row that was null. */
export function withValidity(column: Column, validity: Uint8Array | null): Column {
  if (validity === column.validity) return column;
  return column.storage === "struct"
    ? structColumn(column.dtype, column.fields, validity, column.length)
    : withValues(column, column.values, validity);
}

export function mapFields(
  { fields }: StructColumn,
  change: (field: Column, name: string) => Column,
): Map<string, Column> {
  return new Map(Array.from(fields, ([name, field]) => [name, change(field, name)]));
}

/** The validity of rows that are valid in both. */
export function bothValid(a: Uint8Array | null, b: Uint8Array | null): Uint8Array | null {
  if (a === null || b === null || a === b) return a ?? b;
  const both = new Uint8Array(a.length);
  const [quadsOfA, quadsOfB, quads] = [quadsOf(a), quadsOf(b), quadsOf(both)];
  const whole = Math.min(quadsOfA.length, quadsOfB.length);
  for (let row = whole * 4; row < both.length; row++) both[row] = a[row] & b[row];
  for (let i = 0; i < whole; i++) quads[i] = quadsOfA[i] & quadsOfB[i];
  return both;
}

/** Flat columns that, compared in turn, compare as `column` does. A null struct is null in all of them. */
export function flatten(column: Column): FlatColumn[] {
  if (column.storage !== "struct") return [column];
  const { validity, length, fields } = column;
  const parts = [...fields.values()].flatMap((field) =>
    flatten(withValidity(field, bothValid(validity, field.validity))),
  );
  if (validity === null && parts.length > 0) return parts;
  return [boolColumn(new Uint8Array(length), validity), ...parts];
}

import type { Column, FlatColumn, KeyColumn } from "./column.js";
import { bothValid, withValidity } from "./derive.js";
import { definitionOfStorage } from "./storage/table.js";

/** Columns, none of them a struct, that, compared in turn, compare as `column` does. A null row is null in all of them. */
export function flatKeys(column: Column): KeyColumn[] {
  return definitionOfStorage(column.storage).keys(column, (part, validity) =>
    flatKeys(withValidity(part, bothValid(validity, part.validity))),
  );
}

/** The column itself if it is flat, or null if it holds other columns. */
export function asFlat(column: Column): FlatColumn | null {
  switch (column.storage) {
    case "int":
    case "float":
    case "bool":
    case "text":
      return column;
    case "struct":
    case "list":
      return null;
  }
}

import type { Table } from "../../columns/table.js";
import { USUAL_FORMS } from "../../core/js-values.js";
import { readAll } from "./read-all.js";
import { valueReaders } from "./value-reader.js";

/** A fresh plain array for each column. */
export function tableToColumns(table: Table, forms = USUAL_FORMS): Record<string, unknown[]> {
  return Object.fromEntries(
    valueReaders(table, forms).map(([name, read]) => [name, readAll(read, table.height)]),
  );
}

import type { Table } from "../../columns/table.js";
import { USUAL_FORMS } from "../../core/js-values.js";
import { readAll } from "./read-all.js";
import { recordReader, valueReaders } from "./value-reader.js";

/** A fresh object for each row. */
export function tableToRows(table: Table, forms = USUAL_FORMS): Record<string, unknown>[] {
  return readAll(recordReader(valueReaders(table, forms)), table.height);
}

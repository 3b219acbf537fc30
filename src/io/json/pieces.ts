import type { Table } from "../../columns/table.js";
import { BOOLEAN, checkOptions } from "../check-options.js";
import { objectWriter } from "../text/format-values.js";
import { rowPieces } from "../text/pieces.js";

/** The options of `toJson` and `writeJson`. */
export interface JsonWriteOptions {
  /** Writes JSON Lines, not an array. It is the default for a path that ends in `.jsonl` or `.ndjson`. */
  lines?: boolean | undefined;
}

export function jsonPieces(table: Table, options: JsonWriteOptions, usuallyLines = false): Iterable<string> {
  checkOptions(options, { lines: BOOLEAN });
  const write = objectWriter([...table.fields.keys()].map((name) => [name, table.columns.get(name)!]));
  const last = table.height - 1;
  if (options.lines ?? usuallyLines) return rowPieces(table.height, (row) => `${write(row)}\n`);
  if (table.height === 0) return ["[]\n"];
  return rowPieces(
    table.height,
    (row) => `${row === 0 ? "[\n" : ""}${write(row)}${row === last ? "\n]\n" : ",\n"}`,
  );
}

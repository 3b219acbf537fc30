import type { Fields } from "../../core/dtype.js";
import { BOOLEAN, checkOptions } from "../check-options.js";
import { objectWriter } from "../text/format-values.js";
import { rowPieces } from "../text/pieces.js";
import type { Encoder } from "../write-frame.js";

/** The options of `toJson` and `writeJson`. */
export interface JsonWriteOptions {
  /** Writes JSON Lines, not an array. It is the default for a path that ends in `.jsonl` or `.ndjson`. */
  lines?: boolean | undefined;
}

export function jsonEncoder(
  fields: Fields,
  options: JsonWriteOptions,
  usuallyLines = false,
): Encoder<string> {
  checkOptions(options, { lines: BOOLEAN });
  const lines = options.lines ?? usuallyLines;
  let rows = 0;
  return {
    add(table) {
      const write = objectWriter([...fields.keys()].map((name) => [name, table.columns.get(name)!]));
      if (lines) return rowPieces(table.height, (row) => `${write(row)}\n`);
      return rowPieces(table.height, (row) => `${rows++ === 0 ? "[" : ","}\n${write(row)}`);
    },
    end: () => (lines ? [] : [rows === 0 ? "[]\n" : "\n]\n"]),
  };
}

import type { Dtypes } from "../../core/dtype.js";
import type { Frame } from "../../types/frame.js";
import { frameTable } from "../frame-table.js";
import { joinPieces, savePieces } from "../text/pieces.js";
import { hasExtension } from "../text/recognise.js";
import { csvPieces, type CsvWriteOptions } from "./pieces.js";

/**
 * The frame as CSV. Given the same schema, `readCsv` gives back an equal frame.
 *
 * @example
 * toCsv(orders, { spreadsheet: true }); // for Excel
 */
export function toCsv<S extends Dtypes>(frame: Frame<S>, options: CsvWriteOptions = {}): string {
  return joinPieces(csvPieces(frameTable(frame), options), "writeCsv");
}

/** Saves the frame as CSV, with gzip if the path ends in `.gz`. A file that is there is replaced atomically. */
export async function writeCsv<S extends Dtypes>(
  frame: Frame<S>,
  path: string | URL,
  options: CsvWriteOptions = {},
): Promise<void> {
  const delimiter = hasExtension(path, "tsv", "tab") ? "\t" : ",";
  await savePieces(path, csvPieces(frameTable(frame), options, delimiter));
}

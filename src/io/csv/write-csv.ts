import type { Dtypes } from "../../core/dtype.js";
import { tableOf } from "../../dsl/frame.js";
import type { DynamicFrame, Frame } from "../../types/frame.js";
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
  return joinPieces(csvPieces(tableOf(frame as unknown as DynamicFrame), options), "writeCsv");
}

/** Saves the frame as CSV, with gzip if the path ends in `.gz`. A file that is there is replaced atomically. */
export async function writeCsv<S extends Dtypes>(
  frame: Frame<S>,
  path: string | URL,
  options: CsvWriteOptions = {},
): Promise<void> {
  const delimiter = hasExtension(path, "tsv", "tab") ? "\t" : ",";
  await savePieces(path, csvPieces(tableOf(frame as unknown as DynamicFrame), options, delimiter));
}

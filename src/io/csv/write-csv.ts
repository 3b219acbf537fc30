import type { Dtypes } from "../../core/dtype.js";
import type { Frame } from "../../types/frame.js";
import { frameTable } from "../frame-table.js";
import { joinPieces, savePieces } from "../text/pieces.js";
import { hasExtension } from "../text/recognise.js";
import { piecesOfFrame, piecesOfTable, type Writable, type WriteOptions } from "../write-frame.js";
import { csvEncoder, type CsvWriteOptions } from "./pieces.js";

/**
 * The frame as CSV. Given the same schema, `readCsv` gives back an equal frame.
 *
 * @example
 * toCsv(orders, { spreadsheet: true }); // for Excel
 */
export function toCsv<S extends Dtypes>(frame: Frame<S>, options: CsvWriteOptions = {}): string {
  const table = frameTable(frame);
  return joinPieces(piecesOfTable(csvEncoder(table.fields, options), table), "writeCsv");
}

/**
 * Saves a frame or an `AsyncFrame` as CSV, with gzip if the path ends in `.gz`. A file that is there is replaced
 * atomically.
 */
export async function writeCsv<S extends Dtypes>(
  frame: Writable<S>,
  path: string | URL,
  options: CsvWriteOptions & WriteOptions = {},
): Promise<void> {
  const delimiter = hasExtension(path, "tsv", "tab") ? "\t" : ",";
  await savePieces(
    path,
    piecesOfFrame(frame, options, (fields, own) => csvEncoder(fields, own, delimiter)),
  );
}

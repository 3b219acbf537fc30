import type { Dtypes } from "../../core/dtype.js";
import type { Frame } from "../../types/frame.js";
import { frameTable } from "../frame-table.js";
import { joinPieces, savePieces } from "../text/pieces.js";
import { hasExtension } from "../text/recognise.js";
import { piecesOfFrame, piecesOfTable, type Writable, type WriteOptions } from "../write-frame.js";
import { jsonEncoder, type JsonWriteOptions } from "./pieces.js";

/**
 * The frame as a JSON array of objects, or as JSON Lines. NaN and the infinities become strings, which JSON
 * needs. Given the same schema, `readJson` gives back an equal frame.
 *
 * @example
 * toJson(orders, { lines: true });
 */
export function toJson<S extends Dtypes>(frame: Frame<S>, options: JsonWriteOptions = {}): string {
  const table = frameTable(frame);
  return joinPieces(piecesOfTable(jsonEncoder(table.fields, options), table), "writeJson");
}

/**
 * Saves a frame or an `AsyncFrame` as JSON, with gzip if the path ends in `.gz`. A file that is there is replaced
 * atomically.
 */
export async function writeJson<S extends Dtypes>(
  frame: Writable<S>,
  path: string | URL,
  options: JsonWriteOptions & WriteOptions = {},
): Promise<void> {
  const lines = hasExtension(path, "jsonl", "ndjson");
  await savePieces(
    path,
    piecesOfFrame(frame, options, (fields, own) => jsonEncoder(fields, own, lines)),
  );
}

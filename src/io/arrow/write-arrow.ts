import type { Dtypes } from "../../core/dtype.js";
import type { Frame } from "../../types/frame.js";
import { checkWritable } from "../binary/writable.js";
import { checkOptions, oneOf } from "../check-options.js";
import { frameTable } from "../frame-table.js";
import { writeFileAtomically } from "../write-file.js";
import { type Encode, piecesOfFrame, type Writable, type WriteOptions } from "../write-frame.js";
import { encodeArrow } from "./encode.js";
import { arrowEncoder } from "./encoder.js";

/** The options of `toArrow` and `writeArrow`. */
export interface ArrowWriteOptions {
  /** `"file"` (the default) is also known as Feather v2. `"stream"` is what pipes and servers expect. */
  format?: "file" | "stream" | undefined;
}

/** The frame as Arrow IPC bytes. Given the same schema, `readArrow` gives back an equal frame. */
export function toArrow<S extends Dtypes>(
  frame: Frame<S>,
  options: ArrowWriteOptions = {},
): Uint8Array<ArrayBuffer> {
  const [format, table] = [formatOf(options), frameTable(frame)];
  checkWritable(table);
  return encodeArrow(table, format);
}

/** Saves a frame or an `AsyncFrame` as Arrow IPC. A file that is already there is replaced atomically. */
export async function writeArrow<S extends Dtypes>(
  frame: Writable<S>,
  path: string | URL,
  options: ArrowWriteOptions & WriteOptions = {},
): Promise<void> {
  const encode: Encode<ArrowWriteOptions, Uint8Array> = (fields, own) => arrowEncoder(fields, formatOf(own));
  await writeFileAtomically(path, piecesOfFrame(frame, options, encode));
}

function formatOf(options: ArrowWriteOptions): "file" | "stream" {
  checkOptions(options, { format: oneOf("file", "stream") });
  return options.format ?? "file";
}

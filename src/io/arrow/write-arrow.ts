import type { Dtypes } from "../../core/dtype.js";
import type { Frame } from "../../types/frame.js";
import { checkOptions, oneOf } from "../check-options.js";
import { frameTable } from "../frame-table.js";
import { writeFileAtomically } from "../write-file.js";
import { encodeArrow } from "./encode.js";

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
  checkOptions(options, { format: oneOf("file", "stream") });
  return encodeArrow(frameTable(frame), options.format ?? "file");
}

/** Saves the frame as Arrow IPC. A file that is already there is replaced atomically. */
export async function writeArrow<S extends Dtypes>(
  frame: Frame<S>,
  path: string | URL,
  options: ArrowWriteOptions = {},
): Promise<void> {
  await writeFileAtomically(path, toArrow(frame, options));
}

import type { Dtypes } from "../../core/dtype.js";
import type { Frame } from "../../types/frame.js";
import { checkOptions, oneOf, wholeNumberFrom } from "../check-options.js";
import { frameTable } from "../frame-table.js";
import { writeFileAtomically } from "../write-file.js";
import { encodeParquet } from "./encode.js";

/** The options of `toParquet` and `writeParquet`. */
export interface ParquetWriteOptions {
  /** The default is `"snappy"`. */
  compression?: "snappy" | "none" | undefined;
  /** The most rows in a row group, which is what a reader holds in memory at once. The default is 131,072. */
  rowGroupRows?: number | undefined;
}

/** The frame as the bytes of a Parquet file. Given the same schema, `readParquet` gives back an equal frame. */
export function toParquet<S extends Dtypes>(
  frame: Frame<S>,
  options: ParquetWriteOptions = {},
): Uint8Array<ArrayBuffer> {
  checkOptions(options, { compression: oneOf("snappy", "none"), rowGroupRows: wholeNumberFrom(1) });
  const codec = options.compression === "none" ? "UNCOMPRESSED" : "SNAPPY";
  return encodeParquet(frameTable(frame), codec, options.rowGroupRows ?? 1 << 17);
}

/** Saves the frame as Parquet. A file that is already there is replaced atomically. */
export async function writeParquet<S extends Dtypes>(
  frame: Frame<S>,
  path: string | URL,
  options: ParquetWriteOptions = {},
): Promise<void> {
  await writeFileAtomically(path, toParquet(frame, options));
}

import type { Dtypes } from "../../core/dtype.js";
import type { Frame } from "../../types/frame.js";
import { checkOptions, oneOf, wholeNumberFrom } from "../check-options.js";
import { frameTable } from "../frame-table.js";
import { joinBytes } from "../source/bytes.js";
import { writeFileAtomically } from "../write-file.js";
import {
  type Encode,
  piecesOfFrame,
  piecesOfTable,
  type Writable,
  type WriteOptions,
} from "../write-frame.js";
import { parquetEncoder } from "./encode.js";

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
  const table = frameTable(frame);
  return joinBytes([
    ...piecesOfTable(encode(table.fields, options, table), table),
  ]) as Uint8Array<ArrayBuffer>;
}

/** Saves a frame or an `AsyncFrame` as Parquet. A file that is already there is replaced atomically. */
export async function writeParquet<S extends Dtypes>(
  frame: Writable<S>,
  path: string | URL,
  options: ParquetWriteOptions & WriteOptions = {},
): Promise<void> {
  await writeFileAtomically(path, piecesOfFrame(frame, options, encode));
}

const encode: Encode<ParquetWriteOptions, Uint8Array> = (fields, options, whole) => {
  checkOptions(options, { compression: oneOf("snappy", "none"), rowGroupRows: wholeNumberFrom(1) });
  const codec = options.compression === "none" ? "UNCOMPRESSED" : "SNAPPY";
  return parquetEncoder(fields, codec, options.rowGroupRows ?? 1 << 17, whole);
};

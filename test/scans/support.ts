import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import type { DynamicFrame } from "typeframe";
import * as io from "typeframe/io";
import { onTestFinished } from "vitest";

export const FORMATS = {
  parquet: { scan: io.scanParquet, write: io.writeParquet, read: io.readParquet, encode: io.toParquet },
  arrow: { scan: io.scanArrow, write: io.writeArrow, read: io.readArrow, encode: io.toArrow },
  csv: { scan: io.scanCsv, write: io.writeCsv, read: io.readCsv, encode: (df) => Buffer.from(io.toCsv(df)) },
  json: {
    scan: io.scanJson,
    write: io.writeJson,
    read: io.readJson,
    encode: (df) => Buffer.from(io.toJson(df)),
  },
};

/** A folder with these files in it, which goes when the test ends. */
export function folderOf(files: Record<string, string | Uint8Array> = {}): string {
  const folder = mkdtempSync(join(tmpdir(), "typeframe-scans-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** A Blob that counts the bytes that are read of it. */
export class Metered extends Blob {
  bytesRead = 0;

  override slice(start: number, end: number): Blob {
    this.bytesRead += Math.min(end, this.size) - start;
    return super.slice(start, end);
  }
}

/** All that a user can see of a frame. */
export function contentOf(df: DynamicFrame): object {
  const columns = df.toColumns({ int64: "bigint", date: "text" });
  return { dtypes: Object.entries(df.dtypes), height: df.height, columns };
}

export const upTo = (length: number): number[] => Array.from({ length }, (_, i) => i);

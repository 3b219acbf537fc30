import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import pl from "nodejs-polars";
import { type Dtype, kindOf, withNullability } from "../../src/core/dtype.js";
import type { Variation } from "./recipes.js";
import type { Source } from "./source.js";

/** One table on its way to every library, each of which loads it into memory before any timing. */
export interface TableFiles {
  readonly dtypes: Record<string, Dtype>;
  readonly arrow: string;
  /** For DuckDB, and written only if it takes part. */
  readonly parquet: string;
  /** Arrow again, with the text as dictionary codes. A table without text has none. */
  readonly encodedArrow: string | null;
}

export type Files = Record<string, TableFiles>;

/** Writes the tables, and removes them once `load` is done, so that the disk is idle during timings. */
export async function withFiles(
  sources: Record<string, Source>,
  rows: number,
  variation: Variation,
  withParquet: boolean,
  load: (files: Files) => Promise<unknown>,
): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "typeframe-bench-"));
  try {
    const files = Object.entries(sources).map(([name, source]) => [
      name,
      write(source.make(rows, variation), source, join(folder, name), withParquet),
    ]);
    await load(Object.fromEntries(files));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function write(frame: pl.DataFrame, source: Source, stem: string, withParquet: boolean): TableFiles {
  const dtypes = { ...source.dtypes };
  for (const name of frame.columns) {
    if (frame.getColumn(name).nullCount() > 0) dtypes[name] = withNullability(dtypes[name], true);
  }
  const [arrow, parquet, texts] = [`${stem}.arrow`, `${stem}.parquet`, textColumns(dtypes)];
  const encodedArrow = texts.length > 0 ? `${stem}.encoded.arrow` : null;
  frame.rechunk().writeIPC(arrow);
  if (withParquet) frame.writeParquet(parquet, { compression: "uncompressed" });
  if (encodedArrow) frame.withColumns(pl.cols(texts).cast(pl.Categorical)).rechunk().writeIPC(encodedArrow);
  return { dtypes, arrow, parquet, encodedArrow };
}

export const textColumns = (dtypes: Record<string, Dtype>): string[] =>
  Object.keys(dtypes).filter((name) => kindOf(dtypes[name]) === "str");

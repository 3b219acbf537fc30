import type { Dtypes } from "../../core/dtype.js";
import { asyncFrameOf } from "../../dsl/async-frame.js";
import type { AsyncFrame } from "../../types/async-frame.js";
import type { Schema } from "../../types/schema.js";
import type { ColumnarOptions } from "../binary/options.js";
import { arrowFormat, parquetFormat } from "../binary-formats.js";
import { csvFormat } from "../csv/format.js";
import type { CsvOptions } from "../csv/options.js";
import { jsonFormat } from "../json/format.js";
import type { JsonOptions } from "../json/options.js";
import type { BatchOptions, WithSchema } from "../options.js";
import { SCANS } from "./backend.js";
import type { ScanSource } from "./files.js";
import { originOf } from "./origin.js";

/**
 * A frame of the rows of Parquet files, which are read only when it runs. It then decodes the columns that its plan
 * uses, a batch at a time, and skips the folders and row groups that a filter rules out.
 *
 * @example
 * await scanParquet("orders/*.parquet", Orders).filter(col("qty").gt(1)).groupBy("region").len().collect();
 */
export function scanParquet<S extends Dtypes>(
  source: ScanSource,
  options: WithSchema<ColumnarOptions & BatchOptions, S>,
): AsyncFrame<S>;
/** Short for `scanParquet(source, { schema })`. */
export function scanParquet<S extends Dtypes>(source: ScanSource, schema: Schema<S>): AsyncFrame<S>;
export function scanParquet(source: ScanSource, options: unknown): unknown {
  return asyncFrameOf(originOf("scanParquet", parquetFormat, source, options), SCANS);
}

/**
 * A frame of the rows of CSV or TSV files, which are read a batch at a time when it runs.
 *
 * @example
 * await scanCsv("orders/*.csv", Orders).filter(col("qty").gt(1)).head(10).collect();
 */
export function scanCsv<S extends Dtypes>(
  source: ScanSource,
  options: WithSchema<CsvOptions & BatchOptions, S>,
): AsyncFrame<S>;
/** Short for `scanCsv(source, { schema })`. */
export function scanCsv<S extends Dtypes>(source: ScanSource, schema: Schema<S>): AsyncFrame<S>;
export function scanCsv(source: ScanSource, options: unknown): unknown {
  return asyncFrameOf(originOf("scanCsv", csvFormat, source, options), SCANS);
}

/**
 * A frame of the records of JSON or JSON Lines files, which are read a batch at a time when it runs.
 *
 * @example
 * await scanJson("events/*.jsonl", Events).groupBy("kind").len().collect();
 */
export function scanJson<S extends Dtypes>(
  source: ScanSource,
  options: WithSchema<JsonOptions & BatchOptions, S>,
): AsyncFrame<S>;
/** Short for `scanJson(source, { schema })`. */
export function scanJson<S extends Dtypes>(source: ScanSource, schema: Schema<S>): AsyncFrame<S>;
export function scanJson(source: ScanSource, options: unknown): unknown {
  return asyncFrameOf(originOf("scanJson", jsonFormat, source, options), SCANS);
}

/**
 * A frame of the rows of Arrow IPC files or streams. When it runs it decodes the columns that its plan uses, a batch
 * at a time.
 *
 * @example
 * await scanArrow("orders.arrow", Orders).select(col("qty").sum()).collect();
 */
export function scanArrow<S extends Dtypes>(
  source: ScanSource,
  options: WithSchema<ColumnarOptions & BatchOptions, S>,
): AsyncFrame<S>;
/** Short for `scanArrow(source, { schema })`. */
export function scanArrow<S extends Dtypes>(source: ScanSource, schema: Schema<S>): AsyncFrame<S>;
export function scanArrow(source: ScanSource, options: unknown): unknown {
  return asyncFrameOf(originOf("scanArrow", arrowFormat, source, options), SCANS);
}

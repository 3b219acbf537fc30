import type { Dtypes } from "../../core/dtype.js";
import type { DynamicFrame, Frame } from "../../types/frame.js";
import type { Schema } from "../../types/schema.js";
import type { BatchOptions, OptionsOrSchema, WithoutSchema, WithSchema } from "../options.js";
import { readBatches, readFrame } from "../read-frames.js";
import type { Source } from "../source/open.js";
import { csvFormat } from "./format.js";
import type { CsvOptions } from "./options.js";

/**
 * Reads CSV or TSV and holds every row to the schema, matching columns by name. The encoding, the delimiter,
 * a title, and each column's number and date format are worked out from the file.
 *
 * @example
 * const orders = await readCsv("orders.csv", { schema: Orders });
 */
export function readCsv<S extends Dtypes>(
  source: Source,
  options: WithSchema<CsvOptions, S>,
): Promise<Frame<S>>;
/** Short for `readCsv(source, { schema })`. */
export function readCsv<S extends Dtypes>(source: Source, schema: Schema<S>): Promise<Frame<S>>;
/** Reads CSV or TSV into a frame whose dtypes are inferred from every row. */
export function readCsv(source: Source, options?: WithoutSchema<CsvOptions>): Promise<DynamicFrame>;
export function readCsv(source: Source, options: OptionsOrSchema<CsvOptions> = {}): Promise<unknown> {
  return readFrame(csvFormat, source, options);
}

/**
 * As `readCsv`, a batch of rows at a time, in memory that does not grow with the file.
 *
 * @example
 * for await (const batch of readCsvBatches("orders.csv", { schema: Orders })) rows += batch.height;
 */
export function readCsvBatches<S extends Dtypes>(
  source: Source,
  options: WithSchema<CsvOptions & BatchOptions, S>,
): AsyncGenerator<Frame<S>, void, undefined>;
/** Short for `readCsvBatches(source, { schema })`. */
export function readCsvBatches<S extends Dtypes>(
  source: Source,
  schema: Schema<S>,
): AsyncGenerator<Frame<S>, void, undefined>;
/** Batches that all have the same dtypes, inferred from every row of a file or the first rows of a stream. */
export function readCsvBatches(
  source: Source,
  options?: WithoutSchema<CsvOptions & BatchOptions>,
): AsyncGenerator<DynamicFrame, void, undefined>;
export function readCsvBatches(
  source: Source,
  options: OptionsOrSchema<CsvOptions & BatchOptions> = {},
): unknown {
  return readBatches(csvFormat, source, options);
}

import type { Dtypes } from "../../core/dtype.js";
import type { DynamicFrame, Frame } from "../../types/frame.js";
import type { Schema } from "../../types/schema.js";
import type { ColumnarOptions } from "../binary/options.js";
import { parquetFormat } from "../binary-formats.js";
import type { BatchOptions, OptionsOrSchema, WithoutSchema, WithSchema } from "../options.js";
import { readBatches, readFrame } from "../read-frames.js";
import type { Source } from "../source/open.js";

/**
 * Reads a Parquet file. With a schema it decodes only the schema's columns, and each
 * value must convert exactly. Without one, a column is nullable where it has a null.
 *
 * @example
 * const orders = await readParquet("orders.parquet", { schema: Orders });
 */
export function readParquet<S extends Dtypes>(
  source: Source,
  options: WithSchema<ColumnarOptions, S>,
): Promise<Frame<S>>;
/** Short for `readParquet(source, { schema })`. */
export function readParquet<S extends Dtypes>(source: Source, schema: Schema<S>): Promise<Frame<S>>;
export function readParquet(source: Source, options?: WithoutSchema<ColumnarOptions>): Promise<DynamicFrame>;
export function readParquet(
  source: Source,
  options: OptionsOrSchema<ColumnarOptions> = {},
): Promise<unknown> {
  return readFrame(parquetFormat, source, options);
}

/**
 * As `readParquet`, a batch of rows at a time. From a path or a Blob, only one row group is in memory.
 *
 * @example
 * for await (const batch of readParquetBatches("orders.parquet", { schema: Orders })) rows += batch.height;
 */
export function readParquetBatches<S extends Dtypes>(
  source: Source,
  options: WithSchema<ColumnarOptions & BatchOptions, S>,
): AsyncGenerator<Frame<S>, void, undefined>;
/** Short for `readParquetBatches(source, { schema })`. */
export function readParquetBatches<S extends Dtypes>(
  source: Source,
  schema: Schema<S>,
): AsyncGenerator<Frame<S>, void, undefined>;
export function readParquetBatches(
  source: Source,
  options?: WithoutSchema<ColumnarOptions & BatchOptions>,
): AsyncGenerator<DynamicFrame, void, undefined>;
export function readParquetBatches(
  source: Source,
  options: OptionsOrSchema<ColumnarOptions & BatchOptions> = {},
): unknown {
  return readBatches(parquetFormat, source, options);
}

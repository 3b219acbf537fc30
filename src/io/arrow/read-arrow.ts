import type { Dtypes } from "../../core/dtype.js";
import type { DynamicFrame, Frame } from "../../types/frame.js";
import type { Schema } from "../../types/schema.js";
import type { ColumnarOptions } from "../binary/options.js";
import { arrowFormat } from "../binary-formats.js";
import type { BatchOptions, OptionsOrSchema, WithoutSchema, WithSchema } from "../options.js";
import { readBatches, readFrame } from "../read-frames.js";
import type { Source } from "../source/open.js";

/**
 * Reads Arrow IPC, as a file or a stream. With a schema it decodes only the schema's columns, and each
 * value must convert exactly. Without one, a column is nullable where it has a null.
 *
 * @example
 * const orders = await readArrow("orders.arrow", { schema: Orders });
 */
export function readArrow<S extends Dtypes>(
  source: Source,
  options: WithSchema<ColumnarOptions, S>,
): Promise<Frame<S>>;
/** Short for `readArrow(source, { schema })`. */
export function readArrow<S extends Dtypes>(source: Source, schema: Schema<S>): Promise<Frame<S>>;
export function readArrow(source: Source, options?: WithoutSchema<ColumnarOptions>): Promise<DynamicFrame>;
export function readArrow(source: Source, options: OptionsOrSchema<ColumnarOptions> = {}): Promise<unknown> {
  return readFrame(arrowFormat, source, options);
}

/**
 * As `readArrow`, a batch of rows at a time. From a path or a Blob, only one record batch is in memory.
 *
 * @example
 * for await (const batch of readArrowBatches("orders.arrow", { schema: Orders })) rows += batch.height;
 */
export function readArrowBatches<S extends Dtypes>(
  source: Source,
  options: WithSchema<ColumnarOptions & BatchOptions, S>,
): AsyncGenerator<Frame<S>, void, undefined>;
/** Short for `readArrowBatches(source, { schema })`. */
export function readArrowBatches<S extends Dtypes>(
  source: Source,
  schema: Schema<S>,
): AsyncGenerator<Frame<S>, void, undefined>;
export function readArrowBatches(
  source: Source,
  options?: WithoutSchema<ColumnarOptions & BatchOptions>,
): AsyncGenerator<DynamicFrame, void, undefined>;
export function readArrowBatches(
  source: Source,
  options: OptionsOrSchema<ColumnarOptions & BatchOptions> = {},
): unknown {
  return readBatches(arrowFormat, source, options);
}

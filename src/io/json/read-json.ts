import type { Dtypes } from "../../core/dtype.js";
import type { DynamicFrame, Frame } from "../../types/frame.js";
import type { Schema } from "../../types/schema.js";
import type { BatchOptions, OptionsOrSchema, WithoutSchema, WithSchema } from "../options.js";
import { readBatches, readFrame } from "../read-frames.js";
import type { Source } from "../source/open.js";
import { jsonFormat } from "./format.js";
import type { JsonOptions } from "./options.js";

/**
 * Reads an array of objects or JSON Lines, and holds every record to the schema. Integers past 2^53 stay
 * exact, nested objects are structs, arrays are lists, and a key that is absent is null.
 *
 * @example
 * const orders = await readJson("orders.json", { schema: Orders });
 */
export function readJson<S extends Dtypes>(
  source: Source,
  options: WithSchema<JsonOptions, S>,
): Promise<Frame<S>>;
/** Short for `readJson(source, { schema })`. */
export function readJson<S extends Dtypes>(source: Source, schema: Schema<S>): Promise<Frame<S>>;
/** Reads an array of objects or JSON Lines into a frame whose dtypes are inferred from every row. */
export function readJson(source: Source, options?: WithoutSchema<JsonOptions>): Promise<DynamicFrame>;
export function readJson(source: Source, options: OptionsOrSchema<JsonOptions> = {}): Promise<unknown> {
  return readFrame(jsonFormat, source, options);
}

/**
 * As `readJson`, a batch of rows at a time, in memory that does not grow with the file.
 *
 * @example
 * for await (const batch of readJsonBatches("orders.jsonl", { schema: Orders })) rows += batch.height;
 */
export function readJsonBatches<S extends Dtypes>(
  source: Source,
  options: WithSchema<JsonOptions & BatchOptions, S>,
): AsyncGenerator<Frame<S>, void, undefined>;
/** Short for `readJsonBatches(source, { schema })`. */
export function readJsonBatches<S extends Dtypes>(
  source: Source,
  schema: Schema<S>,
): AsyncGenerator<Frame<S>, void, undefined>;
/** Batches that all have the same dtypes, inferred from every row of a file or the first rows of a stream. */
export function readJsonBatches(
  source: Source,
  options?: WithoutSchema<JsonOptions & BatchOptions>,
): AsyncGenerator<DynamicFrame, void, undefined>;
export function readJsonBatches(
  source: Source,
  options: OptionsOrSchema<JsonOptions & BatchOptions> = {},
): unknown {
  return readBatches(jsonFormat, source, options);
}

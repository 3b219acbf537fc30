import type { Dtypes } from "../core/dtype.js";
import { isSignal } from "../dsl/async-frame.js";
import type { Schema } from "../types/schema.js";
import { FUNCTION, OBJECT, oneOf, type Requirements, TEXTS, wholeNumberFrom } from "./check-options.js";
import type { Limits } from "./limits.js";

/** How far a reader has come. */
export interface Progress {
  /** Bytes of the source read so far, before any decompression. It never goes down. */
  readonly bytes: number;
  /** The size of the source. A stream has none. */
  readonly totalBytes: number | undefined;
}

/** Something that did not stop a read, but may make its result other than you expect. */
export interface ReadWarning {
  readonly message: string;
  readonly file: string | undefined;
  readonly column: string | undefined;
}

/** The options that every reader takes. */
export interface ReadOptions {
  /** Without a schema, reads only these columns, in this order. */
  columns?: readonly string[] | undefined;
  /** What to do about columns that the schema does not name. The default is `"ignore"`. */
  extraColumns?: "ignore" | "error" | undefined;
  /** `"null"` fills a nullable column that the file lacks with nulls. The default is `"error"`. */
  missingColumns?: "error" | "null" | undefined;
  /** Changes the bounds on field size, column count, nesting and decompressed size. */
  limits?: { [Name in keyof Limits]?: number | undefined } | undefined;
  /** Stops the read, which then rejects with the signal's reason. */
  signal?: AbortSignal | undefined;
  /** Called as the source is read. */
  onProgress?: ((progress: Progress) => void) | undefined;
  /** Receives warnings, which otherwise go to `console.warn`. */
  onWarning?: ((warning: ReadWarning) => void) | undefined;
}

/** The option of the readers that give batches. */
export interface BatchOptions {
  /** The most rows in one batch. The default is 65,536. */
  batchRows?: number | undefined;
}

/** Options with a schema, to which every row is held. */
export type WithSchema<Options, S extends Dtypes> = Options & { schema: Schema<S> };

/** Options with no schema, so that dtypes come from the data. */
export type WithoutSchema<Options> = Options & { schema?: undefined };

/** The options as a reader's implementation sees them. */
export type AnySchema<Options> = Options & { schema?: unknown };

/** A schema may stand in the place of options that have nothing else. */
export type OptionsOrSchema<Options> = AnySchema<Options> | Schema<Dtypes>;

export const READ_REQUIREMENTS: Requirements<AnySchema<ReadOptions>> = {
  schema: ["a schema", (value: unknown): boolean => typeof value === "object" && value !== null],
  columns: TEXTS,
  extraColumns: oneOf("ignore", "error"),
  missingColumns: oneOf("error", "null"),
  limits: OBJECT,
  signal: ["an AbortSignal", isSignal],
  onProgress: FUNCTION,
  onWarning: FUNCTION,
};

export const BATCH_REQUIREMENTS: Requirements<BatchOptions> = { batchRows: wholeNumberFrom(1) };

export const LIMIT_REQUIREMENTS: Requirements<Limits> = {
  maxFieldBytes: wholeNumberFrom(1),
  maxColumns: wholeNumberFrom(1),
  maxDepth: wholeNumberFrom(1),
  maxDecompressedBytes: wholeNumberFrom(1),
  maxSparseCells: wholeNumberFrom(1),
};

import type { Dtypes } from "../core/dtype.js";
import type { SqlStatement } from "../plan/backend.js";
import type { Columns, Explains, Frame } from "./frame.js";
import type { Verbs } from "./verbs.js";

export interface CollectOptions {
  /** Stops the run, on the server too. It then rejects with the signal's reason. */
  readonly signal?: AbortSignal | undefined;
}

export interface BatchesOptions extends CollectOptions {
  /** The most rows in one batch. The default is 65,536. */
  readonly batchRows?: number | undefined;
}

/**
 * Pending steps on files or on the tables of a database, which give the columns `S`. Each is checked as it is
 * added, and nothing is read or sent before `collect` or `batches`.
 */
export interface AsyncFrame<out S extends Dtypes> extends Columns<S>, Verbs<"async">, Explains {
  /** Runs the plan where its data is, and brings the whole result into memory. */
  collect(options?: CollectOptions): Promise<Frame<S>>;
  /** Runs the plan and gives its rows a batch at a time. Leaving the loop early frees the file or the connection. */
  batches(options?: BatchesOptions): AsyncGenerator<Frame<S>, void, undefined>;
  /** The one statement that a database would be sent, and its parameters. */
  toSql(): SqlStatement;
}

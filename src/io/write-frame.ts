import type { Table } from "../columns/table.js";
import { describeValue } from "../core/describe-value.js";
import type { Dtypes, Fields } from "../core/dtype.js";
import { SchemaError } from "../core/errors.js";
import { isPlainObject } from "../core/records.js";
import { DEFAULT_BATCH_ROWS, ExternalFrame } from "../dsl/async-frame.js";
import type { AsyncFrame } from "../types/async-frame.js";
import type { Frame } from "../types/frame.js";
import { checkOptions } from "./check-options.js";
import { frameTable } from "./frame-table.js";
import { READ_REQUIREMENTS } from "./options.js";
import { exactly } from "./regroup.js";

/** What a writer takes. The rows of an `AsyncFrame` are written as they come. */
export type Writable<S extends Dtypes> = Frame<S> | AsyncFrame<S>;

/** The option of every writer that saves a file. */
export interface WriteOptions {
  /** Stops the write, and the run of an `AsyncFrame`. The file is left as it was. */
  signal?: AbortSignal | undefined;
}

/** Turns the rows of one file into its pieces, a table at a time. */
export interface Encoder<Piece> {
  /** If it is set, every table of an `AsyncFrame` but the last has this many rows. */
  readonly rows?: number;
  add(table: Table): Iterable<Piece>;
  end(): Iterable<Piece>;
}

/** @param whole all the rows, where they are at hand */
export type Encode<Options, Piece> = (fields: Fields, options: Options, whole?: Table) => Encoder<Piece>;

export function* piecesOfTable<Piece>(encoder: Encoder<Piece>, table: Table): Generator<Piece> {
  yield* encoder.add(table);
  yield* encoder.end();
}

/** Checks the frame and the options at once, and makes the pieces as they are asked for. */
export function piecesOfFrame<S extends Dtypes, Options, Piece>(
  frame: Writable<S>,
  given: Options & WriteOptions,
  encode: Encode<Options, Piece>,
): AsyncGenerator<Piece> {
  if (!isPlainObject(given))
    throw new SchemaError(`expected an object of options, not ${describeValue(given)}`);
  const { signal, ...options }: WriteOptions = given;
  checkOptions({ signal }, { signal: READ_REQUIREMENTS.signal });
  const external =
    (frame as unknown) instanceof ExternalFrame ? (frame as unknown as ExternalFrame) : undefined;
  const whole = external ? undefined : frameTable(frame as Frame<S>);
  const encoder = encode((external ?? whole!).fields, options as Options, whole);

  function tables(): AsyncIterable<Table> | Table[] {
    if (external === undefined) return [whole!];
    const batches = external.tables({ signal, batchRows: DEFAULT_BATCH_ROWS });
    return encoder.rows === undefined ? batches : exactly(encoder.rows, batches);
  }
  async function* pieces(): AsyncGenerator<Piece> {
    for await (const table of tables()) {
      for (const piece of encoder.add(table)) {
        signal?.throwIfAborted();
        yield piece;
      }
    }
    signal?.throwIfAborted();
    yield* encoder.end();
  }
  return pieces();
}

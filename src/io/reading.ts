import type { Table } from "../columns/table.js";
import type { Fields } from "../core/dtype.js";
import { SchemaError } from "../core/errors.js";
import type { Scalar } from "../core/scalar.js";
import { Ledger } from "./bad-rows/ledger.js";
import type { BadRowOptions } from "./bad-rows/options.js";
import { checkOptions, type Requirement } from "./check-options.js";
import { DEFAULT_LIMITS, type Limits } from "./limits.js";
import { LIMIT_REQUIREMENTS, type ReadOptions } from "./options.js";
import { escapeControls, placeOf } from "./place.js";
import { Problems } from "./problems.js";
import { Input } from "./source/input.js";
import { open, type Source } from "./source/open.js";

/** One read of one source: all that a format needs to do its work. */
export interface Reading<Options extends ReadOptions = ReadOptions> {
  readonly input: Input;
  readonly options: Options;
  /** The schema's columns, if there is one. */
  readonly fields: Fields | undefined;
  readonly limits: Required<Limits>;
  readonly problems: Problems;
  /** The names of the file's own columns, as `chooseColumns` was given them. */
  names: readonly string[];
  /** The paths of the first struct fields that the file has and the schema lacks. */
  readonly extraFields: Set<string>;
  /** If it is set, a text format adds the line of each row, for whoever takes the tables to remove. */
  lines?: number[];
  /** With the option `onBadRow`, a text format notes every row here. */
  readonly ledger: Ledger | undefined;
  /** Set by a scan. The file's columns are still matched with all of `fields`. */
  narrowing?: Narrowing;
  warn(reason: string, column?: string): void;
}

/** The part of a file that a scan needs. */
export interface Narrowing {
  /** The only columns to put in the tables. */
  readonly columns: ReadonlySet<string>;
  /** Whether the reader may overwrite a table once the next is asked for. */
  readonly isLent?: boolean;
  /** Asked of each row group, some time before it is read. */
  admits(summaryOf: (column: string) => Summary | undefined): boolean;
  /** Told where in the file the next table starts, after row groups that were not admitted. */
  skipTo(row: number): void;
}

/** What is known of the values of a column in some rows, without reading them. */
export type Summary =
  | { readonly only: Scalar }
  | {
      /** Every value but null and NaN lies within these. They need not be values that the column has. */
      readonly bounds: readonly [low: Scalar, high: Scalar] | undefined;
      readonly mayBeNull: boolean;
      readonly mayBeNaN: boolean;
    };

export function isWanted({ narrowing }: Reading, column: string): boolean {
  return narrowing?.columns.has(column) ?? true;
}

/** A file format, as every reader and the command use it. */
export interface Format<Options extends ReadOptions = ReadOptions> {
  /** The options that it takes beyond those of every reader. */
  readonly requirements: Readonly<Record<string, Requirement>>;
  /**
   * The rows in tables of at most `batchRows`, and always at least one table: so exactly one for Infinity.
   * What does not fit the schema goes to `reading.problems`, and reading carries on, since tables are thrown
   * away once there is a problem. It throws only when the rest of the file cannot be read.
   */
  tables(reading: Reading<Options>, batchRows: number): AsyncIterable<Table>;
}

/** Opens `source`. The caller closes `input`. */
export async function startReading<Options extends ReadOptions>(
  source: Source,
  options: Options,
  fields: Fields | undefined,
): Promise<Reading<Options>> {
  if (fields !== undefined && options.columns !== undefined) {
    throw new SchemaError("give either schema or columns: a schema already says which columns to read");
  }
  checkOptions(options.limits ?? {}, LIMIT_REQUIREMENTS);
  const changed = Object.entries(options.limits ?? {}).filter(([, limit]) => limit !== undefined);
  const limits = { ...DEFAULT_LIMITS, ...Object.fromEntries(changed) };
  options.signal?.throwIfAborted();
  const input = new Input(await open(source), options, limits);
  const file = input.name;
  const ledger = (options as BadRowOptions).onBadRow && new Ledger();
  function warn(reason: string, column?: string): void {
    const message = escapeControls(placeOf({ file, column }) + reason);
    if (options.onWarning === undefined) console.warn(`typeframe: ${message}`);
    else options.onWarning({ message, file, column });
  }
  return {
    input,
    options,
    fields,
    limits,
    problems: new Problems(file, ledger !== undefined),
    ledger,
    names: [],
    extraFields: new Set(),
    warn,
  };
}

import { LimitError } from "../core/errors.js";

/** Bounds on what a reader accepts. Passing one gives a `LimitError`. */
export interface Limits {
  /** The most bytes in one CSV field or JSON value. The default is 16 MiB. */
  maxFieldBytes: number;
  /** The most columns, counting the fields of structs. The default is 50,000. */
  maxColumns: number;
  /** How deep objects, arrays and structs may nest. The default is 100. */
  maxDepth: number;
  /** The most bytes that compressed input may expand to. The default is 2 GiB. */
  maxDecompressedBytes: number;
  /** The most cells that JSON records may make if they have keys for under 1% of them. The default is 10 million. */
  maxSparseCells?: number;
}

export const DEFAULT_LIMITS: Readonly<Required<Limits>> = {
  maxFieldBytes: 16 * 2 ** 20,
  maxColumns: 50_000,
  maxDepth: 100,
  maxDecompressedBytes: 2 * 2 ** 30,
  maxSparseCells: 10_000_000,
};

const EXCESSES: Record<keyof Limits, string> = {
  maxFieldBytes: "a field is longer than {} bytes",
  maxColumns: "there are more than {} columns",
  maxDepth: "values nest more than {} deep",
  maxDecompressedBytes: "the data expands to more than {} bytes",
  maxSparseCells: "there are more than {} cells, nearly all null",
};

/** The error for a limit that was passed. `place` is the start of the message, from `placeOf`. */
export function limitError<Name extends keyof Limits>(
  limits: Record<Name, number>,
  name: Name,
  place: string,
  hint = "",
): LimitError {
  const excess = EXCESSES[name].replace("{}", limits[name].toLocaleString("en-US"));
  return new LimitError(`${place}${excess}${hint}; to allow that, raise limits.${name}`);
}

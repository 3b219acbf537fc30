import type { Column } from "../../columns/column.js";
import type { BaseDtype, NamedDtype, Primitive } from "../../core/dtype.js";
import type { Scalar } from "../../core/scalar.js";
import { convertEach } from "./convert.js";

/** What is asked of a decoded column. */
export interface Request {
  readonly dtype: BaseDtype;
  /** Whether to drop what is finer than a microsecond. */
  readonly truncates: boolean;
  /** Told of each stored value that cannot be read. Its row becomes null. */
  refuse(row: number, value: unknown, reason: string): void;
}

/** Turns stored values into those of some dtype. It need not be the one that is asked for. */
export type Interpret = (stored: Column, request: Request) => Column;

/** How one kind of content is read: as a dtype of its own, or only where a schema names one. */
export type Meaning =
  | { readonly dtype: NamedDtype; readonly interpret: Interpret }
  | { readonly dtype: undefined; readonly advice: string; readonly interpret: Interpret };

/** Checks and converts stored values one at a time. */
export function oneByOne<Stored>(
  dtype: Primitive,
  convert: (stored: Stored, request: Request) => Scalar | undefined,
  explain: (stored: Stored, request: Request) => [value: unknown, reason: string],
): Interpret {
  return (stored, request) =>
    convertEach(
      stored,
      dtype,
      (scalar: Stored) => convert(scalar, request),
      (row, scalar) => request.refuse(row, ...explain(scalar as Stored, request)),
    );
}

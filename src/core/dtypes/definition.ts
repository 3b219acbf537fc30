import type { Bounds } from "../bounds.js";
import type { Scalar } from "../scalar.js";
import type { Recipe } from "./recipe.js";
import type { BaseDtype, CompositeDtype, Dtype } from "./shapes.js";

/** How a column holds its values. Each has a module in `src/columns`. */
export type Storage = "int" | "float" | "bool" | "text" | "struct" | "list";

/** Turns a user's value into a scalar, or gives undefined when it does not fit the dtype. */
export type ScalarParser = (value: unknown) => Scalar | undefined;

/** Turns a scalar into the value that a user gets, or into a `Failure` where none is exact. */
export type ScalarConverter = (scalar: never) => unknown;

/** Which JavaScript values come out, where there is a choice. */
export interface OutputForms {
  /** "either" is a number where that is exact, and otherwise a bigint. */
  readonly int64: "number" | "bigint" | "either";
  readonly date: "Date" | "text";
  readonly datetime: "Date" | "text";
  readonly duration: "number" | "text";
  readonly decimal: "text" | "number";
}

/**
 * All that one kind of dtype does. Each function is given the dtype, which holds the kind's parameters.
 * A kind that holds other dtypes is also given the same function for those. None is shown a null.
 */
export interface KindDefinition<D extends BaseDtype = BaseDtype> {
  readonly storage: Storage;
  /** What the stored integers lie within, or null where none are stored. */
  bounds(dtype: D): Bounds | null;
  /** How values come in. */
  parser(dtype: D, inner: (dtype: Dtype) => Recipe<ScalarParser>): Recipe<ScalarParser>;
  /** What `{ coerce: true }` makes of a value: one that the parser takes where nothing is lost, or else the same. */
  coerce(value: unknown, dtype: D, inner: (value: unknown, dtype: Dtype) => unknown): unknown;
  /** Why a value is likely not to fit, as the end of a sentence, or nothing. */
  hint(value: unknown, dtype: D): string;
  /** How values go out, or null where they go as they are held. */
  converter(
    dtype: D,
    forms: OutputForms,
    inner: (dtype: Dtype) => Recipe<ScalarConverter> | null,
  ): Recipe<ScalarConverter> | null;
  /** A value as Polars shows it, neither shortened nor escaped. */
  format(scalar: never, dtype: D, inner: (scalar: Scalar, dtype: Dtype) => string): string;
  /** The dtype as the head of a printed table shows it. */
  heading(dtype: D, inner: (dtype: Dtype) => string): string;
}

/** What a kind adds whose dtypes are objects. */
export interface CompositeDefinition<D extends CompositeDtype = CompositeDtype> extends KindDefinition<D> {
  /** Whether two dtypes have the same parameters. */
  isSame(a: D, b: D, inner: (a: Dtype, b: Dtype) => boolean): boolean;
  /** The parameters, as messages list them. */
  parameters(dtype: D, inner: (dtype: Dtype) => string): string[];
}

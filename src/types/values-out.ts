import type { Accept, Offer } from "./accept.js";
import type { NameIn, Optional } from "./known.js";
import type { NamesToCheck } from "./options.js";
import type { UnknownColumn } from "./resolve.js";
import type { ColumnsOf, OutputOptions, RowOf, Value } from "./values.js";
import type { HasDtypes, Seen } from "./verbs.js";

type Place<S, Name> = [
  row: number,
  name: Accept<Name, UnknownColumn<S, NamesToCheck<S, Name>>>,
  options?: OutputOptions | undefined,
];

/** The ways by which a frame's values come out. */
export interface ValuesOut {
  /** The rows as new plain objects. */
  toRows<Self extends HasDtypes, const Given extends Optional<OutputOptions>>(
    this: Self,
    ...options: Offer<Given, Optional<OutputOptions>>
  ): RowOf<Self["dtypes"], Given[0]>[];
  /** The columns as new plain arrays. */
  toColumns<Self extends HasDtypes, const Given extends Optional<OutputOptions>>(
    this: Self,
    ...options: Offer<Given, Optional<OutputOptions>>
  ): ColumnsOf<Self["dtypes"], Given[0]>;
  /** The rows, for `JSON.stringify`. It writes as text what a JSON number would lose, and `fromRows` reads that back. */
  toJSON<Self extends HasDtypes>(this: Self): RowOf<Self["dtypes"]>[];
  /** The rows one at a time, as a `for` loop over the frame gives them, with a choice of forms. */
  iterRows<Self extends HasDtypes, const Given extends Optional<OutputOptions>>(
    this: Self,
    ...options: Offer<Given, Optional<OutputOptions>>
  ): IterableIterator<RowOf<Self["dtypes"], Given[0]>>;
  /** One row as a new plain object. A negative index counts from the end, and one past either end is an error. */
  row<Self extends HasDtypes, const Given extends Optional<OutputOptions>>(
    this: Self,
    index: number,
    ...options: Offer<Given, Optional<OutputOptions>>
  ): RowOf<Self["dtypes"], Given[0]>;
  /** One column as a new plain array. */
  getColumn<Self extends HasDtypes, S, Name extends NameIn<S>, const Given extends Optional<OutputOptions>>(
    this: Seen<Self, S>,
    name: Accept<Name, UnknownColumn<S, NamesToCheck<S, Name>>>,
    ...options: Offer<Given, Optional<OutputOptions>>
  ): ValueIn<S, Name, Given[0]>[];
  /**
   * The value in one row and column or, with neither, the only value of a frame of one row and one column.
   *
   * @example
   * df.select(col("net").sum()).item();
   * df.item(0, "name");
   */
  item<
    Self extends HasDtypes,
    S,
    const Given extends Optional<OutputOptions> | readonly [number, NameIn<S>, OutputOptions?],
  >(
    this: Seen<Self, S>,
    ...placeAndOptions: Offer<
      Given,
      Given extends readonly [number, infer Name, ...unknown[]] ? Place<S, Name> : Optional<OutputOptions>
    >
  ): Given extends readonly [number, infer Name, ...unknown[]]
    ? ValueIn<S, Name, Third<Given>>
    : ValueIn<S, keyof S, Given[0]>;
}

type Third<Given extends readonly unknown[]> = Given[2];
type ValueIn<S, Name, F> = Name extends keyof S ? Value<S[Name], F> : unknown;

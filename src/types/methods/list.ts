import type { AnyExpr } from "../call.js";
import type { AtIndex, Binary, Detailed, Unary, WithBody } from "../signatures.js";
import type { ValueOrder } from "./column.js";
import type { JoinTextOptions } from "./text.js";

export interface ListMethods<out T> extends AnyExpr<T> {
  /** How many items there are, nulls included. */
  readonly len: Unary<"list.len">;
  /** The item at a position from 0, or null past the end. A negative position counts from the end. */
  readonly get: AtIndex<"list.get">;
  /** The first item, or null for an empty list. */
  readonly first: Unary<"list.first">;
  /** The last item, or null for an empty list. */
  readonly last: Unary<"list.last">;
  /** `length` items from `offset`, or all the rest. A negative offset counts from the end. */
  readonly slice: Unary<"list.slice", [offset: number, length?: number]>;
  /** The first `n` items, 10 by default. */
  readonly head: Unary<"list.head", [n?: number]>;
  /** The last `n` items, 10 by default. */
  readonly tail: Unary<"list.tail", [n?: number]>;
  /** Whether any item equals this value. Null finds a null item. */
  readonly contains: Binary<"list.contains">;
  /** The total of the items, skipping nulls. */
  readonly sum: Unary<"list.sum">;
  /** The mean of the items, skipping nulls. */
  readonly mean: Unary<"list.mean">;
  /** The median of the items, skipping nulls. */
  readonly median: Unary<"list.median">;
  /** The standard deviation of the items. */
  readonly std: Unary<"list.std", [ddof?: number]>;
  /** The variance of the items. */
  readonly var: Unary<"list.var", [ddof?: number]>;
  /** The least item, skipping nulls. */
  readonly min: Unary<"list.min">;
  /** The greatest item, skipping nulls. */
  readonly max: Unary<"list.max">;
  /** The position of the first least item. */
  readonly argMin: Unary<"list.argMin">;
  /** The position of the first greatest item. */
  readonly argMax: Unary<"list.argMax">;
  /** How many distinct items there are. Null counts as one. */
  readonly nUnique: Unary<"list.nUnique">;
  /** Whether any item is true. */
  readonly any: Unary<"list.any">;
  /** Whether every item is true, skipping nulls. */
  readonly all: Unary<"list.all">;
  /** The items in order. */
  readonly sort: Unary<"list.sort", [options?: ValueOrder]>;
  /** The items from last to first. */
  readonly reverse: Unary<"list.reverse">;
  /** The distinct items, in order of first appearance. */
  readonly unique: Unary<"list.unique", [options?: { readonly maintainOrder?: boolean | undefined }]>;
  /** The items that are not null. */
  readonly dropNulls: Unary<"list.dropNulls">;
  /** The items of a list of texts, as one text. */
  readonly join: Detailed<"list.join", [separator?: string, options?: JoinTextOptions]>;
  /** A list of what an expression over `element()` gives for the items. Its aggregates and windows see one list at a time. */
  readonly eval: WithBody<"list.eval">;
  /** The items for which a condition over `element()` is true. */
  readonly filter: WithBody<"list.filter">;
}

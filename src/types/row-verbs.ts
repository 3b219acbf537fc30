import type { AnyExpr } from "./call.js";
import type { Outputs } from "./inputs.js";
import type { List, NameIn } from "./known.js";
import type { AcceptOptions } from "./options.js";
import type { HasDtypes, Mode, Next, Seen } from "./verbs.js";

export interface SampleOptions {
  /** The share of the rows to take, in place of their number. */
  readonly fraction?: number | undefined;
  /** Lets a row be drawn more than once. */
  readonly withReplacement?: boolean | undefined;
  /** Gives the rows in a random order, rather than the frame's. */
  readonly shuffle?: boolean | undefined;
  /** An integer that makes the draw the same every time. */
  readonly seed?: number | undefined;
}

type Key<S> = NameIn<S> | AnyExpr;

export interface TopOptions<S> {
  /** The names or expressions to rank the rows by. */
  readonly by: Key<S> | List<Key<S>>;
  /** Turns the ranking round. One flag for all keys, or one for each. */
  readonly reverse?: boolean | readonly boolean[] | undefined;
}

type AcceptTop<S, Given extends { readonly by: unknown }> = AcceptOptions<
  Given,
  TopOptions<S>,
  { by: Outputs<S, "sort", [Given["by"]]>; reverse: never }
>;

/** The verbs that choose or reorder rows, and leave the columns as they are. */
export interface RowVerbs<M extends Mode> {
  /** The rows from last to first. */
  reverse<Self extends HasDtypes>(this: Self): Next<M, Self["dtypes"]>;

  /**
   * `n` rows at random, 1 by default, or a fraction of them.
   *
   * @example
   * df.sample(100, { seed: 7 });
   * df.sample({ fraction: 0.1 });
   */
  sample<Self extends HasDtypes>(
    this: Self,
    n?: number | SampleOptions,
    options?: SampleOptions,
  ): Next<M, Self["dtypes"]>;

  /**
   * The `k` rows with the greatest keys, from the greatest down. Nulls come last, and ties keep their order.
   *
   * @example
   * df.topK(3, { by: "total" });
   */
  topK<Self extends HasDtypes, S, const Given extends TopOptions<S>>(
    this: Seen<Self, S>,
    k: number,
    options: AcceptTop<S, Given>,
  ): Next<M, Self["dtypes"]>;

  /** The `k` rows with the least keys, from the least up. Nulls come last, and ties keep their order. */
  bottomK<Self extends HasDtypes, S, const Given extends TopOptions<S>>(
    this: Seen<Self, S>,
    k: number,
    options: AcceptTop<S, Given>,
  ): Next<M, Self["dtypes"]>;
}

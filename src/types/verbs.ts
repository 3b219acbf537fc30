import type { Dtypes } from "../core/dtype.js";
import type { Accept, Offer } from "./accept.js";
import type { AsyncFrame } from "./async-frame.js";
import type { ColumnVerbs } from "./column-verbs.js";
import type { AcceptConcat, Concat, ConcatArguments, WithData } from "./concat.js";
import type { Frame, LazyFrame, Query } from "./frame.js";
import type { AsSchema } from "./from-pairs.js";
import type {
  AcceptInputs,
  Aggregating,
  GroupKey,
  HasSelector,
  Input,
  OutputPairs,
  Outputs,
  Verb,
} from "./inputs.js";
import type { Join, JoinOptions, JoinProblem, JoinProblems } from "./join.js";
import type { IsUnion, Names, OneName, Optional, PossibleNames } from "./known.js";
import type { AcceptNames, AcceptOptions, NamesIn } from "./options.js";
import type { AcceptSort, AcceptUnique, SortArguments, UniqueArguments } from "./ordering.js";
import type { AcceptUnpivot, Unpivot, UnpivotOptions } from "./reshape.js";
import type { UnknownColumn } from "./resolve.js";
import type { RowVerbs } from "./row-verbs.js";
import type { TimeVerbs } from "./time-verbs.js";
import type {
  Describe,
  DescribeProblem,
  Drop,
  DropGiven,
  DropNulls,
  NamesMeant,
  Rename,
  RenameProblems,
  Selected,
  Unnest,
  UnnestGiven,
  UnnestProblem,
  WithColumns,
} from "./transforms.js";
import type { MakePair, Pair } from "./typed.js";

/** What a verb gives: an eager frame, a lazy one, one that is not in memory, or a query over `In`. */
export type Mode = "eager" | "lazy" | "async" | { readonly input: Dtypes };

export type Next<M extends Mode, S extends Dtypes> = M extends { readonly input: infer In extends Dtypes }
  ? Query<In, S>
  : M extends "lazy"
    ? LazyFrame<S>
    : M extends "async"
      ? AsyncFrame<S>
      : Frame<S>;

export interface HasDtypes {
  readonly dtypes: Dtypes;
}

/**
 * The frame that a verb is called on, seen twice. `Self` gives the exact schema, for the result.
 * `S` is inferred through a mapped type, which resolves a helper's type parameter to its constraint:
 * arguments are checked against that, so helpers can be generic in the rest of the schema.
 */
export type Seen<Self, S> = Self & { readonly dtypes: { readonly [Name in keyof S]: S[Name] } };

/** Spreading a union of tuples gives one or another set of columns. */
type Pairs<S, V extends Verb, Given, Taken = never> =
  true extends IsUnion<Given> ? Pair : OutputPairs<Outputs<S, V, Given, Taken>>;

/** In a generic helper, a selector chooses from the caller's columns too. */
export type WithSelected<S, Given> = S extends unknown
  ? AsSchema<WithColumns<S, Pairs<S, "withColumns", Given>>>
  : never;

/** The verbs of frames, lazy frames and queries. Each gives the exact new schema. */
export interface Verbs<M extends Mode> extends RowVerbs<M>, ColumnVerbs<M>, TimeVerbs<M> {
  /**
   * A frame of only these columns. It takes names, expressions, arrays of them, an object whose keys
   * name the outputs, or a callback for any of those.
   *
   * @example
   * df.select("name", col("qty").mul(2).alias("twice"));
   * df.select(({ col }) => ({ twice: col("qty").mul(2) }));
   */
  select<Self extends HasDtypes, S, const Given extends readonly Input<S>[]>(
    this: Seen<Self, S>,
    ...inputs: AcceptInputs<S, "select", Given>
  ): Next<M, Selected<S, Pairs<S, "select", Given>>>;

  /**
   * Adds columns, or replaces those of the same name. It takes what `select` takes.
   *
   * @example
   * df.withColumns({ total: col("price").mul(col("qty")) });
   */
  withColumns<Self extends HasDtypes, S, const Given extends readonly Input<S>[]>(
    this: Seen<Self, S>,
    ...inputs: AcceptInputs<S, "withColumns", Given>
  ): Next<
    M,
    true extends HasSelector<Given>
      ? WithSelected<Self["dtypes"], Given>
      : WithColumns<Self["dtypes"], Pairs<S, "withColumns", Given>>
  >;

  /**
   * Keeps the rows where every condition is true. A null condition is false, and `undefined` is no condition.
   *
   * @example
   * df.filter(col("qty").gt(0));
   * df.filter(({ expr }) => expr("qty > 0 && region == 'EU'"));
   */
  filter<Self extends HasDtypes, S, const Given extends readonly Input<S, undefined>[]>(
    this: Seen<Self, S>,
    ...conditions: AcceptInputs<S, "filter", Given>
  ): Next<M, Self["dtypes"]>;

  /**
   * Orders the rows by names or expressions. Ties keep their order, and nulls come first.
   *
   * @example
   * df.sort("region", "price", { descending: [false, true], nullsLast: true });
   */
  sort<Self extends HasDtypes, S, const Given extends SortArguments<S>>(
    this: Seen<Self, S>,
    ...keysAndOptions: AcceptSort<S, Given>
  ): Next<M, Self["dtypes"]>;

  /**
   * Parts the rows by names or expressions, for `agg`. Groups come in order of first appearance,
   * and a null key forms one.
   *
   * @example
   * df.groupBy("region").agg({ total: col("price").sum(), orders: len() });
   */
  groupBy<Self extends HasDtypes, S, const Given extends readonly Input<S>[]>(
    this: Seen<Self, S>,
    ...keys: AcceptInputs<S, "groupBy", Given>
  ): Grouped<M, S, Pairs<S, "groupBy", Given>>;

  /** The first `n` rows, 5 by default. A negative `n` gives all but the last `-n`. */
  head<Self extends HasDtypes>(this: Self, n?: number): Next<M, Self["dtypes"]>;

  /** Another name for `head`. */
  limit<Self extends HasDtypes>(this: Self, n?: number): Next<M, Self["dtypes"]>;

  /** The last `n` rows, 5 by default. A negative `n` gives all but the first `-n`. */
  tail<Self extends HasDtypes>(this: Self, n?: number): Next<M, Self["dtypes"]>;

  /** `length` rows from `offset`, or all the rest. A negative offset counts from the end. */
  slice<Self extends HasDtypes>(this: Self, offset: number, length?: number): Next<M, Self["dtypes"]>;

  /** Leaves out these columns. */
  drop<Self extends HasDtypes, S, const Given extends readonly NamesIn<S>[]>(
    this: Seen<Self, S>,
    ...names: AcceptNames<S, Given>
  ): Next<
    M,
    true extends HasSelector<Given> ? DropGiven<Self["dtypes"], Given> : Drop<Self["dtypes"], Names<Given>>
  >;

  /**
   * Gives columns new names.
   *
   * @example
   * df.rename({ qty: "quantity" });
   */
  rename<
    Self extends HasDtypes,
    S,
    const Given extends { readonly [Name in keyof S]?: string } & Readonly<
      Record<string, string | undefined>
    >,
  >(
    this: Seen<Self, S>,
    newNames: AcceptOptions<Given, Given, RenameProblems<S, Given>>,
  ): Next<M, Rename<Self["dtypes"], Given>>;

  /**
   * Keeps one of each set of rows that are equal in these columns, or in all of them.
   *
   * @example
   * df.unique("customer", { keep: "last" });
   */
  unique<Self extends HasDtypes, S, const Given extends UniqueArguments<S>>(
    this: Seen<Self, S>,
    ...namesAndOptions: AcceptUnique<S, Given>
  ): Next<M, Self["dtypes"]>;

  /** Leaves out the rows with a null in these columns, or in any. Those columns lose their `?`. */
  dropNulls<Self extends HasDtypes, S, const Given extends readonly NamesIn<S>[]>(
    this: Seen<Self, S>,
    ...names: AcceptNames<S, Given>
  ): Next<M, DropNulls<Self["dtypes"], Given>>;

  /** Replaces each of these struct columns with its fields. */
  unnest<Self extends HasDtypes, S, const Given extends readonly NamesIn<S>[]>(
    this: Seen<Self, S>,
    ...names: AcceptUnnest<S, Given>
  ): Next<
    M,
    true extends HasSelector<Given>
      ? UnnestGiven<Self["dtypes"], Given>
      : Unnest<Self["dtypes"], Names<Given>>
  >;

  /**
   * Appends the rows of frames that have the same columns, in any order. Their dtypes are coerced as the
   * branches of a conditional are. A last argument `{ how }` fills in missing columns, or adds columns instead.
   *
   * @example
   * january.concat(february, { how: "diagonal" });
   */
  concat<Self extends HasDtypes, S, const Given extends ConcatArguments<M>>(
    this: Seen<Self, S>,
    ...others: AcceptConcat<M, Self, S, Given>
  ): Next<M, Concat<Self, S, Given>>;

  /**
   * Stacks columns into two: one of their names and one of their values.
   *
   * @example
   * df.unpivot({ index: "city", on: ["low", "high"] });
   */
  unpivot<Self extends HasDtypes, S, const Given extends Optional<UnpivotOptions<S>>>(
    this: Seen<Self, S>,
    ...options: Offer<Given, [options?: AcceptUnpivot<S, NonNullable<Given[0]>> | undefined]>
  ): Next<M, Unpivot<Self["dtypes"], Given[0]>>;

  /**
   * Pairs each row with the rows of another frame whose keys are equal. A null key matches nothing.
   * A side that may go unmatched turns nullable, and a right column whose name is taken gets `_right`.
   *
   * @example
   * orders.join(customers, { on: "customer", how: "left" });
   */
  join<
    Self extends HasDtypes,
    S,
    Other extends WithData<M>,
    Right,
    const Given extends JoinOptions<S, Right>,
  >(
    this: Seen<Self, S>,
    other: Seen<Other, Right>,
    options: AcceptOptions<
      Given,
      JoinOptions<S, Right>,
      JoinProblems<S, Right, Given>,
      JoinProblem<S, Right, Given>
    >,
  ): Next<M, Join<Self["dtypes"], Other["dtypes"], Given>>;

  /** Each column's count, null count, mean, standard deviation, extremes and quartiles. */
  describe<Self extends HasDtypes, S>(
    this: Accept<Seen<Self, S>, DescribeProblem<S>>,
  ): Next<M, Describe<Self["dtypes"]>>;

  /** Calls `fn` with this frame and any further arguments, so that a helper fits in a chain. */
  pipe<Self, Arguments extends unknown[], Result = Next<M, Dtypes>>(
    this: Self,
    fn: (frame: NoInfer<Self>, ...args: Arguments) => Result,
    ...args: Arguments
  ): Result;
}

type ProblemOfUnnest<S, Part, Given> =
  UnknownColumn<S, PossibleNames<Part>> | UnnestProblem<S, NamesMeant<S, Part>, Names<Given, never, S>>;

type AcceptUnnest<S, Given extends readonly unknown[]> = Offer<
  Given,
  [ProblemOfUnnest<S, Given, Given>] extends [never]
    ? readonly NamesIn<S>[]
    : { [I in keyof Given]: Accept<Given[I], ProblemOfUnnest<S, Given[I], Given>> }
>;

type KeyNames<Keys extends Pair> = string extends Keys[0] ? never : Keys[0] | GroupKey<Keys[0]>;

/** Rows that are parted into windows. */
export interface Windowed<M extends Mode, S, Keys extends Pair, V extends Aggregating = "agg"> {
  /** One row for each group: its keys, then these aggregates. It takes what `select` takes. */
  agg<const Given extends readonly Input<S>[]>(
    ...aggregates: AcceptInputs<S, "agg", Given, KeyNames<Keys>>
  ): Next<M, Selected<S, Keys | Pairs<S, V, Given, KeyNames<Keys>>>>;
}

type CountName<Given extends readonly unknown[]> = Given[0] extends infer Name
  ? Name extends undefined
    ? "len"
    : Name
  : never;

/** Rows that are parted into groups. */
export interface Grouped<M extends Mode, S, Keys extends Pair> extends Windowed<M, S, Keys> {
  /** One row for each group: its keys, then its number of rows, in a column that is called `len` by default. */
  len<const Given extends [name?: string]>(
    ...name: Given
  ): Next<M, Selected<S, Keys | MakePair<OneName<CountName<Given>>, "u32">>>;
  /** The first `n` rows of each group, 5 by default. The keys come first, and each group's rows stay together. */
  head(n?: number): Next<M, WithColumns<Extract<S, Dtypes>, Keys>>;
  /** The last `n` rows of each group, 5 by default. The keys come first, and each group's rows stay together. */
  tail(n?: number): Next<M, WithColumns<Extract<S, Dtypes>, Keys>>;
}

import type { Closed } from "../core/span.js";
import type { INDEXES } from "../plan/verbs/time-verbs.js";
import type { Accept } from "./accept.js";
import type { WithData } from "./concat.js";
import type { BaseOf } from "./dtype.js";
import type { AsSchema, FromPairs } from "./from-pairs.js";
import type { SpanText } from "./intervals.js";
import type { AcceptJoinAsof, JoinAsof, JoinAsofOptions } from "./join-asof.js";
import type { IsAny, NameIn, Names, OneName, Option } from "./known.js";
import type { AcceptOptions, KindProblem, NamesIn, UnknownIn } from "./options.js";
import type { UnknownColumn } from "./resolve.js";
import type { Say } from "./say.js";
import type { NullablePairs } from "./transforms.js";
import type { MakePair, Pair } from "./typed.js";
import type { HasDtypes, Mode, Next, Seen, Windowed } from "./verbs.js";

interface Keyed<S> {
  /** The columns whose groups each get windows of their own. */
  readonly groupBy?: NamesIn<S> | undefined;
}

export interface DynamicOptions<S> extends Keyed<S> {
  /** How far apart the windows start, such as `"1d"` or `"1mo"`; along integers, such as `"10i"`. */
  readonly every: SpanText;
  /** How long each window is. The default is `every`, so that they neither overlap nor leave gaps. */
  readonly period?: SpanText | undefined;
  /** Moves every window's start. */
  readonly offset?: SpanText | undefined;
  /** Which ends belong to a window. The default is `"left"`. */
  readonly closed?: Closed | undefined;
  /** What the index column shows: the window's start, which is the default, its end, or its first row's value. */
  readonly label?: "left" | "right" | "datapoint" | undefined;
}

export interface RollingOptions<S> extends Keyed<S> {
  /** How far back from each row its window reaches, such as `"7d"`; along integers, such as `"3i"`. */
  readonly period: SpanText;
  /** Which ends belong to a window. The default is `"right"`. Without that end, a window may be empty. */
  readonly closed?: Closed | undefined;
}

export interface UpsampleOptions<S> extends Keyed<S> {
  /** How far apart the rows are to be, such as `"1d"`. */
  readonly every: SpanText;
}

/** The verbs that work along an index of dates, datetimes or integers. It need not be sorted, and must hold no null. */
export interface TimeVerbs<M extends Mode> {
  /**
   * Parts the rows into regular windows along the calendar of the index, for `agg`. A window with no row is left out.
   *
   * @example
   * df.groupByDynamic("at", { every: "1mo", groupBy: "region" }).agg({ total: col("net").sum() });
   */
  groupByDynamic<Self extends HasDtypes, S, Index extends NameIn<S>, const Given extends DynamicOptions<S>>(
    this: Seen<Self, S>,
    index: Accept<Index, IndexProblem<S, Index, "groupByDynamic">>,
    options: AcceptIndexed<S, Index, Given, DynamicOptions<S>>,
  ): Windowed<M, S, KeyPairs<S, Given> | IndexPair<S, Index, "i64">>;

  /**
   * Gives each row a window that ends at its index, for `agg`.
   *
   * @example
   * df.rolling("day", { period: "7d" }).agg({ week: col("net").sum() });
   */
  rolling<Self extends HasDtypes, S, Index extends NameIn<S>, const Given extends RollingOptions<S>>(
    this: Seen<Self, S>,
    index: Accept<Index, IndexProblem<S, Index, "rolling">>,
    options: AcceptIndexed<S, Index, Given, RollingOptions<S>>,
  ): Windowed<
    M,
    S,
    KeyPairs<S, Given> | IndexPair<S, Index, "u32">,
    AggregatingOver<Option<Given, "closed", "right">>
  >;

  /**
   * Adds a row of nulls wherever the index skips a step, from its least value to its greatest. No row is dropped.
   *
   * @example
   * df.upsample("day", { every: "1d" }).withColumns(col("price").forwardFill());
   */
  upsample<Self extends HasDtypes, S, Index extends NameIn<S>, const Given extends UpsampleOptions<S>>(
    this: Seen<Self, S>,
    index: Accept<Index, IndexProblem<S, Index, "upsample">>,
    options: AcceptIndexed<S, Index, Given, UpsampleOptions<S>>,
  ): Next<M, Upsample<Self["dtypes"], Index, Given>>;

  /**
   * Pairs each row with the row of another frame whose key is nearest: by default the last one that is not later.
   * Neither frame need be sorted. The other's columns are null where there is none.
   *
   * @example
   * trades.joinAsof(quotes, { on: "at", by: "symbol", tolerance: "5s" });
   */
  joinAsof<
    Self extends HasDtypes,
    S,
    Other extends WithData<M>,
    Right,
    const Given extends JoinAsofOptions<S, Right>,
  >(
    this: Seen<Self, S>,
    other: Seen<Other, Right>,
    options: AcceptJoinAsof<S, Right, Given>,
  ): Next<M, JoinAsof<Self["dtypes"], Other["dtypes"], Given>>;
}

/** The twin of `checkIndex`. */
type IndexProblem<S, Index, Verb extends string> =
  IsAny<Index> extends true
    ? never
    : UnknownColumn<S, Index> | KindProblem<S, Index, (typeof INDEXES)[number], Verb>;

type KeyNames<S, Given> = Names<Option<Given, "groupBy", []>, never, S>;

type AcceptIndexed<S, Index, Given, Offered> = AcceptOptions<
  Given,
  Offered,
  Record<Exclude<keyof Offered, "groupBy">, never> & {
    groupBy: UnknownIn<S, Given, "groupBy"> | AlsoKey<OneName<Index>, KeyNames<S, Given>>;
  }
>;

type AlsoKey<Index, Keys> = string extends Index | Keys
  ? never
  : Index extends Keys
    ? Say<"duplicateOutput", Index>
    : never;

type PairOf<S, Name> = Name extends keyof S ? AsPair<Name, S[Name]> : Pair;
type AsPair<Name, D> = Extract<MakePair<Name, D>, Pair>;
type KeyPairs<S, Given> = PairOf<S, KeyNames<S, Given>>;

/** @typeParam ForU32 what a u32 index becomes */
type IndexPair<S, Index, ForU32, Name = OneName<Index>> = Name extends keyof S
  ? AsPair<Name, BaseOf<S[Name]> extends infer Base ? (Base extends "u32" ? ForU32 : Base) : never>
  : Pair;

type AggregatingOver<Ends> = Ends extends "right" | "both" ? "agg" : "aggOrEmpty";

/** The twin of `checkUpsample`. */
type Upsample<S, Index, Given> = S extends unknown
  ? AsSchema<
      FromPairs<
        | KeyPairs<S, Given>
        | IndexPair<S, Index, "u32">
        | NullablePairs<S, Exclude<keyof S, Index | KeyNames<S, Given>>, true>
      >
    >
  : never;

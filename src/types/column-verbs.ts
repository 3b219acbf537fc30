import type { Dtype, Dtypes, ListDtype } from "../core/dtype.js";
import type { KindsIn } from "../core/dtypes/families.js";
import type { FILLED_BY } from "../dsl/each-column.js";
import type { OpName } from "../ops/table.js";
import type { Accept, Offer } from "./accept.js";
import type { AnyExpr, Call, Operand, OperandType } from "./call.js";
import type { DetailOf } from "./details.js";
import type { BaseOf, DtypeLabel, IsNullable, IsOpen, KindOf, NullableIf } from "./dtype.js";
import type { AsSchema, FromPairs, PairsWithout, Settled } from "./from-pairs.js";
import type { OutputPairs } from "./inputs.js";
import type { HasExactKeys, IsDynamic, Names, OneName, Option, Optional } from "./known.js";
import type { Literal, LiteralOf } from "./literal.js";
import type { AcceptOptions, NamesIn, NamesToCheck } from "./options.js";
import type { Resolve, UnknownColumn } from "./resolve.js";
import type { Problem, Say } from "./say.js";
import type { PrecisionOptions } from "./signatures.js";
import type { NamesMeant, WithColumns } from "./transforms.js";
import type { DtypeOf, Free, MakePair, Pair, Typed } from "./typed.js";
import type { HasDtypes, Mode, Next, Seen } from "./verbs.js";
import type { CommonDtype } from "./widen.js";

/** The verbs that change columns where they stand. */
export interface ColumnVerbs<M extends Mode> {
  /**
   * Casts these columns, or all of them to one dtype.
   *
   * @example
   * df.cast({ price: "decimal[2]", day: "date" });
   */
  cast<
    Self extends HasDtypes,
    S,
    const Given extends Dtype | ByColumn<S, Dtype>,
    const Options extends Optional<PrecisionOptions>,
  >(
    this: Seen<Self, S>,
    dtypes: AcceptEach<Given, CastResults<S, Given, Options[0]>>,
    ...options: Offer<Options, Optional<PrecisionOptions>>
  ): Next<M, Changed<Self["dtypes"], "cast", Given, Options[0]>>;

  /**
   * Fills nulls: in every column of the value's own sort, or in each named column with its value or expression.
   *
   * @example
   * df.fillNull(0);
   * df.fillNull({ note: "", paid: col("due") });
   */
  fillNull<Self extends HasDtypes, S, const Given extends NonNullable<Literal> | ByColumn<S, Operand>>(
    this: Seen<Self, S>,
    value: AcceptEach<Given, FillResults<S, Given>>,
  ): Next<M, Changed<Self["dtypes"], "fillNull", Given, undefined>>;

  /** One row, with the number of nulls in each column. */
  nullCount<Self extends HasDtypes>(this: Self): Next<M, NullCounts<Self["dtypes"]>>;

  /** Numbers the rows from `offset`, or from 0, in a new first column that is called `index` by default. */
  withRowIndex<Self extends HasDtypes, S, const Given extends [name?: string, offset?: number]>(
    this: Accept<Seen<Self, S>, IndexClash<S, IndexName<Given>>>,
    ...nameAndOffset: Given
  ): Next<M, WithColumns<Self["dtypes"], MakePair<IndexName<Given>, "u32">>>;

  /**
   * Gives each item of these lists a row of its own. An empty or null list gives no row, unless `keepEmpty` is set.
   *
   * @example
   * df.explode("tags");
   */
  explode<
    Self extends HasDtypes,
    S,
    const Given extends readonly [NamesIn<S>, ...(NamesIn<S> | ExplodeOptions)[]],
  >(
    this: Seen<Self, S>,
    ...namesAndOptions: AcceptExplode<S, Given>
  ): Next<M, Explode<Self["dtypes"], Given>>;
}

type ByColumn<S, Value> = { readonly [Name in keyof S]?: Value } & Readonly<Record<string, Value>>;

/** A result for each column: its new dtype in a pair, or a sentence. */
type ResultFor<Name, T> = [T] extends [Typed]
  ? T["length"] extends "own"
    ? Say<"changesLength", Name, "withColumns">
    : MakePair<Name, DtypeOf<T, "maybe">>
  : Problem<T>;

type Applied<S, Name, Op extends OpName, Others extends unknown[], Detail> = ResultFor<
  Name,
  Resolve<Call<Op, [Free<[["col", Name]]>, ...Others], Detail>, S>
>;

type CastResults<S, Given, Options> = [Given] extends [Dtype]
  ? { [Name in keyof S]: Applied<S, Name, "cast", [], DetailOf<"cast", [Given, Options]>> }
  : {
      [Name in keyof Given]: Applied<
        S,
        `${Name & (string | number)}`,
        "cast",
        [],
        DetailOf<"cast", [Given[Name], Options]>
      >;
    };

type FillResults<S, Given> = [Given] extends [Literal]
  ? { [Name in keyof S]: MakePair<Name, Filled<S[Name], LiteralOf<Given>>> }
  : {
      [Name in keyof Given]: Applied<
        S,
        `${Name & (string | number)}`,
        "fillNull",
        [OperandType<Given[Name]>],
        true
      >;
    };

/** The twin of `fillsOf`, for one value. */
type Filled<D, Value> = IsOpen<D> extends true ? D : FilledEach<D, Extract<Value, Typed>["dtype"]>;

type FilledEach<D, Sort> = D extends unknown
  ? Sort extends keyof typeof FILLED_BY
    ? [IsNullable<D>, KindOf<BaseOf<D>>] extends [true, KindsIn<(typeof FILLED_BY)[Sort][number]>]
      ? KindOf<BaseOf<D>> extends KindsIn<"number">
        ? CommonDtype<BaseOf<D>, Sort>
        : BaseOf<D>
      : D
    : never
  : never;

type AcceptEach<Given, Results> = [Given] extends [Literal | Dtype]
  ? Accept<Given, Results[keyof Results]>
  : AcceptOptions<Given, Given, Results>;

type Changed<S, Verb, Given, Options> = S extends unknown
  ? AsSchema<
      true extends
        | IsDynamic<S>
        | ([Given] extends [Literal | Dtype] ? false : HasExactKeys<Given> extends true ? false : true)
        ? Dtypes
        : WithResults<S, Verb extends "cast" ? CastResults<S, Given, Options> : FillResults<S, Given>>
    >
  : never;

type WithResults<S, Results> = Results[keyof Results] extends infer Each
  ? WithColumns<S, OutputPairs<Each>>
  : never;

type NullCounts<S> = S extends unknown ? Settled<FromPairs<MakePair<keyof S, "u32">>> : never;

type IndexName<Given extends readonly unknown[]> = OneName<
  Given[0] extends infer Name ? (Name extends undefined ? "index" : Name) : never
>;

type IndexClash<S, Name> = true extends IsDynamic<S> | (string extends Name ? true : false)
  ? never
  : Name extends keyof S
    ? Say<"duplicateOutput", Name>
    : never;

export interface ExplodeOptions {
  /** Gives an empty or null list one row, of null. */
  readonly keepEmpty?: boolean | undefined;
}

type SplitExplode<Given> = Given extends readonly [...infer First, infer Last]
  ? [Last] extends [string | AnyExpr | readonly unknown[]]
    ? [Given, false]
    : [First, Option<Last, "keepEmpty", false>]
  : [Given, false];

type ExplodeProblem<S, Name> = Name extends keyof S
  ? IsOpen<S[Name]> extends true
    ? never
    : S[Name] extends ListDtype
      ? never
      : Say<"cannotApply", "explode", DtypeLabel<S[Name]>>
  : never;

type ProblemOfExplode<S, Given> =
  UnknownColumn<S, NamesToCheck<S, Given>> | ExplodeProblem<S, NamesMeant<S, Given>>;

type AcceptExplode<S, Given extends readonly unknown[]> = Offer<
  Given,
  [ProblemOfExplode<S, SplitExplode<Given>[0]>] extends [never]
    ? readonly (NamesIn<S> | ExplodeOptions)[]
    : { [I in keyof Given]: Accept<Given[I], ProblemOfExplode<S, Given[I]>> }
>;

/** The twin of `checkExplode`. */
type Explode<S, Given> = S extends unknown
  ? AsSchema<Exploded<S, Names<SplitExplode<Given>[0], never, S>, SplitExplode<Given>[1]>>
  : never;

type Exploded<S, Name, KeepsEmpty> = string extends Name
  ? Dtypes
  : FromPairs<PairsWithout<S, Name> | ItemPairs<S, Name, KeepsEmpty>>;

type ItemPairs<S, Name, KeepsEmpty> = Name extends keyof S
  ? MakePair<Name, [S[Name]] extends [ListDtype<infer Item>] ? NullableIf<Item, KeepsEmpty> : Dtype>
  : Pair;

import type { Dtype, Dtypes } from "../core/dtype.js";
import type { PIVOT_AGGREGATES } from "../plan/verbs/reshape-verbs.js";
import type { Apply } from "./apply.js";
import type { Advised } from "./coerce.js";
import type { BaseOf, DtypeLabel, IsNullable, IsOpen, KindOf, NullableIf } from "./dtype.js";
import type { FromPairs, PairsWithout, Settled } from "./from-pairs.js";
import type { IsAny, IsDynamic, IsUnion, Names, OneName, Option } from "./known.js";
import type { AcceptOptions, NamesIn, UnknownIn } from "./options.js";
import type { Column } from "./resolve.js";
import type { Problem, Say } from "./say.js";
import type { NamesMeant } from "./transforms.js";
import type { MakePair, Typed } from "./typed.js";
import type { CommonDtype } from "./widen.js";

export interface UnpivotOptions<S> {
  /** The columns to stack. The default is every column that is not in `index`. */
  readonly on?: NamesIn<S> | undefined;
  /** The columns to repeat beside each value. */
  readonly index?: NamesIn<S> | undefined;
  /** The column that holds the stacked columns' names. The default is `"variable"`. */
  readonly variableName?: string | undefined;
  /** The column that holds their values. The default is `"value"`. */
  readonly valueName?: string | undefined;
}

type Index<S, Options> = Names<Option<Options, "index", []>, never, S>;
type VariableName<Options> = OneName<Option<Options, "variableName", "variable">>;
type ValueName<Options> = OneName<Option<Options, "valueName", "value">>;

type Stacked<S, Options> = [Option<Options, "on", null>] extends [null]
  ? string extends Index<S, Options>
    ? string
    : Exclude<keyof S, Index<S, Options>>
  : Names<Option<Options, "on", null>, never, S>;

/** Those of `Bases` that all the others widen to: one dtype, or none when they cannot meet. */
type Widest<Bases, Candidate = Bases> = Candidate extends unknown
  ? false extends (
      Bases extends unknown ? ([Candidate] extends [CommonDtype<Bases, Candidate>] ? true : false) : never
    )
    ? never
    : Candidate
  : never;

/** Whether any of the columns has a dtype that the compiler is not sure of. */
type HasUncertain<S, Name> = true extends (Name extends keyof S ? IsUnion<S[Name]> : true) ? true : false;

type ValueDtype<S, Name, D = S[Name & keyof S]> =
  HasUncertain<S, Name> extends true
    ? Dtype
    : NullableIf<Widest<BaseOf<D>>, true extends IsNullable<D> ? true : false>;

type OrOpen<D> = [D] extends [never] ? Dtype : D;

/** The twin of `checkUnpivot`'s schema. */
export type Unpivot<S, Options> = S extends unknown
  ? Settled<
      true extends IsDynamic<S> | IsUnion<Options> | (string extends Index<S, Options> ? true : false)
        ? Dtypes
        : FromPairs<
            | PairsWithout<S, Exclude<keyof S, Index<S, Options>>>
            | MakePair<VariableName<Options>, "str">
            | MakePair<ValueName<Options>, OrOpen<ValueDtype<S, Stacked<S, Options>>>>
          >
    >
  : never;

export type AcceptUnpivot<S, Options> = [Options] extends [never]
  ? never
  : AcceptOptions<Options, UnpivotOptions<S>, UnpivotProblems<S, Options>, UnpivotProblem<S, Options>>;

interface UnpivotProblems<S, Options> {
  on: UnknownIn<S, Options, "on">;
  index: UnknownIn<S, Options, "index">;
  variableName: never;
  valueName: never;
}

type Taken<Name, Others> = string extends Name | Others
  ? never
  : Name extends Others
    ? Say<"duplicateOutput", Name>
    : never;

/** With no options it is left to run time: that is what the editor sees while the first is being typed. */
type UnpivotProblem<S, Options> = [keyof Options] extends [never] ? never : StackProblem<S, Options>;

type StackProblem<S, Options, Name = Stacked<S, Options>> =
  | Taken<VariableName<Options>, Index<S, Options>>
  | Taken<ValueName<Options>, Index<S, Options> | VariableName<Options>>
  | ([Name] extends [never]
      ? Say<"needsColumns", "unpivot">
      : [ValueDtype<S, Name>] extends [never]
        ? CannotStack<S[Name & keyof S]>
        : never);

/** A union has no order, so this names each pair of dtypes that cannot meet, both ways round. */
type CannotStack<A, B = A> = A extends unknown
  ? B extends unknown
    ? [CommonDtype<BaseOf<A>, BaseOf<B>>] extends [never]
      ? Advised<
          Say<"cannotCombine", "unpivot", DtypeLabel<A>, DtypeLabel<B>>,
          ["unpivot", KindOf<BaseOf<A>>, KindOf<BaseOf<B>>]
        >
      : never
    : never
  : never;

type PivotAggregate = (typeof PIVOT_AGGREGATES)[number];

export interface PivotOptions<S> {
  /** The columns whose values become the new columns' names. */
  readonly on: NamesIn<S>;
  /** The columns that tell rows apart. The default is every column not in `on` or `values`. */
  readonly index?: NamesIn<S> | undefined;
  /** The columns that fill the cells. The default is every column not in `on` or `index`. */
  readonly values?: NamesIn<S> | undefined;
  /** Combines the rows that fall in one cell. Without it, two such rows are an error. */
  readonly aggregateFunction?: PivotAggregate | undefined;
}

export interface PivotProblems<S, Options> {
  on: UnknownIn<S, Options, "on">;
  index: UnknownIn<S, Options, "index">;
  values: UnknownIn<S, Options, "values">;
  aggregateFunction: IsAny<Options["aggregateFunction" & keyof Options]> extends true
    ? never
    : CellProblem<
        S,
        NamesMeant<S, Option<Options, "values", []>>,
        Option<Options, "aggregateFunction", "first">
      >;
}

type CellProblem<S, Name, Op> = Name extends keyof S
  ? IsOpen<S[Name]> extends true
    ? never
    : Problem<Apply<Op & PivotAggregate, [Extract<Column<S, Name>, Typed>], true>>
  : never;

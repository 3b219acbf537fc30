import type { Dtype } from "../core/dtype.js";
import type { Offer, Refuse } from "./accept.js";
import type { AnyExpr, InputType } from "./call.js";
import type { SameDtype } from "./dtype.js";
import type { BoundFormula } from "./formula/formula.js";
import type { BoundCol } from "./functions.js";
import type {
  Anything,
  HasExactKeys,
  IsAny,
  IsDynamic,
  IsLiteral,
  IsUnion,
  List,
  OneName,
  OtherString,
} from "./known.js";
import type { Constant } from "./literal.js";
import type { Resolve, UnknownColumn } from "./resolve.js";
import type { ChangesLength } from "./roles.js";
import type { Problem, Say } from "./say.js";
import type { ForColumn, NamesFor } from "./selectors/expand.js";
import type { DtypeOf, LabelOf, MakePair, Many, Pair, Typed } from "./typed.js";

/** What a verb's callback is given: `col` and `expr`, bound to the columns at that step. */
export interface Scope<out S> {
  /** A column, checked on the spot, with its name completed in the editor. */
  readonly col: BoundCol<S>;
  /** A formula, checked on the spot, with column names completed in the editor. */
  readonly expr: BoundFormula<S>;
}

// `""`, `0` and `0n` keep a callback's values literal. A boolean passes only to be refused in our own words.
type Item =
  | AnyExpr
  | ""
  | OtherString
  | 0
  | 0n
  | (number & Record<never, never>)
  | (bigint & Record<never, never>)
  | Date
  | boolean
  | null;
type Items<Off> = Item | Off | List<Item | Off> | { readonly [name: string]: Item | undefined };

/** One argument of a verb: a name or an expression, an array or an object of them, or a callback for any of those. */
export type Input<S, Off = never> = Items<Off> | ((scope: Scope<S>) => Items<Off>);

/**
 * What the editor completes from, once the arguments are known to be right, and so it takes anything. A string or a
 * `Date` in this union would have its members listed as the keys of an object.
 */
export type Offered<S, Keys = ColumnsAsKeys<S>> = Nested<S> | Keys | ((scope: Scope<S>) => Nested<S> | Keys);
type Nested<S> = NameOrOther<S> | readonly NameOrOther<S>[] | { readonly [name: string]: NameOrOther<S> };
type NameOrOther<S> = (keyof S & string) | Anything;

/** With no key to offer, an editor lists every global name. */
type ColumnsAsKeys<S> = { readonly [Name in keyof S]?: NameOrOther<S> };

export type Verb = "select" | "withColumns" | "filter" | "sort" | "groupBy" | Aggregating;

/** "aggOrEmpty" is over windows that may hold no row. */
export type Aggregating = "agg" | "aggOrEmpty";

/**
 * The twin of `inputNodes` and the checks in `expression-verbs.ts`: the `[name, dtype]` pairs that
 * the arguments give, or a sentence. `Taken` holds the names that are in use already.
 */
export type Outputs<S, V extends Verb, Given, Taken = never, Pairs = never> = Given extends readonly [
  infer First,
  ...infer Rest,
]
  ? OutputsOf<S, V, First, Taken> extends infer Next
    ? [Next] extends [[infer Name, unknown]]
      ? Outputs<S, V, Rest, Taken | Claimed<V, Name>, Pairs | Next>
      : Problem<Next>
    : never
  : Given extends readonly []
    ? Pairs
    : Pairs | (IsUnread<Given> extends true ? Pair : OfUnknownLength<S, V, Given[number & keyof Given]>);

/** Mapping names to expressions gives an array whose type does not say which of them it holds. */
type OfUnknownLength<S, V extends Verb, Item> = [V, IsMapped<S, Item>] extends [
  "select" | "withColumns" | "groupBy" | Aggregating,
  true,
]
  ? Mapped<S, V, Extract<Resolve<InputType<Item>, S>, Typed>> | Problem<OutputsOf<S, V, Item, never>>
  : Uncertain<OutputsOf<S, V, Item, never>>;

type IsMapped<S, Item> = [IsAny<Item>, IsDynamic<S>, IsUnion<Item>, Item] extends [
  false,
  false,
  false,
  AnyExpr,
]
  ? HasSeveralNames<Extract<Resolve<InputType<Item>, S>, Typed>["name"]>
  : false;

type HasSeveralNames<Name> = [Name] extends [never]
  ? false
  : [IsLiteral<Name>, IsUnion<Name>] extends [true, true]
    ? true
    : false;

/** Which columns there are does not matter where each keeps its name and its dtype. */
type Mapped<S, V, T extends Typed, D = DtypeOf<T, "maybe">> = [
  V,
  T["name"],
  IsUnion<D>,
  SameDtype<S[T["name"] & keyof S], D>,
] extends ["withColumns", keyof S, false, true]
  ? MakePair<T["name"], D>
  : Say<"mappedNames">;

/**
 * Whether `Given` is still its constraint. The compiler tries a verb with that before it has read the
 * arguments; the attempt must pass, and must not cost a look at every column.
 */
export type IsUnread<Given> = (() => never)[] extends Given ? true : false;

/** Only these verbs make columns of their arguments, so only they need distinct names. */
type Claimed<V, Name> = V extends "filter" | "sort" ? never : string extends Name ? never : Name;

/** Keeps the problems, but no longer says which columns there are. */
type Uncertain<Result> = Problem<Result> | Pair;

type OutputsOf<S, V extends Verb, Given, Taken> =
  IsAny<Given> extends true
    ? Pair
    : [Given] extends [Single | OffIn<V>]
      ? OutputsFor<S, V, Switched<Given>, Taken>
      : true extends IsUnion<Given>
        ? Uncertain<Given extends unknown ? OutputsOf<S, V, Given, never> : never>
        : Given extends (scope: never) => infer Returned
          ? OutputsOf<S, V, Returned, Taken>
          : Given extends readonly unknown[]
            ? Outputs<S, V, Given, Taken>
            : HasExactKeys<Given> extends true
              ? NamedOutputs<S, V, Given, keyof Given, Taken>
              : Uncertain<NamedOutputs<S, V, Given, keyof Given, never>>;

/** A condition can be switched off. */
export type OffIn<V> = V extends "filter" ? undefined : never;
type Switched<Given> = Given extends undefined ? Constant<"bool"> : InputType<Given>;

/** Marks a key of `groupBy` among the names that are taken, since selectors pass over those. */
export type GroupKey<Name> = Name extends unknown ? { readonly key: Name } : never;
type KeysAmong<Taken> = Taken extends { key: infer Name } ? Name : never;

type OutputsFor<S, V extends Verb, T, Taken, Alias = never> = [T] extends [Many<infer Choice>]
  ? OutputsForEach<S, V, T, Taken, Alias, NamesFor<S, Choice, KeysAmong<Taken>>>
  : Output<V, Resolve<T, S>, Taken, Alias>;

type OutputsForEach<S, V extends Verb, T, Taken, Alias, Chosen> = Chosen extends [infer Key]
  ? string extends Key
    ? Pair
    : Distinct<V, Key, OutputForColumn<S, V, T, Taken, Alias, Key & keyof S & string>>
  : Chosen;

type OutputForColumn<S, V extends Verb, T, Taken, Alias, Key extends keyof S & string> = Key extends unknown
  ? Output<V, ForColumn<T, S, Key>, Taken, Alias>
  : never;

/** Several columns must not all come to one name, as an alias would make them. */
type Distinct<V, Key, Result, Name = Claimed<V, Extract<Result, Pair>[0]>> = [
  IsUnion<Key>,
  IsUnion<Name>,
] extends [true, false]
  ? [Name | Problem<Result>] extends [never]
    ? Result
    : [Problem<Result>] extends [never]
      ? Say<"duplicateOutput", Name>
      : Result
  : Result;

/** Whether any of a verb's arguments has a selector, and so depends on every column of the frame. */
export type HasSelector<Given> =
  IsAny<Given> extends true
    ? false
    : Given extends AnyExpr<Many>
      ? true
      : Given extends Single | undefined
        ? false
        : Given extends (scope: never) => infer Returned
          ? HasSelector<Returned>
          : HasSelector<Given extends readonly (infer Item)[] ? Item : Given[keyof Given]>;

export type Single = AnyExpr | string | number | bigint | Date | boolean | null;

type NamedOutputs<S, V extends Verb, Given, Key extends keyof Given, Taken> = Key extends string | number
  ? [V, Key, Given[Key]] extends ["groupBy", "maintainOrder", boolean]
    ? never
    : [MeantAsValue<S, V, `${Key}`, Given[Key]>] extends [never]
      ? OutputsFor<S, V, MemberType<Given, Key>, Taken, `${Key}`>
      : MeantAsValue<S, V, `${Key}`, Given[Key]>
  : never;

/** The twin of `refuseValue`. */
type MeantAsValue<S, V, Key, Value> = Value extends string
  ? [UnknownColumn<S, Value>] extends [never]
    ? never
    : V extends "filter"
      ? Say<"filterByObject", Key>
      : Say<"unknownOrText", Value, Value>
  : [V, IsAny<Value>, Value] extends ["filter", false, number]
    ? Say<"filterByObject", Key>
    : never;

/** An optional member may be absent, but no member may be `undefined`. */
type MemberType<Given, Key extends keyof Given> = undefined extends Given[Key]
  ? | InputType<Exclude<Given[Key], undefined>>
    | (Given extends Record<Key, unknown> ? UnlessAny<Given[Key], Say<"notAnExpression">> : never)
  : InputType<Given[Key]>;

type UnlessAny<Given, Sentence> = IsAny<Given> extends true ? never : Sentence;

type Output<V extends Verb, T, Taken, Alias = never> = [T] extends [Typed]
  ? NamedOutput<V, T, Taken, OneName<[Alias] extends [never] ? T["name"] : Alias>>
  : Problem<T>;

type NamedOutput<V extends Verb, T extends Typed, Taken, Name> = [Misuse<V, T, Name>] extends [never]
  ? Name extends Taken
    ? Say<"duplicateOutput", Name>
    : MakePair<Name, V extends "select" | "aggOrEmpty" ? DtypeOf<T> : DtypeOf<T, "maybe">>
  : Misuse<V, T, Name>;

type Misuse<V extends Verb, T extends Typed, Name> = T extends unknown
  ? T["dtype"] extends "null"
    ? Say<"untypedNull">
    : V extends "select"
      ? never
      : V extends Aggregating
        ? T["length"] extends "rows" | "own"
          ? Say<"needsAggregate", Name>
          : never
        : T["length"] extends "own"
          ? ChangesLength<{ length: "own"; name: Name }, V>
          : V extends "filter"
            ? T["dtype"] extends "bool" | "unknown"
              ? never
              : Say<"notACondition", LabelOf<T>>
            : never
  : never;

/** The pairs of a verb's outputs. After a mistake no column is known, so that it is reported once. */
export type OutputPairs<Result> = [Result] extends [[string, Dtype]] ? Result : Pair;

/** A verb's parameters: the arguments' own types, or `Bad` in the place of the first mistake. */
export type AcceptInputs<S, V extends Verb, Given extends readonly unknown[], Taken = never> = Offer<
  Given,
  JudgeInputs<S, V, Given, Taken>
>;

type JudgeInputs<S, V extends Verb, Given, Taken> =
  IsUnread<Given> extends true
    ? Given
    : [V, Given] extends ["groupBy", readonly []]
      ? [Refuse<Say<"needsColumns", V>>]
      : [Problem<Outputs<S, V, Given, Taken>>] extends [never]
        ? readonly Offered<S>[]
        : BlameEach<S, V, Given, Taken, []>;

export type BlameEach<S, V extends Verb, Given, Taken, Fine extends unknown[]> = Given extends readonly [
  infer First,
  ...infer Rest,
]
  ? [OutputsOf<S, V, First, Taken>] extends [[infer Name, unknown]]
    ? BlameEach<S, V, Rest, Taken | Claimed<V, Name>, [...Fine, First]>
    : [...Fine, Blame<S, V, First, Taken>, ...Rest]
  : [...Fine, ...Refuse<Outputs<S, V, Given, Taken>>[]];

/** Keeps the argument's shape, so that the compiler points inside it at the very expression. */
type Blame<S, V extends Verb, Given, Taken> = [Given] extends [Single | undefined]
  ? Refuse<OutputsOf<S, V, Given, Taken>>
  : [Given] extends [(scope: never) => infer Returned]
    ? (scope: never) => Blame<S, V, Returned, Taken>
    : [Given] extends [readonly unknown[]]
      ? Readonly<BlameEach<S, V, Given, Taken, []>>
      : {
          [Key in keyof Given as [KeyProblem<S, V, Given, Key, Taken>] extends [never] ? never : Key]: Refuse<
            KeyProblem<S, V, Given, Key, Taken>
          >;
        };

type KeyProblem<S, V extends Verb, Given, Key extends keyof Given, Taken> = Problem<
  NamedOutputs<S, V, Given, Key, Taken>
>;

import type { Dtype } from "../core/dtype.js";
import type { Offer, Refuse } from "./accept.js";
import type { Holder, InputType } from "./call.js";
import type { BoundFormula } from "./formula/formula.js";
import type { BoundCol } from "./functions.js";
import type { HasExactKeys, IsAny, IsUnion, List, NameIn, OneName } from "./known.js";
import type { Resolve } from "./resolve.js";
import type { ChangesLength } from "./roles.js";
import type { Problem, Say } from "./say.js";
import type { DtypeOf, LabelOf, MakePair, Pair, Typed } from "./typed.js";

/** What a verb's callback is given: `col` and `expr`, bound to the columns at that step. */
export interface Scope<out S> {
  /** A column, checked on the spot, with its name completed in the editor. */
  readonly col: BoundCol<S>;
  /** A formula, checked on the spot, with column names completed in the editor. */
  readonly expr: BoundFormula<S>;
}

// `0` and `0n` keep a callback's numbers literal. A boolean passes only to be refused in our own words.
type Item<S> =
  | Holder
  | NameIn<S>
  | 0
  | 0n
  | (number & Record<never, never>)
  | (bigint & Record<never, never>)
  | Date
  | boolean
  | null;
type Items<S> = Item<S> | List<Item<S>> | { readonly [name: string]: Item<S> | undefined };

/** One argument of a verb: a name or an expression, an array or an object of them, or a callback for any of those. */
export type Input<S> = Items<S> | ((scope: Scope<S>) => Items<S>);

export type Verb = "select" | "withColumns" | "filter" | "sort" | "groupBy" | "agg";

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
    : | Pairs
      | (IsUnread<Given> extends true
          ? Pair
          : Uncertain<OutputsOf<S, V, Given[number & keyof Given], never>>);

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
    : [Given] extends [Single]
      ? Output<V, Resolve<InputType<Given>, S>, Taken>
      : true extends IsUnion<Given>
        ? Uncertain<Given extends unknown ? OutputsOf<S, V, Given, never> : never>
        : Given extends (scope: never) => infer Returned
          ? OutputsOf<S, V, Returned, Taken>
          : Given extends readonly unknown[]
            ? Outputs<S, V, Given, Taken>
            : HasExactKeys<Given> extends true
              ? NamedOutputs<S, V, Given, keyof Given, Taken>
              : Uncertain<NamedOutputs<S, V, Given, keyof Given, never>>;

type Single = Holder | string | number | bigint | Date | boolean | null;

type NamedOutputs<S, V extends Verb, Given, Key extends keyof Given, Taken> = Key extends string | number
  ? [V, Key, Given[Key]] extends ["groupBy", "maintainOrder", boolean]
    ? never
    : Output<V, Resolve<MemberType<Given, Key>, S>, Taken, `${Key}`>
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
    : MakePair<Name, V extends "select" ? DtypeOf<T> : DtypeOf<T, "maybe">>
  : Misuse<V, T, Name>;

type Misuse<V extends Verb, T extends Typed, Name> = T extends unknown
  ? T["dtype"] extends "null"
    ? Say<"untypedNull">
    : V extends "select"
      ? never
      : V extends "agg"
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
        ? readonly Input<S>[]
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
type Blame<S, V extends Verb, Given, Taken> = [Given] extends [Single]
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

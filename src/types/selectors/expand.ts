import type { EnumDtype } from "../../core/dtype.js";
import type { OpName, RuleOf } from "../../ops/table.js";
import type { Apply } from "../apply.js";
import type { SameDtype } from "../dtype.js";
import type { PairsWithout } from "../from-pairs.js";
import type { AnyOne, IsDynamic, IsUnion } from "../known.js";
import type { Resolve, UnknownColumn } from "../resolve.js";
import type { LayoutOf } from "../rules.js";
import type { Problem, Say } from "../say.js";
import type { Declared, Many, Renamed, Typed, Unknown } from "../typed.js";
import type { ChosenNames, NamesMentioned } from "./choice.js";

/** The twins of `plan/expand.ts`. */

/** While a program runs for one column, the schema has that column under this key. */
interface Bound<Name, D, Needs> {
  readonly "\0each": [Name, D, Needs];
}

/** The column that the step `["each"]` stands for. */
export type EachColumn<S> =
  IsDynamic<S> extends true
    ? Unknown
    : S extends Bound<infer Name, infer D, infer Needs>
      ? Declared<D, "rows", Name, Needs>
      : Say<"straySelector">;

/**
 * A program runs once for each dtype rather than for each column, under this name, which the true one then
 * replaces. It has both letter cases, so that it shows what `toLowerCase` and `toUpperCase` did.
 */
type StandIn = "\0aA";

type WithTrueName<Name, Key extends string> = Name extends `${infer Before}${StandIn}${infer After}`
  ? `${Before}${Key}${After}`
  : Name extends `${infer Before}${Lowercase<StandIn>}${infer After}`
    ? `${Before}${Lowercase<Key>}${After}`
    : Name extends `${infer Before}${Uppercase<StandIn>}${infer After}`
      ? `${Before}${Uppercase<Key>}${After}`
      : Name;

/** What `T` gives for the column `Key`. A sentence, or a struct's fields, may hold the name, and then need the true one. */
export type ForColumn<
  T,
  S,
  Key extends keyof S & string,
  Result = Resolve<T, S & Bound<StandIn, S[Key], never>>,
> = [Result] extends [Typed<string | EnumDtype>]
  ? Renamed<Result, WithTrueName<Result["name"], Key>>
  : InColumn<Resolve<T, S & Bound<Key, S[Key], never>>, Key>;

type InColumn<Result, Key> = Result extends string ? Say<"inColumn", Key, Result> : Result;

/** The names that the selectors of an expression choose, in a tuple, or a sentence. */
export type NamesFor<S, Choice, Hidden = never, Each = EachChoice<S, Choice, Hidden>> = [
  UnknownColumn<S, NamesMentioned<Choice>>,
] extends [never]
  ? true extends IsUnion<Each>
    ? string extends ChosenNames<S, Choice, Hidden>
      ? [string]
      : Say<"twoSelectors">
    : Each
  : UnknownColumn<S, NamesMentioned<Choice>>;

type EachChoice<S, Choice, Hidden> = Choice extends unknown ? Box<ChosenNames<S, Choice, Hidden>> : never;

/** Made at once, so that two boxes of the same names are one type. */
type Box<Value> = [Value] extends [unknown] ? [Value] : never;

/** Applies an operation to its `Single` operands, and to one for each column that a selector among `Spread` chooses. */
export type ApplySpread<
  Op extends OpName,
  Single,
  Spread,
  Detail,
  S,
  Done extends unknown[] = [],
> = Single extends [infer First]
  ? ApplySpread<Op, [], Spread, Detail, S, [Resolve<First, S>]>
  : Spread extends readonly [infer Next, ...infer Rest]
    ? ApplySpread<Op, [], Rest, Detail, S, [...Done, ...Members<Op, Next, S>]>
    : Done extends Typed[]
      ? Done["length"] extends (LayoutOf<Op> extends "keyed" ? 1 : 0)
        ? Say<"noneChosen", Op>
        : Apply<Op, Done, Detail>
      : Problem<Done[number]>;

type Members<Op extends OpName, T, S> = [T] extends [Many<infer Choice>]
  ? NamesFor<S, Choice> extends [infer Key]
    ? string extends Key
      ? [Unknown]
      : RuleOf<Op> extends { keepsNames: true }
        ? EachNamed<T, S, Key & keyof S & string, FirstName<Choice>>
        : EachDtype<
            T,
            S,
            DtypeBoxes<S, Key & keyof S>,
            FirstName<Choice>,
            PairsWithout<S, Exclude<keyof S, Key>>
          >
    : [NamesFor<S, Choice>]
  : [Resolve<T, S>];

/** A type does not record the order of a frame's columns, so only names that were given have a first. */
type FirstName<Choice> = Choice extends readonly [
  "names",
  readonly [infer First extends string, ...unknown[]],
]
  ? First
  : string;

type DtypeBoxes<S, Key extends keyof S> = Key extends unknown ? Box<S[Key]> : never;

/** Columns of one dtype make no difference to a fold's result, so one stands for them all. */
type EachDtype<T, S, Boxes, Name, Needs, Done extends unknown[] = [], One = AnyOne<Boxes>> = [Boxes] extends [
  never,
]
  ? Done
  : EachDtype<
      T,
      S,
      Without<Boxes, One>,
      Name,
      Needs,
      [...Done, Resolve<T, S & Bound<Name, (One & [unknown])[0], Needs>>]
    >;

type Without<Boxes, One> = Boxes extends unknown
  ? SameDtype<Boxes, One> extends true
    ? never
    : Boxes
  : never;

type EachNamed<T, S, Key extends keyof S & string, First, Done extends unknown[] = []> = [Key] extends [never]
  ? Done
  : (First extends Key ? First : AnyOne<Key>) extends infer One extends keyof S & string
    ? EachNamed<T, S, Exclude<Key, One>, string, [...Done, Resolve<T, S & Bound<One, S[One], [One, S[One]]>>]>
    : never;

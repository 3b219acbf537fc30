import type { Kinds, KindsIn } from "../../core/dtypes/families.js";
import type { PARAMETERISED_KINDS } from "../../plan/selector.js";
import type { BaseOf, KindOf } from "../dtype.js";
import type { IsDynamic, IsUnion, Names, PossibleNames } from "../known.js";

/** The twin of `chosenNames`: a union of names, or `string` where the compiler cannot tell which. */
export type ChosenNames<S, Choice, Hidden = never> =
  IsDynamic<S> extends true
    ? string
    : Choice extends readonly [infer By, ...unknown[]]
      ? Choices<S, Choice, Exclude<keyof S, Hidden>, Hidden>[By & keyof Choices<S, Choice, never, never>]
      : string;

/** Each choice is a tuple: how it chooses, and then by what. */
interface Choices<S, Choice extends readonly unknown[], Key extends keyof S, Hidden> {
  all: Key;
  names: Names<Choice[1]>;
  kinds: Where<S, Key, ["kinds", Choice[1]]>;
  dtypes: IsCertain<Choice[1]> extends true ? Where<S, Key, ["dtypes", ItemOf<Choice[1]>]> : string;
  start: Matching<Key, Names<Choice[1]>, `${Names<Choice[1]>}${string}`>;
  end: Matching<Key, Names<Choice[1]>, `${string}${Names<Choice[1]>}`>;
  part: Matching<Key, Names<Choice[1]>, `${string}${Names<Choice[1]>}${string}`>;
  pattern: string;
  union: ChosenNames<S, Choice[1], Hidden> | AllChosen<S, Choice[2], Hidden>;
  intersect: Combined<ChosenNames<S, Choice[1], Hidden>, AllChosen<S, Choice[2], Hidden>, true>;
  exclude: Combined<ChosenNames<S, Choice[1], Hidden>, AllChosen<S, Choice[2], Hidden>, false>;
}

type ItemOf<List> = List extends readonly (infer Item)[] ? Item : never;
type Matching<Key, Texts, Pattern> = string extends Texts ? string : Extract<Key, Pattern>;

type Combined<Left, Right, Keeps> = string extends Left | Right
  ? string
  : Keeps extends true
    ? Extract<Left, Right>
    : Exclude<Left, Right>;

/** Whether a tuple's length is known, and none of its items is a union. */
type IsCertain<List> = List extends readonly [infer First, ...infer Rest]
  ? true extends IsUnion<First>
    ? false
    : IsCertain<Rest>
  : List extends readonly []
    ? true
    : false;

/** What a tuple of choices picks together. */
type AllChosen<S, List, Hidden> =
  IsCertain<List> extends true ? ChosenNames<S, ItemOf<List>, Hidden> : string;

type Where<S, Key extends keyof S, Test> = Key extends unknown
  ? Verdicts<Key>[`${Passes<S[Key], Test>}`]
  : never;

/** A column whose dtype may or may not pass makes the names uncertain. */
interface Verdicts<Key> {
  true: Key;
  false: never;
  perhaps: string;
}

type Passes<D, Test, Flag = Fits<BaseOf<D>, Test>> = boolean extends Flag ? "perhaps" : Flag & boolean;

type Fits<Base, Test> = Base extends unknown
  ? Test extends ["kinds", infer Wanted extends Kinds]
    ? KindOf<Base> extends KindsIn<Wanted>
      ? true
      : false
    : Test extends [unknown, infer Wanted]
      ? KindOf<Base> extends Extract<Wanted, (typeof PARAMETERISED_KINDS)[number]>
        ? true
        : Base extends BaseOf<Wanted>
          ? true
          : false
      : never
  : never;

/** The names that a choice spells out, each of which must be a column. */
export type NamesMentioned<Choice> = Choice extends readonly ["names", infer Given]
  ? PossibleNames<Given>
  : Choice extends readonly [unknown, infer Left, infer Right]
    ? NamesMentioned<Left> | NamesMentioned<ItemOf<Right>>
    : never;

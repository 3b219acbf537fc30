import type { Dtypes } from "../core/dtype.js";
import type { Chooses } from "./call.js";
import type { ChosenNames, NamesMentioned } from "./selectors/choice.js";

/** What the compiler can and cannot see of a value. */

export type IsAny<T> = 0 extends 1 & T ? true : false;

export type IsUnion<T, Whole = T> = T extends unknown ? ([Whole] extends [T] ? false : true) : never;

/** Whether every member of `Name` is a literal, rather than `string` or a pattern. */
export type IsLiteral<Name> = string extends Name
  ? false
  : Record<never, never> extends Record<Name & string, 0>
    ? false
    : true;

/** A member of a TypeScript enum as its text, which is what a key or an option is compared with. */
export type Plain<Value> = Value extends string ? `${Value}` : Value;

/** An object with its numeric and enum keys as text. */
export type TextKeys<T> = { -readonly [Key in keyof T as `${Key & (string | number)}`]: T[Key] };

/** `Name` when the compiler knows which one name it is, and otherwise `string`. */
export type OneName<Name> = [IsUnion<Name>, IsLiteral<Name>] extends [false, true]
  ? Plain<Name & string>
  : string;

/** Whether a schema's names come from data. */
export type IsDynamic<S> = string extends keyof S ? true : false;

/** Whether an object's keys are exactly those of its type: none is optional, and it is no union. */
export type HasExactKeys<T> = [IsUnion<T>, IsDynamic<T>, T] extends [false, false, Required<T>]
  ? true
  : false;

/** It takes all that `unknown` does. It can be told from that, and does not swallow the members of a union. */
export type Anything = NonNullable<unknown> | null | undefined;

/** Any string, without swallowing the literals beside it that the editor offers as completions. */
export type OtherString = string & Record<never, never>;

/** A column of `S` for completion. Other strings pass, so that our own sentence can refuse them. */
export type NameIn<S> = (keyof S & string) | OtherString;

/** An array that is inferred as a tuple. */
export type List<Item> = readonly [] | readonly Item[];

/** The names in a name, a selector on `S`, or tuples of those; `string` when it is not certain which they are. */
export type Names<Given, Found = never, S = Dtypes> =
  IsAny<Given> extends true
    ? string
    : [Given] extends [string]
      ? OneName<Given>
      : true extends IsUnion<Given>
        ? string
        : Given extends readonly [infer First, ...infer Rest]
          ? Names<Rest, Found | Names<First, never, S>, S>
          : Given extends readonly []
            ? Found
            : Given extends Chooses<infer Choice>
              ? ChosenNames<S, Choice>
              : string;

/** Every name that may be written in `Given`, certain or not. */
export type PossibleNames<Given> =
  IsAny<Given> extends true
    ? string
    : Given extends readonly (infer Item)[]
      ? PossibleNames<Item>
      : Given extends Chooses<infer Choice>
        ? NamesMentioned<Choice>
        : Given extends string
          ? Plain<Given>
          : never;

/** The value of an option, with `Fallback` for when it may be absent. */
export type Option<Options, Key extends string, Fallback> = Options extends unknown
  ? Key extends keyof Options
    ? Plain<Exclude<Options[Key], undefined>> | (undefined extends Options[Key] ? Fallback : never)
    : Fallback
  : never;

/**
 * An optional last argument, as a rest parameter. From a plain optional parameter the compiler infers
 * a type without its `undefined`, and the argument would seem sure to be there.
 */
export type Optional<Value> = readonly [optional?: Value | undefined];

/** `||` for flags that may not be known. */
export type Either<A, B> = A extends true ? true : B;

/** One member of a union: inference from an intersection of functions reads only the last. */
export type AnyOne<Union> = (Union extends unknown ? (take: () => Union) => void : never) extends (
  take: infer All,
) => void
  ? All extends () => infer Last
    ? Last
    : never
  : never;

import type { Dtype } from "../core/dtype.js";
import type { OpName } from "../ops/table.js";
import type { Accept, Offer } from "./accept.js";
import type {
  AnyExpr,
  Call,
  ConditionType,
  InputType,
  Operand,
  OperandType,
  Recovered,
  TypeOf,
} from "./call.js";
import type { DetailOf } from "./details.js";
import type { Gives, Shown } from "./expr.js";
import type { DurationText } from "./intervals.js";
import type { IsAny, Option, Optional, OtherString } from "./known.js";
import type { AsWhole, Literal, LiteralOf } from "./literal.js";
import type { ProblemBy } from "./say.js";
import type { Typed } from "./typed.js";
import type { BaseValue, InputValue } from "./values.js";
import type { Operands } from "./variadic.js";

/**
 * The shapes of an expression's methods. Each has one signature, since overloads would bury our
 * sentence under "No overload matches this call". Each takes the expression as `this`, which keeps
 * `Expr` plainly covariant and lets a method with no argument be refused.
 */

type On<Op extends OpName, Self extends AnyExpr, Detail = true> = Call<Op, [TypeOf<Self>], Detail>;
type With<Op extends OpName, Self extends AnyExpr, Other> = Call<Op, [TypeOf<Self>, OperandType<Other>]>;

/** An operand, with the texts that the editor offers. It is the same for every method, so that `e[op](x)` can be called. */
type OperandFor<Self extends AnyExpr> = Exclude<Operand, string> | TextsFor<TypeOf<Self>> | OtherString;
type TextsFor<T> = [T] extends [{ readonly dtype: infer Base }] ? TextsOf<Base> : never;
type TextsOf<Base> = Base extends { readonly values: readonly (infer Value extends string)[] }
  ? Value
  : Base extends "duration"
    ? DurationText
    : never;

export type Unary<Op extends OpName, Parameters extends unknown[] = []> = <Self extends AnyExpr>(
  this: Accept<Self, On<Op, Self>>,
  ...parameters: Parameters
) => Gives<Op, On<Op, Self>>;

export type Binary<Op extends OpName> = <Self extends AnyExpr, Other extends OperandFor<Self>>(
  this: Self,
  other: Accept<Other, With<Op, Self, Other>>,
) => Gives<Op, With<Op, Self, Other>>;

type Between<Op extends OpName, Self extends AnyExpr, Lower, Upper> = Call<
  Op,
  [TypeOf<Self>, OperandType<Lower>, OperandType<Upper>]
>;

export type Bounded<Op extends OpName, Parameters extends unknown[] = []> = <
  Self extends AnyExpr,
  Lower extends OperandFor<Self>,
  Upper extends OperandFor<Self>,
>(
  this: Self,
  lower: Accept<Lower, ProblemBy<With<Op, Self, Lower>, Between<Op, Self, Lower, Upper>>>,
  upper: Accept<Upper, Between<Op, Self, Lower, Upper>>,
  ...parameters: Parameters
) => Gives<Op, Between<Op, Self, Lower, Upper>>;

type ListItem<Self extends AnyExpr> = Exclude<Literal, string> | TextsFor<TypeOf<Self>> | OtherString;
type Listed<Self extends AnyExpr, Item> = On<
  "isIn",
  Self,
  IsAny<Item> extends true ? never : LiteralOf<Item>
>;

export type IsIn = <Self extends AnyExpr, Item extends ListItem<Self> = never>(
  this: Self,
  values: Accept<readonly Item[] | readonly ListItem<Self>[], Listed<Self, Item>>,
) => Shown<Recovered<Listed<Self, Item>>>;

type Filtered<Self extends AnyExpr, Given> = Call<"filter", [TypeOf<Self>, ConditionType<Given>]>;

export type Filter = <Self extends AnyExpr, Given extends Operand>(
  this: Self,
  condition: Accept<Given, Filtered<Self, Given>>,
) => Shown<Recovered<Filtered<Self, Given>>>;

type Key = AnyExpr | string;
type Keys<Options> = readonly [Key | readonly Key[] | Options, ...(Key | Options)[]];

/** The keys, and then those of the option `orderBy`. */
type AllKeys<Given> = Given extends readonly [...infer First, infer Last]
  ? [Last] extends [Key | readonly unknown[]]
    ? Given
    : [...First, ...OrderKeys<Option<Last, "orderBy", []>>]
  : Given;
type OrderKeys<Given> = [Given] extends [readonly unknown[]] ? Given : [Given];

export type Keyed<Op extends OpName, Options> = <Self extends AnyExpr, const Given extends Keys<Options>>(
  this: Accept<Self, On<Op, Self>>,
  ...keysAndOptions: Offer<Given, Keys<Options>>
) => Gives<Op, Operands<Op, AllKeys<Given>, [TypeOf<Self>], "names">>;

type Picked<Op extends OpName, Self extends AnyExpr, By> = Call<Op, [TypeOf<Self>, InputType<By>]>;

/** A second column, which a bare string names. */
export type ByColumn<Op extends OpName> = <Self extends AnyExpr, By extends Key>(
  this: Self,
  by: Accept<By, Picked<Op, Self, By>>,
) => Gives<Op, Picked<Op, Self, By>>;

export type AtIndex<Op extends OpName> = <Self extends AnyExpr, Index extends AnyExpr | number | bigint>(
  this: Self,
  index: Accept<Index, With<Op, Self, AsWhole<Index>>>,
) => Gives<Op, With<Op, Self, AsWhole<Index>>>;

/** A method whose plain arguments bear on its dtype, as `DetailOf` says. */
export type Detailed<Op extends OpName, Arguments extends unknown[]> = <
  Self extends AnyExpr,
  const Given extends Arguments,
>(
  this: Accept<Self, On<Op, Self, DetailOf<Op, Given>>>,
  ...parameters: Offer<Given, Arguments>
) => Gives<Op, On<Op, Self, DetailOf<Op, Given>>>;

export type WithBody<Op extends OpName> = <Self extends AnyExpr, Body extends AnyExpr>(
  this: Self,
  body: Accept<Body, On<Op, Self, DetailOf<Op, [Body]>>>,
) => Gives<Op, On<Op, Self, DetailOf<Op, [Body]>>>;

/** With `strict: false`, a value that cannot be converted becomes null instead of an error. */
export interface StrictOptions<Strict extends boolean = boolean> {
  readonly strict?: Strict | undefined;
}

export interface PrecisionOptions extends StrictOptions {
  /** For text with more than six digits of a second: an error, as by default, or the microsecond that it falls in. */
  readonly subMicroseconds?: "error" | "truncate" | undefined;
}

export type Cast = <
  Self extends AnyExpr,
  const Target extends Dtype,
  const Given extends Optional<PrecisionOptions>,
>(
  this: Self,
  dtype: Accept<Target, On<"cast", Self, Target>>,
  ...options: Offer<Given, Optional<PrecisionOptions>>
) => Shown<Recovered<On<"cast", Self, DetailOf<"cast", [Target, Given[0]]>>>>;

type ParseArguments<Options = StrictOptions> =
  [options?: Options] | [format: string | undefined, options?: Options];
export type Parse<Op extends OpName, Options extends StrictOptions = StrictOptions> = <
  Self extends AnyExpr,
  const Arguments extends ParseArguments<Options>,
>(
  this: Accept<Self, On<Op, Self>>,
  ...formatAndOptions: Arguments
) => Gives<Op, On<Op, Self, DetailOf<Op, Arguments>>>;

/** A free expression's values are not known yet, so its function states what it takes. */
type ValueIn<Self extends AnyExpr> = [TypeOf<Self>] extends [Typed<infer Base>] ? BaseValue<Base> : unknown;

export type MapValues = <Self extends AnyExpr, const Target extends Dtype, Takes = ValueIn<Self>>(
  this: Self,
  fn: (value: Takes) => NoInfer<InputValue<Target>>,
  dtype: Accept<Target, On<"map", Self, [Target, Takes]>>,
) => Shown<Recovered<On<"map", Self, [Target, Takes]>>>;

type FieldNames<Self extends AnyExpr> =
  TypeOf<Self> extends Typed<{ fields: infer Members }> ? keyof Members & string : never;

export type Field = <Self extends AnyExpr, Name extends FieldNames<Self> | OtherString>(
  this: Self,
  name: Accept<Name, On<"struct.field", Self, Name>>,
) => Shown<Recovered<On<"struct.field", Self, Name>>>;

export interface RankOptions {
  /** How ties are ranked. The default, `"average"`, gives f64; the others give u32. */
  readonly method?: "average" | "min" | "max" | "dense" | "ordinal" | undefined;
  readonly descending?: boolean | undefined;
}

export type Rank = <Self extends AnyExpr, const Given extends Optional<RankOptions>>(
  this: Accept<Self, On<"rank", Self, "f64">>,
  ...options: Offer<Given, Optional<RankOptions>>
) => Shown<Recovered<On<"rank", Self, DetailOf<"rank", Given>>>>;

export interface ValueCountsOptions {
  /** Puts the most frequent value first. */
  readonly sort?: boolean | undefined;
  /** The name of the second field. The default is `count`, or `proportion` with `normalize`. */
  readonly name?: string | undefined;
  /** Gives each value's share of the rows instead of its count. */
  readonly normalize?: boolean | undefined;
}

export type ValueCounts = <Self extends AnyExpr, const Given extends Optional<ValueCountsOptions>>(
  this: Accept<Self, On<"valueCounts", Self, DetailOf<"valueCounts", Given>>>,
  ...options: Offer<Given, Optional<ValueCountsOptions>>
) => Shown<Recovered<On<"valueCounts", Self, DetailOf<"valueCounts", Given>>>>;

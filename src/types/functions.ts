import type { Dtype } from "../core/dtype.js";
import type { OpName } from "../ops/table.js";
import type { ELEMENT } from "../plan/items.js";
import type { Accept, Offer, Refuse } from "./accept.js";
import type { Apply } from "./apply.js";
import type { Alias, AnyExpr, Call, InputType, Operand, Recovered } from "./call.js";
import type { DetailOf } from "./details.js";
import type { BaseOf, NullableIf } from "./dtype.js";
import type { Expr, Gives, Shown } from "./expr.js";
import type { AnyOne, HasExactKeys, IsAny, NameIn, Optional } from "./known.js";
import type { Literal, LiteralOf, Zeroness } from "./literal.js";
import type { Misspelt } from "./misspelt.js";
import type { Column, UnknownColumn } from "./resolve.js";
import type { Problem } from "./say.js";
import type { Selector } from "./selectors/selector.js";
import type { Declared, Free, Many, Unknown } from "./typed.js";
import type { InputValue } from "./values.js";
import type { AcceptOperands, OnlyStrings, Operands } from "./variadic.js";

/** Further names, or what `Array.map` passes after a name. */
type More<Name = string> = readonly Name[] | readonly [index: number, all: unknown];

/** One column, or a selector of several. */
type OneOrMore<One, Name, Rest> = Rest extends readonly [] | readonly [number, unknown]
  ? Shown<One>
  : Rest extends readonly [string, ...string[]]
    ? Selector<["names", [Name, ...Rest]]>
    : Expr;

export type FreeCol = <Name extends string, const Rest extends More = []>(
  name: Name,
  ...more: Rest
) => OneOrMore<Free<[["col", Name]]>, Name, Rest>;

/** The test for `any` also lets the compiler see that this type does not make a frame invariant. */
type BoundColumn<S, Name> = IsAny<Name> extends true ? Unknown : Column<S, Name>;
type NameProblem<S, Name> = IsAny<Name> extends true ? never : UnknownColumn<S, Name>;

/** A column of the schema `S`, checked on the spot. */
export interface BoundCol<out S> {
  <Name extends NameIn<S>, const Rest extends More<NameIn<S>> = []>(
    name: Accept<Name, NameProblem<S, Name>>,
    ...more: Offer<
      Rest,
      { [I in keyof Rest]: Rest[I] extends string ? Accept<NameIn<S>, NameProblem<S, Rest[I]>> : Rest[I] }
    >
  ): OneOrMore<Recovered<BoundColumn<S, Name>>, Name, Rest>;
}

type Pinned<Value, D> = Value extends null
  ? Declared<NullableIf<D, true>, "constant", "literal", never>
  : Declared<D, "constant", "literal", never, ConstantOf<Value, BaseOf<D>>>;

type ConstantOf<Value, Base> = Base extends "str"
  ? Value
  : [Base, Value] extends ["i64" | "u32", infer Whole extends number | bigint]
    ? Zeroness<`${Whole}`>
    : undefined;

type LitType<Value, D> =
  IsAny<Value> extends true
    ? Unknown
    : D extends undefined
      ? LiteralOf<Value>
      : Pinned<Value, D> | Misspelt<Value, BaseOf<D>>;

export type Lit = <
  const Value extends ([Given[0]] extends [undefined] ? Literal : InputValue<NonNullable<Given[0]>> | null),
  const Given extends Optional<Dtype>,
>(
  value: Accept<Value, LitType<Value, Given[0]>>,
  ...dtype: Offer<Given, Optional<Dtype>>
) => Shown<Recovered<LitType<Value, Given[0]>>>;

export type Len = () => Shown<Apply<"len", [], true>>;

type OperandList = readonly (Operand | readonly Operand[])[];

export type Fold<Op extends OpName> = <const Given extends OperandList>(
  ...operands: AcceptOperands<Op, Given>
) => Gives<Op, Operands<Op, Given, [], "literals">>;

export interface ConcatOptions {
  /** What goes between two values. The default is nothing. */
  readonly separator?: string | undefined;
  /** Leaves nulls out, instead of making the row null. */
  readonly ignoreNulls?: boolean | undefined;
}

type SplitOptions<Given extends readonly unknown[]> = Given extends readonly [...infer Parts, infer Last]
  ? Last extends Operand | readonly unknown[]
    ? [Given, false]
    : [Parts, DetailOf<"concatStr", [Last]>]
  : [Given, false];

type Concatenation<Given extends readonly unknown[]> = Operands<
  "concatStr",
  SplitOptions<Given>[0],
  [],
  "literals",
  SplitOptions<Given>[1]
>;

/** Blames the first argument, so that the sentence still leads the error. */
export type AcceptAll<Given extends readonly unknown[], Result> = Offer<
  Given,
  [Problem<Result>] extends [never] ? Given : [Refuse<Result>, ...unknown[]]
>;

export type ConcatStr = <const Given extends readonly (OperandList[number] | ConcatOptions)[]>(
  ...operandsAndOptions: AcceptAll<
    Given,
    Concatenation<Given> | OnlyStrings<"concatStr", SplitOptions<Given>[0]>
  >
) => Shown<Recovered<Concatenation<Given>>>;

type Member = AnyExpr | string;

type StructOf<Given, Members extends unknown[] = []> = Given extends readonly [infer First, ...infer Rest]
  ? [First] extends [Member]
    ? StructOf<Rest, [...Members, InputType<First>]>
    : [First] extends [readonly unknown[]]
      ? StructOf<[...First, ...Rest], Members>
      : HasExactKeys<First> extends true
        ? Unnamed<StructOf<Rest, [...Members, ...NamedMembers<First, keyof First>]>, Members>
        : Unknown
  : Given extends readonly []
    ? NamedAfter<Call<"struct", Members>, Members[0]>
    : Unknown;

/** A struct is named after its first field, and a type does not say which of an object's keys comes first. */
type Unnamed<T, Before> = Before extends [] ? Alias<T, string> : T;

/** Nor does it say which of a frame's columns does. */
type NamedAfter<T, First> =
  First extends Many<infer Choice> ? (Choice extends readonly ["names", unknown] ? T : Alias<T, string>) : T;

type NamedMembers<Source, Keys extends keyof Source, Key extends keyof Source = AnyOne<Keys> & Keys> = [
  Keys,
] extends [never]
  ? []
  : [
      ...NamedMembers<Source, Exclude<Keys, Key>>,
      Alias<InputType<Source[Key]>, `${Key & (string | number)}`>,
    ];

export type StructFunction = <
  const Given extends readonly (Member | readonly Member[] | Readonly<Record<string, Member>>)[],
>(
  ...fields: AcceptAll<Given, StructOf<Given>>
) => Shown<Recovered<StructOf<Given>>>;

export type ElementFunction = () => Shown<Free<[["col", typeof ELEMENT]]>>;

type Aggregated<Op extends OpName, Name, Rest> = Rest extends readonly []
  ? Call<Op, [Free<[["col", Name]]>]>
  : Call<Op, [Many<["names", Rest extends readonly unknown[] ? [Name, ...Rest] : never], [["each"]]>]>;

export type Shorthand<Op extends OpName> = <Name extends string, const Rest extends readonly string[] = []>(
  name: Name,
  ...more: Rest
) => Gives<Op, Aggregated<Op, Name, Rest>>;

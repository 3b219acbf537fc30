import type { OpName, RuleOf } from "../ops/table.js";
import type { Apply } from "./apply.js";
import type { IsAny } from "./known.js";
import type { Literal, LiteralOf } from "./literal.js";
import type { FirstColumn, NewName } from "./naming.js";
import type { LayoutOf } from "./rules.js";
import type { Problem, Say } from "./say.js";
import type { ExprType, Free, Many, Renamed, Typed, Unknown } from "./typed.js";

/** Holds what the compiler knows of an expression. No such property exists at run time. */
declare const known: unique symbol;

/** An expression, without its methods. Errors print this name. */
export interface AnyExpr<out T = ExprType> {
  readonly [known]: T;
}

/** Declaration files that were emitted against 0.1.0 use this name. */
export type Holder<T = ExprType> = AnyExpr<T>;

/** A selector, seen only as what it chooses. One that has become a computation is no longer this. */
export type Chooses<Choice = unknown> = AnyExpr<Many<Choice, [["each"]]>>;

/** Plain `Expr` may be anything, so it is left to the run-time checker. */
export type TypeOf<E extends AnyExpr> = Free extends E[typeof known] ? Unknown : E[typeof known];

/** What an expression takes as an argument: another expression, or a literal. */
export type Operand = AnyExpr | Literal;

/** The twin of `operandNode`. */
export type OperandType<Given> =
  IsAny<Given> extends true ? Unknown : Given extends AnyExpr ? TypeOf<Given> : LiteralOf<Given>;

/** The twin of `refuseBoolean`. */
export type ConditionType<Given> =
  IsAny<Given> extends true ? Unknown : Given extends boolean ? Say<"rawBoolean"> : OperandType<Given>;

/** The twin of `inputNode`. */
export type InputType<Given> =
  IsAny<Given> extends true ? Unknown : Given extends string ? Free<[["col", Given]]> : ConditionType<Given>;

/** The twin of `callNode`: applied at once when every operand is typed, and otherwise kept for later. */
export type Call<
  Op extends OpName,
  Operands extends readonly unknown[],
  Detail = true,
> = Operands extends readonly Typed[]
  ? Apply<Op, Operands, Detail>
  : [Problem<Operands[number]>] extends [never]
    ? [ChoiceIn<Operands[number]>] extends [never]
      ? Free<[...Concatenated<Operands>, ["call", Op, Operands["length"], Detail]]>
      : CallWithSelectors<Op, Operands, Detail>
    : Problem<Operands[number]>;

type ChoiceIn<T> = T extends Many<infer Choice> ? Choice : never;

/** The twin of `expandCall`. Operands that are spread stay whole, until it is known how many they are. */
type CallWithSelectors<Op extends OpName, Operands extends readonly unknown[], Detail> =
  RuleOf<Op> extends { spreads: true }
    ? Free<[["spread", Op, [], Operands, Detail]]>
    : [LayoutOf<Op>, Operands] extends ["keyed", readonly [infer Value, ...infer Keys]]
      ? WithSteps<Value, [["spread", Op, [Value], Keys, Detail]]>
      : Many<
          ChoiceIn<Operands[number]>,
          [...Concatenated<Operands>, ["call", Op, Operands["length"], Detail]]
        >;

/** A program that stands for as many columns as `T` does. */
type WithSteps<T, Steps> = [T] extends [Many<infer Choice>] ? Many<Choice, Steps> : Free<Steps>;

/** The twin of `renamed`. */
export type Retitled<T, How, Text> = How extends "keep"
  ? [T] extends [Many]
    ? WithSteps<T, [...StepsOf<T, "400">, ["keep", FirstColumn<T>]]>
    : Alias<T, FirstColumn<T>>
  : [T] extends [Typed]
    ? Renamed<T, NewName<T["name"], How, Text>>
    : [Problem<T>] extends [never]
      ? WithSteps<T, [...StepsOf<T, "400">, ["rename", How, Text]]>
      : Problem<T>;

/** The twin of `Expression.alias`. */
export type Alias<T, Name> = [T] extends [Typed]
  ? Renamed<T, Name>
  : [Problem<T>] extends [never]
    ? WithSteps<T, [...StepsOf<T, "400">, ["alias", Name]]>
    : Problem<T>;

type Concatenated<Operands, Steps extends unknown[] = []> = Operands extends readonly [infer T, ...infer Rest]
  ? Concatenated<Rest, [...Steps, ...StepsOf<T, Steps extends [] ? "400" : "32">]>
  : Steps;

/**
 * A program longer than `Longest` becomes one step of the next. That keeps each run within the
 * compiler's 1,000 turns, and a subtree that is used twice from doubling the list.
 */
type StepsOf<T, Longest> = [T] extends [Free<infer Steps extends unknown[]>]
  ? Longest extends keyof Steps
    ? [T]
    : Steps
  : [T];

/**
 * After a mistake has been reported, the chain goes on unchecked, so that it is reported once.
 * `infer` keeps the compiler from guessing a call's type arguments from where its result goes.
 */
export type Recovered<Result> = [Result] extends [infer Fine extends ExprType] ? Fine : Unknown;

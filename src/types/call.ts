import type { OpName } from "../ops/table.js";
import type { Apply } from "./apply.js";
import type { IsAny } from "./known.js";
import type { Literal, LiteralOf } from "./literal.js";
import type { Problem, Say } from "./say.js";
import type { ExprType, Free, Renamed, Typed, Unknown } from "./typed.js";

/** Holds what the compiler knows of an expression. No such property exists at run time. */
declare const known: unique symbol;

export interface Holder<out T = ExprType> {
  readonly [known]: T;
}

/** Plain `Expr` may be anything, so it is left to the run-time checker. */
export type TypeOf<E extends Holder> = Free extends E[typeof known] ? Unknown : E[typeof known];

/** What an expression takes as an argument: another expression, or a literal. */
export type Operand = Holder | Literal;

/** The twin of `operandNode`. */
export type OperandType<Given> =
  IsAny<Given> extends true ? Unknown : Given extends Holder ? TypeOf<Given> : LiteralOf<Given>;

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
    ? Free<[...Concatenated<Operands>, ["call", Op, Operands["length"], Detail]]>
    : Problem<Operands[number]>;

/** The twin of `Expression.alias`. */
export type Alias<T, Name> = [T] extends [Typed]
  ? Renamed<T, Name>
  : [Problem<T>] extends [never]
    ? Free<[...StepsOf<T, "400">, ["alias", Name]]>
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

import type { BaseDtype, Dtype } from "../core/dtype.js";
import type { Length, Nulls } from "../plan/checked.js";
import type { BaseOf, DtypeLabel, IsNullable, IsOpen, NullableIf } from "./dtype.js";

/**
 * What the compiler knows of an expression whose columns it has seen: the twin of `Checked`.
 * Where a dtype depends on a value that it cannot see, the expression has a union of these.
 */
export interface Typed<
  out Base = BaseDtype | "null" | "unknown",
  out N = Nulls,
  out L = Length,
  out Name = string,
  out Needs = Pair,
  out Constant = string | 0 | 1 | undefined,
> {
  /** "null" is a bare null; "unknown" is left to the run-time checker. */
  readonly dtype: Base;
  readonly nulls: N;
  readonly length: L;
  readonly name: Name;
  /** A union of the columns that it reads. */
  readonly needs: Needs;
  /** For a literal: its text, or 0 for zero and 1 for any other number. */
  readonly constant: Constant;
}

/**
 * An expression that waits for a schema, as a flat postfix program: the compiler gives up on a
 * nested tree at about 50 levels, but folds a list of hundreds.
 */
export interface Free<out Steps = readonly unknown[]> {
  readonly steps: Steps;
}

/** The twin of an expression with a selector in it: the program runs once for each column that `Choice` picks. */
export interface Many<out Choice = unknown, out Steps = readonly unknown[]> extends Free<Steps> {
  readonly choice: Choice;
}

export type ExprType = Typed | Free;

/** A column's name and dtype. */
export type Pair = MakePair<string, Dtype>;

// The compiler puts off a tuple or an interface whose arguments mention other aliases, and keeps all
// that it was made from. Chains of those grow "excessively deep". These two make theirs at once, and
// leave no alias name for users' declaration files to trip over.

export type MakePair<First, Second> = First extends unknown ? [First, Second] : never;

export type MakeTyped<Base, N, L, Name, Needs, Constant = undefined> = Base extends unknown
  ? Typed<Base, N, L, Name, Needs, Constant>
  : never;

export type Unknown<Name = string> = MakeTyped<"unknown", Nulls, Length, Name, Pair, undefined>;

export type NullsOfDtype<D> = NullsIf<IsNullable<D>>;
type NullsIf<Flag> = Flag extends true ? "maybe" : "never";

/** An expression of a declared dtype. */
export type Declared<D, L, Name, Needs, Constant = undefined> =
  IsOpen<D> extends true
    ? Unknown<Name>
    : D extends unknown
      ? MakeTyped<BaseOf<D>, NullsOfDtype<D>, L, Name, Needs, Constant>
      : never;

export type Renamed<T, Name> = T extends Typed
  ? MakeTyped<T["dtype"], T["nulls"], T["length"], Name, T["needs"], T["constant"]>
  : T;

/** The twin of `dtypeOf` and, when only "maybe" counts as null, of `dtypeOverRows`. */
export type DtypeOf<T extends Typed, CountsAsNull = "ifEmpty" | "maybe"> = T extends unknown
  ? "unknown" extends T["dtype"]
    ? Dtype
    : NullableIf<T["dtype"], IsAmong<T["nulls"], CountsAsNull>>
  : never;

type IsAmong<Member, Union> = Member extends Union ? true : false;

export type LabelOf<T extends Typed> = T["dtype"] extends "null"
  ? "null"
  : `${DtypeLabel<T["dtype"]>}${T["nulls"] extends "never" ? "" : "?"}`;

import type { OpName, RuleOf } from "../ops/table.js";
import type { Length } from "../plan/checked.js";
import type { Nullable } from "./dtype.js";
import type { Match } from "./match.js";
import type { ChangesLength, ValuesFirst } from "./roles.js";
import type { LayoutOf, NameOf, ResultsOf } from "./rules.js";
import type { Problem } from "./say.js";
import type { Declared, Pair, Typed, Unknown } from "./typed.js";

/**
 * The twin of `checkCall`: the result of an operation on typed operands, or a sentence.
 * `Detail` is the part of the call's options that bears on its type.
 */
export type Apply<
  Op extends OpName,
  Operands extends readonly Typed[],
  Detail,
> = "unknown" extends Operands[number]["dtype"]
  ? LeftToRunTime<Op, Operands, Detail>
  : LayoutOf<Op> extends undefined
    ? Match<Op, Operands, Detail>
    : MatchValues<Op, ValuesFirst<Op, Operands>, Detail> | KeepsRows<Op, Operands[number]>;

type MatchValues<Op extends OpName, Operands extends unknown[], Detail> = [
  Problem<Operands[number]>,
] extends [never]
  ? Match<Op, Operands, Detail>
  : Problem<Operands[number]>;

type KeepsRows<Op extends OpName, T> = RuleOf<Op>["reach"] extends "partition" ? ChangesLength<T, Op> : never;

/** A cast settles the dtype even of an expression that is left to run time, though not whether it holds nulls. */
type LeftToRunTime<Op extends OpName, Operands extends readonly Typed[], Detail> =
  ResultsOf<Op> extends "cast"
    ? Declared<Detail | Nullable<Detail>, Length, Operands[0]["name"], Pair>
    : Unknown<NameOfResult<Op, Operands, Detail>>;

/** The twin of `nameOfResult`. */
type NameOfResult<Op extends OpName, Operands extends readonly Typed[], Detail> =
  RuleOf<Op> extends { namedByParameter: true }
    ? Detail
    : NameOf<Op, Operands[LayoutOf<Op> extends "arms" ? 1 : 0]["name"]>;

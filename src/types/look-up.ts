import type { OpName } from "../ops/table.js";
import type { Nulls } from "../plan/checked.js";
import type { KindOf } from "./dtype.js";
import type { Meet } from "./meet.js";
import type { LengthOf, MostNull, ReturnsOf, RuleOf } from "./rules.js";
import type { MakeTyped, Typed } from "./typed.js";

/** The twin of `lookUp`: the operands meet, and the rule gives the result for their kind. */
export type LookUp<Op extends OpName, Operands extends readonly unknown[], Strict = true> = ResultOf<
  Op,
  Meet<Op, Operands>,
  Operands[1],
  Strict
>;

type ResultOf<Op extends OpName, Met, Second, Strict> = Met extends Typed
  ? MakeTyped<
      Returned<ReturnsOf<Op>[KindOf<Met["dtype"]> & keyof ReturnsOf<Op>], Met["dtype"]>,
      Strict extends false ? "maybe" : NullsOf<RuleOf<Op>["nulls"], Met, Second>,
      LengthOf<Op, Met["length"]>,
      Met["name"],
      Met["needs"],
      undefined
    >
  : Met;

type Returned<Result, Base> = Result extends "same" ? Base : Result;

/** The twin of `nullsOf`. The rules that only compare operands were applied as they met. */
type NullsOf<Rule, Met extends Typed, Second> = Rule extends "any" | "all" | "first"
  ? Met["nulls"]
  : Rule extends "never"
    ? "never"
    : Rule extends "always"
      ? "maybe"
      : Rule extends "empty"
        ? MostNull<
            Met["nulls"],
            Met["length"] extends infer L ? (L extends "own" ? "maybe" : "ifEmpty") : never
          >
        : Met["dtype"] extends "f64"
          ? Met["nulls"]
          : UnlessZero<Met["nulls"], Exclude<Second, { dtype: "f64" }>>;

type UnlessZero<N extends Nulls, Divisor> = Divisor extends Typed
  ? Divisor["constant"] extends infer Constant
    ? Constant extends 1
      ? N
      : "maybe"
    : never
  : never;

import type { OpName } from "../ops/table.js";
import type { Offer, Refuse } from "./accept.js";
import type { Call, InputType, OperandType } from "./call.js";
import type { IsAny } from "./known.js";
import type { Problem, Say } from "./say.js";
import type { Unknown } from "./typed.js";

/**
 * A call with any number of operands, given one by one or in arrays, after those in `Before`.
 * `Strings` says what a bare string is. When their number is not known, neither is the result.
 */
export type Operands<
  Op extends OpName,
  Given,
  Before extends unknown[],
  Strings,
  Detail = true,
> = Given extends readonly [infer First, ...infer Rest]
  ? [First] extends [readonly unknown[]]
    ? Operands<Op, [...First, ...Rest], Before, Strings, Detail>
    : Operands<
        Op,
        Rest,
        [...Before, Strings extends "names" ? InputType<First> : OperandType<First>],
        Strings,
        Detail
      >
  : Given extends readonly []
    ? Before extends []
      ? Say<"argumentCount", Op>
      : Call<Op, Before, Detail>
    : Unknown;

/** The twin of the test in `operation`. */
export type OnlyStrings<Op extends OpName, Given> = Given extends readonly [
  string | readonly [string, ...string[]],
  ...(string | readonly string[])[],
]
  ? IsAny<Given[number]> extends true
    ? never
    : Say<"onlyStrings", Op>
  : never;

type Result<Op extends OpName, Given> = Operands<Op, Given, [], "literals">;

/** The parameters of such a call, with `Bad` on the first operand that cannot join those before it. */
export type AcceptOperands<Op extends OpName, Given extends readonly unknown[]> = Offer<
  Given,
  [OnlyStrings<Op, Given>] extends [never]
    ? [Problem<Result<Op, Given>>] extends [never]
      ? Given
      : Blame<Op, Given, [], Refuse<Result<Op, Given>>>
    : [Refuse<OnlyStrings<Op, Given>>, ...unknown[]]
>;

type Blame<Op extends OpName, Given, Fine extends unknown[], Refusal> = Given extends readonly [
  infer First,
  ...infer Rest extends [unknown, ...unknown[]],
]
  ? [Problem<Result<Op, [...Fine, First]>>] extends [Say<"untypedNull">]
    ? Blame<Op, Rest, [...Fine, First], Refusal>
    : [...Fine, Refusal, ...Rest]
  : [...Fine, Refusal];

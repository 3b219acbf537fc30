import type { OpName, RuleOf } from "../ops/table.js";
import type { Accept } from "./accept.js";
import type { AnyExpr, Call, InputType, OperandType, Recovered } from "./call.js";
import type { DetailOf } from "./details.js";
import type { Shown } from "./expr.js";
import type { AcceptAll, ConcatStr, Fold, StructFunction } from "./functions.js";
import type { SpanText } from "./intervals.js";
import type { Option } from "./known.js";
import type { AsWhole } from "./literal.js";
import type { AcceptOptions } from "./options.js";
import type { Problem, Say } from "./say.js";
import type { Unknown } from "./typed.js";
import type { Operands } from "./variadic.js";
import type { Zone } from "./zones.js";

/** The signatures of the functions that are operations. A fold takes any number of operands, and the others follow. */
export type SignatureOf<Op extends OpName> = Op extends keyof Signatures ? Signatures[Op] : Fold<Op>;

export interface Signatures {
  concatStr: ConcatStr;
  struct: StructFunction;
  corr: OfTwoColumns<"corr", []>;
  cov: OfTwoColumns<"cov", [ddof?: number]>;
  date: FromIntegers<"date", [year: Part, month: Part, day: Part]>;
  datetime: FromIntegers<
    "datetime",
    [year: Part, month: Part, day: Part, ...time: (Part | DatetimeOptions)[]]
  >;
  duration: DurationFunction;
  intRange: FromIntegers<
    "intRange",
    [end: Limit] | [start: Limit, end: Limit] | [start: Limit, end: Limit, step: Limit]
  >;
  dateRange: DateRange;
}

type Limit = AnyExpr | number | bigint;
type Part = Limit | string;

export interface DatetimeOptions {
  /** The zone whose clocks show these parts. A time that they skip or repeat is a `ComputeError`. */
  readonly timeZone?: Zone | undefined;
}

type Integers<Op extends OpName, Given> = Given extends readonly [...infer Parts, infer Last]
  ? [Last] extends [Part]
    ? OnIntegers<Op, Given, DetailOf<Op, [undefined]>>
    : OnIntegers<Op, Parts, DetailOf<Op, [Last]>>
  : Unknown;

type OnIntegers<Op extends OpName, Parts, Detail> = Operands<
  Op,
  { [I in keyof Parts]: AsWhole<Parts[I]> },
  [],
  "names",
  Detail
>;

type FromIntegers<Op extends OpName, Arguments extends unknown[]> = <const Given extends Arguments>(
  ...parts: AcceptAll<Given, Integers<Op, Given>>
) => Shown<Recovered<Integers<Op, Given>>>;

type OfTwoColumns<Op extends OpName, Parameters extends unknown[]> = <
  A extends AnyExpr | string,
  B extends AnyExpr | string,
>(
  a: A,
  b: Accept<B, Call<Op, [InputType<A>, InputType<B>]>>,
  ...parameters: Parameters
) => Shown<Recovered<Call<Op, [InputType<A>, InputType<B>]>>>;

type Units = RuleOf<"duration">["operandNames"];

export type DurationParts = { readonly [Unit in Units[number]]?: Part | undefined };

/** The twin of `namedOperands`. A member that may be absent makes the result's nulls uncertain too. */
export type DurationOf<Given, Left = Units, Done extends unknown[] = []> = Left extends readonly [
  infer Unit extends string,
  ...infer Rest,
]
  ? DurationOf<Given, Rest, [...Done, ...Member<Option<Given, Unit, undefined>>]>
  : Done extends []
    ? Say<"argumentCount", "duration">
    : Call<"duration", Done>;

type Member<Value> = [Value] extends [undefined] ? [] : [InputType<Value extends undefined ? 0 : Value>];

type DurationFunction = <const Given extends DurationParts>(
  parts: AcceptOptions<Given, DurationParts, Record<Units[number], never>, Problem<DurationOf<Given>>>,
) => Shown<Recovered<DurationOf<Given>>>;

export interface RangeOptions {
  /** Which of the two ends are included: both, by default. */
  readonly closed?: "both" | "left" | "right" | "none" | undefined;
}

type Instant = AnyExpr | string | Date;
type Ranged<Start, End> = Call<"dateRange", [OperandType<Start>, OperandType<End>]>;

type DateRange = <Start extends Instant, End extends Instant>(
  start: Start,
  end: Accept<End, Ranged<Start, End>>,
  every?: SpanText,
  options?: RangeOptions,
) => Shown<Recovered<Ranged<Start, End>>>;

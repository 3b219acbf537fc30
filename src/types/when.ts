import type { Accept } from "./accept.js";
import type { AnyExpr, Call, ConditionType, Operand, OperandType, Recovered } from "./call.js";
import type { Expr, Shown } from "./expr.js";
import type { BareNull } from "./literal.js";
import type { Condition } from "./roles.js";
import type { Problem, Say } from "./say.js";
import type { Free, Typed, Unknown } from "./typed.js";

/** A bound condition is checked on the spot, and a free one when a frame takes the chain. */
type Checked<T> = T extends Typed ? ("unknown" extends T["dtype"] ? T : T | Problem<Condition<T>>) : T;
type If<Given> = Checked<ConditionType<Given>>;

type Closed<Arms extends unknown[], Fallback = BareNull> = Call<"when", [...Arms, Fallback]>;

/** A chain of nothing but nulls is no mistake yet: a later arm may give it a dtype. */
type SoFar<Arms extends unknown[]> = Exclude<Closed<Arms>, Say<"untypedNull">>;
type AsItIs<Arms extends unknown[]> = [Closed<Arms>] extends [Say<"untypedNull">]
  ? Free<[Closed<Arms>]>
  : Recovered<Closed<Arms>>;

export type WhenFunction = <Given extends Operand>(
  condition: Accept<Given, If<Given>>,
) => When<[Recovered<If<Given>>]>;

/** A conditional that waits for the value of its latest condition. */
export interface When<Arms extends unknown[]> {
  /** The value for the rows that meet the condition. A bare string is a literal. */
  then<Value extends Operand>(
    value: Accept<Value, SoFar<[...Arms, OperandType<Value>]>>,
  ): ShownThen<
    [...Arms, [Problem<SoFar<[...Arms, OperandType<Value>]>>] extends [never] ? OperandType<Value> : Unknown]
  >;
}

/** A conditional that may go on. Used as it is, it gives null for the rows that meet no condition. */
export type Then<Arms extends unknown[]> = Expr<AsItIs<Arms> & HasArms<Arms>>;

type ShownThen<Arms extends unknown[]> = Shown<AsItIs<Arms>, HasArms<Arms>>;

/** Marks an expression as such a conditional. */
export interface HasArms<out Arms> {
  readonly arms: Arms;
}

type Open<Arms> = AnyExpr<HasArms<Arms>>;

export interface Branches {
  /** Another condition, for the rows that met none before it. */
  when<Arms extends unknown[], Given extends Operand>(
    this: Open<Arms>,
    condition: Accept<Given, If<Given>>,
  ): When<[...Arms, Recovered<If<Given>>]>;
  /** The value for the rows that meet no condition. A bare string is a literal. */
  otherwise<Arms extends unknown[], Value extends Operand>(
    this: Open<Arms>,
    value: Accept<Value, Closed<Arms, OperandType<Value>>>,
  ): Shown<Recovered<Closed<Arms, OperandType<Value>>>>;
}

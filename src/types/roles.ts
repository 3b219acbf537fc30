import type { OpName } from "../ops/table.js";
import type { LayoutOf } from "./rules.js";
import type { Say } from "./say.js";
import type { LabelOf, MakeTyped, Typed } from "./typed.js";

/** The twin of `checkRoles`: the values, and after them the other operands as bystanders, or sentences. */
export type ValuesFirst<Op extends OpName, Operands, Layout = LayoutOf<Op>> = Layout extends "arms"
  ? Arms<Operands>
  : Operands extends readonly [infer Value, ...infer Others]
    ? Layout extends "scalars"
      ? [Scalar<Op, Value>, ...{ [I in keyof Others]: Scalar<Op, Others[I]> }]
      : [Value, ...{ [I in keyof Others]: Layout extends "keyed" ? Key<Others[I]> : Condition<Others[I]> }]
    : never;

type Scalar<Op, T> = T extends { length: "rows" | "own" } ? Say<"needsScalars", Op> : T;

type Arms<
  Operands,
  Values extends unknown[] = [],
  Conditions extends unknown[] = [],
> = Operands extends readonly [infer If, infer Then, ...infer Rest]
  ? Arms<Rest, [...Values, Then], [...Conditions, Condition<If>]>
  : Operands extends readonly [infer Otherwise]
    ? [...Values, Otherwise, ...Conditions]
    : never;

/** It stands beside values as a bare null does, adding only its length and the columns that it reads. */
type Bystander<T extends Typed> = MakeTyped<"null", "never", T["length"], T["name"], T["needs"], undefined>;

/** The twin of `checkCondition`. */
export type Condition<T> = T extends Typed
  ? T["dtype"] extends "bool"
    ? Bystander<T>
    : Say<"notACondition", LabelOf<T>>
  : never;

type Key<T> = T extends Typed ? (T["dtype"] extends "null" ? Say<"untypedNull"> : Bystander<T>) : never;

/** The twin of `checkKeepsRows`. */
export type ChangesLength<T, Verb> = T extends { length: "own"; name: infer Name }
  ? Say<"changesLength", Name, Verb>
  : never;

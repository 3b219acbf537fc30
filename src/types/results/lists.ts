import type { ListDtype } from "../../core/dtype.js";
import type { OpName, RuleOf } from "../../ops/table.js";
import type { ELEMENT } from "../../plan/items.js";
import type { Adapted } from "../adapt.js";
import type { Apply } from "../apply.js";
import type { Coerced, Refusal, Together, WithDtype } from "../coerce.js";
import type { IsOpen, ListOf } from "../dtype.js";
import type { Resolve } from "../resolve.js";
import type { ChangesLength, Condition } from "../roles.js";
import type { VerbOf } from "../rules.js";
import type { Problem, Say } from "../say.js";
import type { Declared, DtypeOf, Typed, Unknown } from "../typed.js";
import type { Converted, Retyped } from "./outcome.js";

/** The twins of `plan/results/lists.ts`. */

/** The twin of `elementOf`. */
type ElementOf<Item> = Declared<Item, "rows", typeof ELEMENT, never>;

/** A list of what `Value` gives. */
export type ListOfValue<T, Value> = Value extends Typed
  ? Value["dtype"] extends "unknown"
    ? Unknown<Extract<T, Typed>["name"]>
    : Retyped<T, ListOf<DtypeOf<Value>>>
  : Value;

/** What the rule's own operation gives for the items, or else the user's expression, which is then the `Detail`. */
export type BodyOf<Op extends OpName, T, Detail> =
  T extends Typed<ListDtype<infer Item>>
    ? RuleOf<Op> extends { perList: infer Inner extends OpName }
      ? Apply<Inner, [Extract<ElementOf<Item>, Typed>], Detail>
      : WithDtype<Resolve<Detail, Record<typeof ELEMENT, Item>>>
    : never;

export type OfItems<Op extends OpName, T, Body> = Body extends Typed
  ? [RuleOf<Op>, Body["length"]] extends [{ perList: string }, "scalar"]
    ? Converted<T, DtypeOf<Body>>
    : ListOfValue<T, Body>
  : Body;

export type KeptItems<Op extends OpName, T, Body> = Body extends Typed
  ? Body["dtype"] extends "unknown"
    ? T
    : T | Problem<Condition<Body>> | ChangesLength<{ length: Body["length"]; name: "element" }, Op>
  : Body;

export type HasItemProblem<Op extends OpName, Lists, Sought> =
  Lists extends Typed<ListDtype<infer Item>>
    ? IsOpen<Item> extends true
      ? never
      : Problem<Coerced<Op, [ElementOf<Item>, Sought]>>
    : Lists extends Typed<"null">
      ? Say<"untypedNull">
      : Refusal<VerbOf<Op>, [Lists]>;

type AsItem<T> = T extends Typed<ListDtype<infer Item>> ? ElementOf<Item> : T;
type AsList<T> = T extends Typed<ListDtype> ? T : Retyped<T, "null", "never">;

export type AllItems<Op extends OpName, T, Values extends readonly unknown[]> = "unknown" extends Extract<
  AsItem<Values[number]>,
  Typed
>["dtype"]
  ? Unknown<Extract<T, Typed>["name"]>
  : ListOfValue<
      Together<Op, { [I in keyof Values]: AsList<Values[I]> }>,
      Coerced<Op, Adapted<Op, { [I in keyof Values]: AsItem<Values[I]> }>>
    >;

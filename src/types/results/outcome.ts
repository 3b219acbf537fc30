import type { BaseOf, IsOpen } from "../dtype.js";
import type { MostNull } from "../rules.js";
import type { MakeTyped, NullsOfDtype, Typed, Unknown } from "../typed.js";

export type Retyped<T, Base, N = never> = T extends Typed
  ? MakeTyped<Base, [N] extends [never] ? T["nulls"] : N, T["length"], T["name"], T["needs"], undefined>
  : T;

/** The twin of `declared`: `T` with the dtype `Target`, and null if either may be. */
export type Converted<T, Target> = T extends Typed
  ? IsOpen<Target> extends true
    ? Unknown<T["name"]>
    : Target extends unknown
      ? Retyped<T, BaseOf<Target>, MostNull<T["nulls"], NullsOfDtype<Target>>>
      : never
  : T;

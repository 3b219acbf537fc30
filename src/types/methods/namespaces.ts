import type { AnyExpr, Recovered, Retitled, TypeOf } from "../call.js";
import type { Shown } from "../expr.js";
import type { Field } from "../signatures.js";

export interface StructMethods<out T> extends AnyExpr<T> {
  /** One field, under its own name. */
  readonly field: Field;
}

type Retitling<How> = <Self extends AnyExpr>(this: Self) => Shown<Recovered<Retitled<TypeOf<Self>, How, "">>>;
type Affixing<How> = <Self extends AnyExpr, Text extends string>(
  this: Self,
  text: Text,
) => Shown<Recovered<Retitled<TypeOf<Self>, How, Text>>>;

export interface NameMethods<out T> extends AnyExpr<T> {
  /** Puts this before the name. */
  readonly prefix: Affixing<"prefix">;
  /** Puts this after the name. */
  readonly suffix: Affixing<"suffix">;
  /** The name in lower case. */
  readonly toLowerCase: Retitling<"toLowerCase">;
  /** The name in upper case. */
  readonly toUpperCase: Retitling<"toUpperCase">;
  /** The name of the leftmost column that the expression reads, whatever it has been called since. */
  readonly keep: Retitling<"keep">;
}

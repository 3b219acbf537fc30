import type { Dtypes } from "../core/dtype.js";
import type { Accept } from "./accept.js";
import type { AnyExpr, InputType } from "./call.js";
import type { WithDtype } from "./coerce.js";
import type { Scope } from "./inputs.js";
import type { NameIn } from "./known.js";
import type { Resolve } from "./resolve.js";
import type { Say } from "./say.js";
import type { Schema } from "./schema.js";
import type { DtypeOf, Typed } from "./typed.js";
import type { RowOf, Value } from "./values.js";

/** A compiled function of one row. */
export interface RowFunction<In, Out> {
  (row: In): Out;
  /** The generated JavaScript. */
  readonly source: string;
}

type Returned<Given> = Given extends (scope: never) => infer Result ? Result : Given;

type RowWise<T> = T extends { length: "scalar" | "own" } ? Say<"notRowWise"> : WithDtype<T>;
type Compiled<S, Given> = RowWise<Resolve<InputType<Returned<Given>>, S>>;

/** Only the columns that the expression reads, or all of them when the compiler cannot tell. */
type Read<S, Name> = string extends Name ? RowOf<S> : RowOf<Pick<S, Name & keyof S>>;

type FunctionOf<S, T> = [T] extends [Typed]
  ? RowFunction<Read<S, T["needs"][0]>, Value<DtypeOf<T>>>
  : RowFunction<RowOf<S>, unknown>;

export type CompileFunction = <
  S extends Dtypes,
  Given extends AnyExpr | NameIn<S> | ((scope: Scope<S>) => AnyExpr),
>(
  schema: Schema<S>,
  expression: Accept<Given, Compiled<S, Given>>,
) => FunctionOf<S, Compiled<S, Given>>;

import type { Dtype } from "../../core/dtype.js";
import type { CHOSEN_KINDS, PARAMETERISED_KINDS } from "../../plan/selector.js";
import type { Chooses } from "../call.js";
import type { Expr } from "../expr.js";
import type { Many } from "../typed.js";

type Chooser = string | readonly string[] | Chooses;

/** The choices that some names and selectors make. */
type ChoicesOf<Given> = {
  -readonly [I in keyof Given]: Given[I] extends Chooses<infer Choice> ? Choice : ["names", Given[I]];
};

type Combining<Choice, By> = <const Given extends readonly Chooser[]>(
  ...others: Given
) => Selector<[By, Choice, ChoicesOf<Given>]>;

/**
 * Some of a frame's columns. As an expression it stands for each of them in turn, and it can stand wherever names do.
 * The compiler works out which columns it chooses where a frame takes it.
 */
export interface Selector<out Choice = unknown> extends Expr<Many<Choice, [["each"]]>> {
  /** These columns, less the others. */
  readonly exclude: Combining<Choice, "exclude">;
  /** These columns and the others too, in the frame's order. */
  readonly union: Combining<Choice, "union">;
  /** Only those of these columns that are among the others. */
  readonly intersect: Combining<Choice, "intersect">;
}

type OfKinds<Name extends keyof typeof CHOSEN_KINDS> = () => Selector<
  ["kinds", (typeof CHOSEN_KINDS)[Name][number]]
>;
type ByText<By> = <const Texts extends readonly string[]>(...texts: Texts) => Selector<[By, Texts]>;

/** What `cs` holds. */
export interface Selectors {
  /** Every column. */
  readonly all: () => Selector<["all"]>;
  /** Integers, floats and decimals. A bool is not numeric. */
  readonly numeric: OfKinds<"numeric">;
  /** i64 and u32. */
  readonly integer: OfKinds<"integer">;
  /** f64. */
  readonly float: OfKinds<"float">;
  /** Decimals of any scale. */
  readonly decimal: OfKinds<"decimal">;
  /** Text, but not enums. */
  readonly string: OfKinds<"string">;
  /** Bools. */
  readonly boolean: OfKinds<"boolean">;
  /** Dates, datetimes and durations. */
  readonly temporal: OfKinds<"temporal">;
  /** Dates. */
  readonly date: OfKinds<"date">;
  /** Datetimes, in any zone. */
  readonly datetime: OfKinds<"datetime">;
  /** Durations. */
  readonly duration: OfKinds<"duration">;
  /** The columns of these dtypes, nullable or not. `"decimal"`, `"enum"`, `"struct"` and `"list"` stand for all of their kind. */
  byDtype<const Given extends readonly (Dtype | (typeof PARAMETERISED_KINDS)[number])[]>(
    ...dtypes: Given
  ): Selector<["dtypes", Given]>;
  /** These columns, in this order. Each must exist. */
  byName<const Given extends readonly (string | readonly string[])[]>(
    ...names: Given
  ): Selector<["names", Given]>;
  /** The columns whose names start with any of these. */
  readonly startsWith: ByText<"start">;
  /** The columns whose names end with any of these. */
  readonly endsWith: ByText<"end">;
  /** The columns whose names hold any of these. */
  readonly contains: ByText<"part">;
  /** The columns whose names match a regular expression. The compiler cannot tell which, so a verb gives a `DynamicFrame`. */
  matches(pattern: string | RegExp): Selector<["pattern"]>;
}

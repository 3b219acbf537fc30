import type { ListDtype, Primitive } from "../core/dtype.js";
import type { Kinds, KindsIn } from "../core/dtypes/families.js";
import type { Apart, Pair } from "../ops/signature.js";
import type { OpName, RuleOf } from "../ops/table.js";
import type { Nulls } from "../plan/checked.js";
import type { Adapted } from "./adapt.js";
import type { InCommon, Merged, Refusal, Together } from "./coerce.js";
import type { KindOf } from "./dtype.js";
import type { Results } from "./results/table.js";
import type { FormOf, LengthOf, MostNull, NameOf, ResultForCommon, VerbOf } from "./rules.js";
import type { Say } from "./say.js";
import type { MakeTyped, Typed } from "./typed.js";

/** The twin of `matchSignature`, and of what `checkCall` makes of the row that it finds. */
export type Match<Op extends OpName, Values extends readonly unknown[], Detail> = MatchAdapted<
  Op,
  Adapted<Op, Values>,
  Detail
>;

type MatchAdapted<Op extends OpName, Values extends readonly unknown[], Detail> =
  FormOf<Op> extends "common"
    ? MatchCommon<Op, InCommon<Op, Values>, Values, Detail>
    : FormOf<Op> extends "pair"
      ? MatchPair<Op, Values[0], Values[1], Detail>
      : MatchApart<Op, Extract<RuleOf<Op>["signatures"][0], Apart>, Values, Detail>;

type MatchCommon<Op extends OpName, Met, Values extends readonly unknown[], Detail> = Met extends Typed
  ? Outcome<Op, ResultForCommon<Op>[KindOf<Met["dtype"]> & keyof ResultForCommon<Op>], Met, Values, Detail>
  : Met;

type MatchPair<Op extends OpName, A, B, Detail> = A extends Typed
  ? B extends Typed
    ? ResultForPair<RuleOf<Op>["signatures"], KindOf<A["dtype"]>, KindOf<B["dtype"]>> extends [infer Gives]
      ? Outcome<Op, Gives, Merged<Op, A, B, A["dtype"], undefined>, [A, B], Detail>
      : MatchCommon<Op, InCommon<Op, [A, B]>, [A, B], Detail>
    : B
  : A;

/** What the first row that takes these two kinds gives, in a tuple that is empty if none does. */
type ResultForPair<Rows, Left, Right> = Rows extends readonly [infer Row, ...infer Rest]
  ? Row extends Pair
    ? [Left, Right] extends [KindsIn<Row["pair"][0][number]>, KindsIn<Row["pair"][1][number]>]
      ? [Row["gives"]]
      : ResultForPair<Rest, Left, Right>
    : ResultForPair<Rest, Left, Right>
  : [];

type MatchApart<Op extends OpName, Row extends Apart, Values extends readonly unknown[], Detail> = [
  Misfit<Op, Values[number], Row["apart"][number]>,
] extends [never]
  ? Outcome<Op, Row["gives"], Together<Op, Values>, Values, Detail>
  : Misfit<Op, Values[number], Row["apart"][number]>;

type Misfit<Op extends OpName, T, Taken extends Kinds> = T extends Typed
  ? T["dtype"] extends "null"
    ? "any" extends Taken
      ? never
      : Say<"untypedNull">
    : KindOf<T["dtype"]> extends KindsIn<Taken>
      ? never
      : Refusal<VerbOf<Op>, [T]>
  : never;

/** The twin of `outcomeOf`. `Met` is the values as one. */
type Outcome<Op extends OpName, Gives, Met, Values extends readonly unknown[], Detail> = Met extends Typed
  ? Gives extends Primitive | ListDtype | "same"
    ? Ruled<Op, Gives extends "same" ? Met["dtype"] : Gives, Met, Values[1], Detail>
    : Results<Op, Ruled<Op, Met["dtype"], Met, Values[1], Detail>, Values, Detail>[Gives & keyof Results]
  : never;

/** A result of the dtype `Base`, with the nulls and the length that the rule gives it. */
type Ruled<Op extends OpName, Base, Met extends Typed, Second, Detail> = MakeTyped<
  Base,
  UnlessLoose<
    RuleOf<Op> extends { fails: "strict" } ? Detail : true,
    NullsOf<RuleOf<Op>["nulls"], Met, Second>
  >,
  LengthOf<Op, Met["length"]>,
  NameOf<Op, Met["name"]>,
  Met["needs"],
  undefined
>;

type UnlessLoose<Strict, N> = Strict extends false ? "maybe" : N;

/** The twin of `nullsOf`. The rules that only compare operands were applied as those were merged. */
type NullsOf<Rule, Met extends Typed, Second> = Rule extends "any" | "all" | "first"
  ? Met["nulls"]
  : OtherNulls<Met, Second>[Rule & keyof OtherNulls<Met, Second>];

interface OtherNulls<Met extends Typed, Second> {
  never: "never";
  always: "maybe";
  empty: MostNull<Met["nulls"], NullsOfEmpty<Met["length"]>>;
  grouped: OverRows<Met["nulls"]>;
  divisor: KindOf<Met["dtype"]> extends KindsIn<"bounded">
    ? UnlessZero<Met["nulls"], Exclude<Second, { dtype: "f64" }>>
    : Met["nulls"];
}

type NullsOfEmpty<L> = L extends "own" ? "maybe" : "ifEmpty";
type OverRows<N> = N extends "ifEmpty" ? "never" : N;

type UnlessZero<N extends Nulls, Divisor> = Divisor extends Typed
  ? Divisor["constant"] extends infer Constant
    ? Constant extends 1
      ? N
      : "maybe"
    : never
  : never;

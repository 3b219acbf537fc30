import type { Kind } from "../core/dtype.js";
import type { KindsIn } from "../core/dtypes/families.js";
import type { ADVICE, Advice } from "../ops/advice.js";
import type { OpName, RuleOf } from "../ops/table.js";
import type { DtypeLabel, KindOf } from "./dtype.js";
import type { Misspelt } from "./misspelt.js";
import type { FormOf, LeastNull, Longest, MostNull, ResultForCommon, VerbOf } from "./rules.js";
import type { Say } from "./say.js";
import type { LabelOf, MakeTyped, Typed } from "./typed.js";
import type { CommonDtype, ComparableDtype } from "./widen.js";

/** The twin of `dtypeInCommon`. It folds the operands into one `Typed`, which has the first one's name. */
export type Coerced<Op extends OpName, Operands> = WithDtype<
  Operands extends readonly [infer First, ...infer Rest] ? MeetEach<Op, First, Rest, true> : never
>;

/** As `Coerced`, if a common row of the operation takes that dtype. */
export type InCommon<Op extends OpName, Operands> = Accepted<Op, Operands, Coerced<Op, Operands>>;

type MeetEach<Op extends OpName, Met, Operands, IsFirst> = Operands extends readonly [
  infer Next,
  ...infer Rest,
]
  ? MeetEach<Op, MeetTwo<Op, Met, Next, IsFirst>, Rest, false>
  : Met;

type MeetTwo<Op extends OpName, A, B, IsFirst> = A extends Typed
  ? B extends Typed
    ? MetAt<Op, A, B, Common<Op, MetOf<A>, MetOf<B>>, IsFirst>
    : B
  : A;

type MetOf<T extends Typed> = T["constant"] extends string ? "text" : T["dtype"];

type Common<Op extends OpName, A, B> = A extends "null"
  ? B
  : B extends "null"
    ? A
    : "text" extends A | B
      ? TakesText<Exclude<A | B, "text">>
      : [Widened<Op, A, B>] extends [never]
        ? AsText<Op, KindOf<A | B>>
        : Widened<Op, A, B>;

type Widened<Op extends OpName, A, B> =
  RuleOf<Op> extends { exact: true } ? ComparableDtype<A, B> : CommonDtype<A, B>;

type TakesText<Other> = [Other] extends [never]
  ? "text"
  : KindOf<Other> extends KindsIn<"str" | "spelt">
    ? Other
    : never;

type AsText<Op extends OpName, Kinds> = [RuleOf<Op>, Kinds] extends [{ enumAsText: true }, KindsIn<"textual">]
  ? "str"
  : never;

type MetAt<Op extends OpName, A extends Typed, B extends Typed, Base, IsFirst> = [Base] extends [never]
  ? CannotCombine<VerbOf<Op>, IsFirst extends true ? LabelOf<A> : DtypeLabel<A["dtype"]>, A, B>
  : Base extends "text"
    ? Merged<Op, A, B, "str", TextOf<A | B>>
    : | Merged<Op, A, B, Base, undefined>
      | (KindOf<Base> extends Taken<Op> ? Misspelt<TextOf<A | B>, Base> : never);

/** A dtype that the rule refuses is refused as that, whatever text is beside it. */
type Taken<Op extends OpName> = FormOf<Op> extends "apart" ? Kind : keyof ResultForCommon<Op>;

type TextOf<T extends Typed> = T extends { constant: string } ? T["constant"] : never;

export type Merged<Op extends OpName, A extends Typed, B extends Typed, Base, Constant> = MakeTyped<
  Base,
  RuleOf<Op>["nulls"] extends "first"
    ? A["nulls"]
    : RuleOf<Op>["nulls"] extends "all"
      ? LeastNull<A["nulls"], B["nulls"]>
      : MostNull<A["nulls"], B["nulls"]>,
  Longest<A["length"], B["length"]>,
  A["name"],
  A["needs"] | B["needs"],
  Constant
>;

type Accepted<Op extends OpName, Operands, Met> = Met extends Typed
  ? KindOf<Met["dtype"]> extends keyof ResultForCommon<Op>
    ? Met
    : Refusal<VerbOf<Op>, Operands>
  : Met;

/** The twin of `refusal`. */
export type Refusal<Verb, Operands> = Operands extends readonly [
  infer A extends Typed,
  infer B extends Typed,
  ...unknown[],
]
  ? CannotCombine<Verb, LabelOf<A>, A, B>
  : Operands extends readonly [infer A extends Typed]
    ? Say<"cannotApply", Verb, LabelOf<A>>
    : never;

/** The twin of `withDtype`. */
export type WithDtype<T> = T extends { dtype: "null" } ? Say<"untypedNull"> : T;

/** The twin of `cannotCombine`. */
type CannotCombine<Verb, Label, A extends Typed, B extends Typed> = Advised<
  Say<"cannotCombine", Verb, Label, LabelOf<B>>,
  [Verb, KindOf<A["dtype"]>, KindOf<B["dtype"]>]
>;

/** The twin of `adviceFor`. */
export type Advised<Sentence, Refused, Rows = typeof ADVICE> = Rows extends readonly [
  infer Row extends Advice,
  ...infer Rest,
]
  ? Refused extends Advisable<Row, KindsIn<Row["kinds"][0]>, KindsIn<Row["kinds"][1]>>
    ? Say<"advised", Sentence, Row["says"]>
    : Advised<Sentence, Refused, Rest>
  : Sentence;

type Advisable<Row, One, Other, Verb = Row extends { verbs: readonly (infer Listed)[] } ? Listed : string> =
  [Verb, One, Other] | [Verb, Other, One];

/** The first value, with the nulls, the length and the columns of all of them. */
export type Together<Op extends OpName, Values> = Values extends readonly [
  infer A extends Typed,
  infer B extends Typed,
  ...infer Rest,
]
  ? Together<Op, [Merged<Op, A, B, A["dtype"], undefined>, ...Rest]>
  : Values extends readonly [infer Only]
    ? Only
    : MakeTyped<"null", "never", "constant", Op, never, undefined>;

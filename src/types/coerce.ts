import type { EnumDtype } from "../core/dtype.js";
import type { KindsIn } from "../core/dtypes/families.js";
import type { OpName, RuleOf } from "../ops/table.js";
import type { WIDER } from "../plan/coerce.js";
import type { KindOf, SameDtype } from "./dtype.js";
import type { IsLiteral, Plain } from "./known.js";
import type { LeastNull, Longest, MostNull, ResultForCommon, VerbOf } from "./rules.js";
import type { Say } from "./say.js";
import type { LabelOf, MakeTyped, Typed } from "./typed.js";

/** The twin of `dtypeInCommon`. It folds the operands into one `Typed`, which has the first one's name. */
export type InCommon<Op extends OpName, Operands extends readonly unknown[]> = Accepted<
  Op,
  Operands,
  Operands extends readonly [infer First, ...infer Rest] ? MeetEach<Op, First, Rest, true> : never
>;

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
      : [CommonDtype<A, B>] extends [never]
        ? AsText<Op, KindOf<A | B>>
        : CommonDtype<A, B>;

/** The twin of `commonDtype`. */
export type CommonDtype<A, B> =
  SameDtype<A, B> extends true ? A : (typeof WIDER)[`${KindOf<A>} ${KindOf<B>}` & keyof typeof WIDER];

type TakesText<Other> = [Other] extends [never]
  ? "text"
  : KindOf<Other> extends KindsIn<"str" | "spelt">
    ? Other
    : never;

type AsText<Op extends OpName, Kinds> = [RuleOf<Op>, Kinds] extends [{ enumAsText: true }, KindsIn<"textual">]
  ? "str"
  : never;

type MetAt<Op extends OpName, A extends Typed, B extends Typed, Base, IsFirst> = [Base] extends [never]
  ? Say<"cannotCombine", VerbOf<Op>, IsFirst extends true ? LabelOf<A> : KindOf<A["dtype"]>, LabelOf<B>>
  : Base extends "text"
    ? Merged<Op, A, B, "str", TextOf<A | B>>
    : | Merged<Op, A, B, Base, undefined>
      | (KindOf<Base> extends keyof ResultForCommon<Op> ? Misspelt<TextOf<A | B>, Base> : never);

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

/** The twin of `fromText`. Text that the compiler cannot see, and the calendar, are left to run time. */
export type Misspelt<Text, Base> = Text extends string
  ? IsLiteral<Text> extends false
    ? never
    : Base extends EnumDtype
      ? Text extends Plain<Base["values"][number]>
        ? never
        : Say<"notInEnum", Text>
      : Base extends "date" | "datetime"
        ? Text extends `${"" | "+" | "-"}${number}-${number}-${number}${Base extends "date" ? "" : string}`
          ? never
          : Say<"notADate", Text, Base>
        : never
  : never;

type Accepted<Op extends OpName, Operands, Met> = Met extends Typed
  ? Met["dtype"] extends "null"
    ? Say<"untypedNull">
    : KindOf<Met["dtype"]> extends keyof ResultForCommon<Op>
      ? Met
      : Refusal<VerbOf<Op>, Operands>
  : Met;

/** The twin of `refusal`. */
export type Refusal<Verb, Operands> = Operands extends readonly [
  infer A extends Typed,
  infer B extends Typed,
  ...unknown[],
]
  ? Say<"cannotCombine", Verb, LabelOf<A>, LabelOf<B>>
  : Operands extends readonly [infer A extends Typed]
    ? Say<"cannotApply", Verb, LabelOf<A>>
    : never;

/** The twin of `withDtype`. */
export type WithDtype<T> = T extends { dtype: "null" } ? Say<"untypedNull"> : T;

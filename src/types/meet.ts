import type { EnumDtype } from "../core/dtype.js";
import type { OpName } from "../ops/table.js";
import type { WIDER, WRITTEN_AS_TEXT } from "../plan/meet.js";
import type { KindOf, SameDtype } from "./dtype.js";
import type { IsLiteral, Plain } from "./known.js";
import type { LeastNull, Longest, MostNull, ReturnsOf, RuleOf, VerbOf } from "./rules.js";
import type { Say } from "./say.js";
import type { LabelOf, MakeTyped, Typed } from "./typed.js";

/** The twin of `meet`. It folds the operands into one `Typed`, which has the first one's name. */
export type Meet<Op extends OpName, Operands extends readonly unknown[]> = Accepted<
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
  : KindOf<Other> extends "str" | (typeof WRITTEN_AS_TEXT)[number]
    ? Other
    : never;

type AsText<Op extends OpName, Kinds> = [RuleOf<Op>, Kinds] extends [{ enumAsText: true }, "str" | "enum"]
  ? "str"
  : never;

type MetAt<Op extends OpName, A extends Typed, B extends Typed, Base, IsFirst> = [Base] extends [never]
  ? Say<"cannotCombine", VerbOf<Op>, IsFirst extends true ? LabelOf<A> : KindOf<A["dtype"]>, LabelOf<B>>
  : Base extends "text"
    ? Merged<Op, A, B, "str", TextOf<A | B>>
    : | Merged<Op, A, B, Base, undefined>
      | (KindOf<Base> extends keyof ReturnsOf<Op> ? Misspelt<TextOf<A | B>, Base> : never);

type TextOf<T extends Typed> = T extends { constant: string } ? T["constant"] : never;

type Merged<Op extends OpName, A extends Typed, B extends Typed, Base, Constant> = MakeTyped<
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
    : KindOf<Met["dtype"]> extends keyof ReturnsOf<Op>
      ? Met
      : Refusal<VerbOf<Op>, Operands>
  : Met;

type Refusal<Verb, Operands> = Operands extends readonly [
  infer A extends Typed,
  infer B extends Typed,
  ...unknown[],
]
  ? Say<"cannotCombine", Verb, LabelOf<A>, LabelOf<B>>
  : Operands extends readonly [infer A extends Typed]
    ? Say<"cannotApply", Verb, LabelOf<A>>
    : never;

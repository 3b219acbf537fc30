import type { ListDtype } from "../../core/dtype.js";
import type { OpName } from "../../ops/table.js";
import type { WithDtype } from "../coerce.js";
import type { KindOf, Nullable } from "../dtype.js";
import type { Say } from "../say.js";
import type { DecimalOf, ScaleOf } from "../scale.js";
import type { LabelOf, MakeTyped, Typed } from "../typed.js";
import type { BaseValue } from "../values.js";
import type { CastTo } from "./cast.js";
import type { AllItems, BodyOf, HasItemProblem, KeptItems, ListOfValue, OfItems } from "./lists.js";
import type { Converted, Retyped } from "./outcome.js";
import type { Bucket, LiteralProblem, Mapped, Recoding, Replaced } from "./recode.js";
import type { FieldOf, Struct } from "./structs.js";

/**
 * The twins of `RESULTS`. `T` is the result as the rule has it, but for its dtype.
 * Members of an interface are worked out only when they are asked for.
 */
export interface Results<
  Op extends OpName = never,
  T = never,
  Values extends readonly unknown[] = never,
  Detail = never,
> {
  same: T;
  second: Retyped<T, Extract<Values[1], Typed>["dtype"]>;
  declared: Converted<T, Detail>;
  stated: Detail extends [infer Target, infer Takes] ? Stated<WithDtype<T>, Target, Takes> : never;
  joined: Joined<T, Detail>;
  product: Product<T, Extract<Values[0], Typed>, Extract<Values[1], Typed>>;
  cast: CastTo<T, Detail>;
  struct: Struct<T, Values>;
  field: FieldOf<T, Detail>;
  counts: Detail extends [infer Name, infer Base]
    ? Struct<T, [Values[0], MakeTyped<Base, "never", "own", Name, never, undefined>]>
    : never;
  list: ListOfValue<T, Values[0]>;
  allItems: AllItems<Op, T, Values>;
  item: T extends Typed<ListDtype<infer Item>> ? Converted<T, Nullable<Item>> : never;
  hasItem: Retyped<T, "bool"> | HasItemProblem<Op, Values[0], Values[1]>;
  ofItems: OfItems<Op, T, BodyOf<Op, T, Detail>>;
  keptItems: KeptItems<Op, T, BodyOf<Op, T, Detail>>;
  membership: Retyped<T, "bool"> | LiteralProblem<Op, Values[0], Detail>;
  bucket: Detail extends [infer Breaks, infer Labels]
    ? Bucket<T, Labels> | LiteralProblem<Op, Values[0], Breaks>
    : never;
  replaced: Detail extends Recoding ? Replaced<Op, T, Detail> : never;
  mapped: Detail extends Recoding ? Mapped<Op, T, Detail> : never;
}

type Stated<T, Target, Takes> = T extends Typed
  ? [BaseValue<T["dtype"]>] extends [Takes]
    ? Converted<T, Target>
    : `the function given to map does not take ${KindOf<T["dtype"]>} values`
  : T;

type Joined<T, IgnoreNulls> = IgnoreNulls extends true ? Retyped<T, "str", "never"> : Retyped<T, "str">;

type Product<
  T,
  A extends Typed,
  B extends Typed,
  D = DecimalOf<[...ScaleOf<A["dtype"]>, ...ScaleOf<B["dtype"]>]>,
> = [D] extends [never] ? Say<"scaleTooLarge", LabelOf<A>, LabelOf<B>> : Retyped<T, D>;

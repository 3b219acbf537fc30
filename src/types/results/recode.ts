import type { Dtype, EnumDtype } from "../../core/dtype.js";
import type { KindsIn } from "../../core/dtypes/families.js";
import type { OpName } from "../../ops/table.js";
import type { FITS } from "../../plan/results/recode.js";
import type { Adapted } from "../adapt.js";
import type { Coerced } from "../coerce.js";
import type { BaseOf, DtypeLabel, KindOf, NullableIf } from "../dtype.js";
import type { Plain } from "../known.js";
import type { LiteralOf } from "../literal.js";
import type { Misspelt } from "../misspelt.js";
import type { Problem, Say } from "../say.js";
import type { Typed } from "../typed.js";
import type { Converted, Retyped } from "./outcome.js";

/** The twins of `plan/results/recode.ts`. */

/** What is wrong with any of these literals beside the operand. */
export type LiteralProblem<Op extends OpName, Operand, Literals> = [Literals] extends [never]
  ? never
  : Problem<Coerced<Op, Adapted<Op, [Operand, Literals]>>>;

export type Bucket<T, Labels> = Labels extends readonly string[]
  ? Retyped<T, EnumDtype<Readonly<Labels>, false>>
  : Retyped<T, "str">;

/** The `Detail` of `replace` and `replaceStrict`. */
export interface Recoding<
  Old = unknown,
  Boxes = unknown,
  HasDefault = unknown,
  Stated = unknown,
  IsKeyedByText = unknown,
> {
  readonly old: Old;
  /** Each new value that is sure to be there is in a tuple of its own, and those that may be are in an array. */
  readonly boxes: Boxes;
  readonly hasDefault: HasDefault;
  readonly stated: Stated;
  readonly isKeyedByText: IsKeyedByText;
}

type Unboxed<Boxes> = Boxes extends readonly (infer Value)[] ? Value : never;

/** Whether some value is null: surely, perhaps or not. */
type HasNull<Boxes> =
  null extends Unboxed<Boxes> ? true | ([Extract<Boxes, [null]>] extends [never] ? false : never) : false;

/** The twin of `asKey`: the keys of an object are left to run time where they are not meant as text. */
type OldProblem<Op extends OpName, T extends Typed, R extends Recoding> = [
  R["isKeyedByText"],
  KindOf<T["dtype"]>,
] extends [true, KindsIn<"number" | "bool">]
  ? never
  : LiteralProblem<Op, T, LiteralOf<R["old"]>>;

/** The twin of `fitted`. A number that the compiler cannot see passes if either of its dtypes would. */
type FitProblem<Op, Value, Base> = Value extends null
  ? never
  : LiteralOf<Value>["dtype"] extends infer From extends keyof typeof FITS
    ? [KindOf<Base> & KindsIn<(typeof FITS)[From][number]>] extends [never]
      ? Say<"doesNotFit", Op, From, DtypeLabel<Base>>
      : Misspelt<Value, Base>
    : never;

export type Replaced<Op extends OpName, T, R extends Recoding> = T extends Typed
  ? | Converted<T, NullableIf<T["dtype"], HasNull<R["boxes"]>>>
    | OldProblem<Op, T, R>
    | FitProblem<Op, Unboxed<R["boxes"]>, T["dtype"]>
  : never;

export type Mapped<Op extends OpName, T, R extends Recoding> = T extends Typed
  ? MappedTo<WithDefault<T, R["hasDefault"]>, Op, R["stated"], R["boxes"]> | OldProblem<Op, T, R>
  : never;

/** A default takes the nulls too. */
type WithDefault<T extends Typed, HasDefault> = HasDefault extends true ? Retyped<T, T["dtype"], "never"> : T;

type MappedTo<
  T,
  Op extends OpName,
  Stated,
  Boxes,
  Values = NonNullable<Unboxed<Boxes>>,
> = Stated extends Dtype
  ? Converted<T, NullableIf<Stated, HasNull<Boxes>>> | FitProblem<Op, Values, BaseOf<Stated>>
  : [Values] extends [never]
    ? Say<"untypedNull">
    : | Converted<T, NullableIf<DtypeOfLiterals<Values, Boxes>, HasNull<Boxes>>>
      | Problem<Coerced<Op, [LiteralOf<Widened<Values>>, LiteralOf<Widened<Values>>]>>;

/** One member for each sort of value, so that a long mapping is not compared with itself. */
type Widened<Value> = Value extends string ? string : Value extends number ? 1 : Value;

/** The twin of `dtypeOfLiterals`. A type does not record the order of an object's members, so nor does the enum's. */
type DtypeOfLiterals<Values, Boxes> = [Values] extends [string]
  ? EnumDtype<readonly Plain<Values>[], false>
  : true extends IsFloat<Boxes>
    ? "f64"
    : LiteralOf<Values>["dtype"];

type IsFloat<Box> = Box extends [infer Value]
  ? [LiteralOf<Value>["dtype"]] extends ["f64"]
    ? true
    : false
  : false;

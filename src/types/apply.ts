import type { OpName } from "../ops/table.js";
import type { Length } from "../plan/checked.js";
import type { Nullable } from "./dtype.js";
import type { LookUp } from "./look-up.js";
import type { Declared, Pair, Typed, Unknown } from "./typed.js";
import type { Typings } from "./typings.js";

/**
 * The twin of `checkCall`: the result of an operation on typed operands, or a sentence.
 * `Detail` is the part of the call's options that bears on its type.
 */
export type Apply<
  Op extends OpName,
  Operands extends readonly Typed[],
  Detail,
> = "unknown" extends Operands[number]["dtype"]
  ? Op extends "cast"
    ? Recast<Operands[0]["name"], Detail>
    : Unknown<Op extends "struct.field" ? Detail : Operands[Op extends "when" ? 1 : 0]["name"]>
  : [Op] extends [infer Special extends HasTyping]
    ? Typings<Op, Operands, Detail>[Special]
    : LookUp<Op, Operands, Detail>;

type HasTyping = keyof Typings<never, [], never>;

/** A cast settles the dtype even of an expression that is left to run time, though not whether it holds nulls. */
type Recast<Name, Target> = Declared<Target | Nullable<Target>, Length, Name, Pair>;

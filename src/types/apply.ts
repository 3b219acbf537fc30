import type { Typing } from "../ops/rule.js";
import type { OpName } from "../ops/table.js";
import type { LookUp } from "./look-up.js";
import type { RuleOf } from "./rules.js";
import type { Typed, Unknown } from "./typed.js";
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
  ? Unknown<Op extends "struct.field" ? Detail : Operands[Op extends "when" ? 1 : 0]["name"]>
  : RuleOf<Op> extends { typing: infer Special extends Typing }
    ? Typings<Op, Operands, Detail>[Special]
    : LookUp<Op, Operands, Detail>;

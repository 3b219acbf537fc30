import type { Dtype } from "../core/dtype.js";
import { SchemaError } from "../core/errors.js";
import { isPlainObject } from "../core/records.js";
import { say } from "../core/say.js";
import { optional } from "../ops/parameter.js";
import { callNode, literalNode } from "../plan/build-expr.js";
import { atLeastOne } from "../plan/verbs/expression-verbs.js";
import type { FreeFormula } from "../types/formula/formula.js";
import type { ConcatStr, Fold, FreeCol, Len, Lit, StructFunction } from "../types/functions.js";
import type { FunctionOp } from "../types/rules.js";
import { typedAs } from "./agreement/typed-as.js";
import { Expression, invoke } from "./expression.js";
import { inputNodes } from "./inputs.js";
import { literalOf, pinnedLiteral } from "./literal.js";
import { readParameter } from "./parameters.js";
import { scopeOf } from "./scope.js";
import * as messages from "../core/messages.js";

const free = scopeOf(null);

interface OtherSignatures {
  len: Len;
  concatStr: ConcatStr;
}

type SignatureOf<Op extends FunctionOp> = Op extends keyof OtherSignatures ? OtherSignatures[Op] : Fold<Op>;

/** `agreement/methods.ts` holds these to their rules. */
function operation<Op extends FunctionOp>(op: Op): SignatureOf<Op> {
  const fn: object = (...args: unknown[]): Expression => {
    // Polars would read these as names, so a constant result is surely a mistake.
    const operands = args.flat().filter((arg) => !isPlainObject(arg));
    if (operands.length > 0 && operands.every((operand) => typeof operand === "string"))
      throw new SchemaError(say(messages.onlyStrings, op));
    return invoke(op, args);
  };
  return fn as SignatureOf<Op>;
}

/**
 * A column, by name. The expression is free: it serves any frame, and is checked where one takes it.
 *
 * @example
 * df.select(col("price").mul(col("qty")).alias("total"))
 */
export const col = typedAs<FreeCol>()(free.col);

/**
 * An expression written with operators, which the compiler parses and checks. Text that is known only
 * at run time states its result as a second argument, and is checked when a frame takes it.
 *
 * @example
 * df.filter(expr("price * qty > 100 && region == 'EU'"));
 * df.filter(expr(userText, "bool?"));
 */
export const expr = typedAs<FreeFormula>()(free.expr);

/**
 * A constant. A safe integer or a bigint is an i64, any other number an f64, and a Date a datetime.
 * A second argument pins the dtype.
 *
 * @example
 * lit("EU"); lit(1, "f64"); lit(null, "str")
 */
export const lit = typedAs<Lit>()((value: unknown, dtype?: Dtype) => {
  const pinned = readParameter("lit", optional("dtype", "dtype", null), dtype);
  return new Expression(literalNode(pinned === null ? literalOf(value) : pinnedLiteral(value, pinned)));
});

/** The number of rows in the frame or the group, nulls included. */
export const len: Len = operation("len");

/** In each row, the first operand that is not null. A bare string is a literal. */
export const coalesce: Fold<"coalesce"> = operation("coalesce");

/** The sum across each row. Nulls count as 0. */
export const sumHorizontal: Fold<"sumHorizontal"> = operation("sumHorizontal");

/** The least value in each row, skipping nulls. */
export const minHorizontal: Fold<"minHorizontal"> = operation("minHorizontal");

/** The greatest value in each row, skipping nulls. */
export const maxHorizontal: Fold<"maxHorizontal"> = operation("maxHorizontal");

/** Whether any operand is true in each row, as a chain of `or`. */
export const anyHorizontal: Fold<"anyHorizontal"> = operation("anyHorizontal");

/** Whether every operand is true in each row, as a chain of `and`. */
export const allHorizontal: Fold<"allHorizontal"> = operation("allHorizontal");

/**
 * Joins the operands of each row as text. A bare string is a literal. A null makes the row null,
 * unless `ignoreNulls` is set.
 *
 * @example
 * concatStr([col("city"), col("zip")], { separator: ", " })
 */
export const concatStr: ConcatStr = operation("concatStr");

/**
 * Packs columns into one struct column, with a field for each. A bare string names a column.
 *
 * @example
 * struct("lat", "lon").alias("place"); struct({ y: col("lat"), x: col("lon") })
 */
export const struct = typedAs<StructFunction>()((...inputs: unknown[]) => {
  return new Expression(callNode("struct", atLeastOne(inputNodes(inputs, null), "struct")));
});

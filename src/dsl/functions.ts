import type { Dtype } from "../core/dtype.js";
import { SchemaError } from "../core/errors.js";
import * as messages from "../core/messages.js";
import { isPlainObject } from "../core/records.js";
import { say } from "../core/say.js";
import { optional } from "../ops/rule.js";
import type { OpName } from "../ops/table.js";
import { callNode, literalNode } from "../plan/build-expr.js";
import type { ConcatStr, Fold, FreeCol, Len, Lit, StructFunction } from "../types/functions.js";
import type { FreeFormula } from "../types/formula/formula.js";
import { Expression, invoke } from "./expression.js";
import { inputNodes } from "./inputs.js";
import { literalOf, pinnedLiteral } from "./literal.js";
import { readParameter } from "./parameters.js";
import { scopeOf } from "./scope.js";
import { atLeastOne } from "../plan/verbs/expression-verbs.js";

const free = scopeOf(null);

function operation<Signature>(op: OpName): Signature {
  return ((...args: unknown[]) => {
    // Polars would read these as names, so a constant result is surely a mistake.
    const operands = args.flat().filter((arg) => !isPlainObject(arg));
    if (operands.length > 0 && operands.every((operand) => typeof operand === "string"))
      throw new SchemaError(say(messages.onlyStrings, op));
    return invoke(op, args);
  }) as Signature;
}

/**
 * A column, by name. The expression is free: it serves any frame, and is checked where one takes it.
 *
 * @example
 * df.select(col("price").mul(col("qty")).alias("total"))
 */
export const col = free.col as unknown as FreeCol;

/**
 * An expression written with operators, which the compiler parses and checks. Text that is known only
 * at run time states its result as a second argument, and is checked when a frame takes it.
 *
 * @example
 * df.filter(expr("price * qty > 100 && region == 'EU'"));
 * df.filter(expr(userText, "bool?"));
 */
export const expr = free.expr as unknown as FreeFormula;

/**
 * A constant. A safe integer or a bigint is an i64, any other number an f64, and a Date a datetime.
 * A second argument pins the dtype.
 *
 * @example
 * lit("EU"); lit(1, "f64"); lit(null, "str")
 */
export const lit = ((value: unknown, dtype?: unknown) => {
  const pinned = readParameter<Dtype | null>("lit", optional("dtype", "dtype", null), dtype);
  return new Expression(literalNode(pinned === null ? literalOf(value) : pinnedLiteral(value, pinned)));
}) as unknown as Lit;

/** The number of rows in the frame or the group, nulls included. */
export const len = operation<Len>("len");

/** In each row, the first operand that is not null. A bare string is a literal. */
export const coalesce = operation<Fold<"coalesce">>("coalesce");

/** The sum across each row. Nulls count as 0. */
export const sumHorizontal = operation<Fold<"sumHorizontal">>("sumHorizontal");

/** The least value in each row, skipping nulls. */
export const minHorizontal = operation<Fold<"minHorizontal">>("minHorizontal");

/** The greatest value in each row, skipping nulls. */
export const maxHorizontal = operation<Fold<"maxHorizontal">>("maxHorizontal");

/** Whether any operand is true in each row, as a chain of `or`. */
export const anyHorizontal = operation<Fold<"anyHorizontal">>("anyHorizontal");

/** Whether every operand is true in each row, as a chain of `and`. */
export const allHorizontal = operation<Fold<"allHorizontal">>("allHorizontal");

/**
 * Joins the operands of each row as text. A bare string is a literal. A null makes the row null,
 * unless `ignoreNulls` is set.
 *
 * @example
 * concatStr([col("city"), col("zip")], { separator: ", " })
 */
export const concatStr = operation<ConcatStr>("concatStr");

/**
 * Packs columns into one struct column, with a field for each. A bare string names a column.
 *
 * @example
 * struct("lat", "lon").alias("place"); struct({ y: col("lat"), x: col("lon") })
 */
export const struct = ((...inputs: unknown[]) => {
  const nodes = atLeastOne(inputNodes(inputs, null), "struct");

  return new Expression(callNode("struct", nodes, { names: nodes.map(({ name }) => name) }));
}) as unknown as StructFunction;

import type { Dtype } from "../core/dtype.js";
import { SchemaError } from "../core/errors.js";
import * as messages from "../core/messages.js";
import { isPlainObject } from "../core/records.js";
import { say } from "../core/say.js";
import { optional } from "../ops/parameter.js";
import { ruleOf } from "../ops/table.js";
import { callNode, columnNode, literalNode } from "../plan/build-expr.js";
import { ELEMENT } from "../plan/items.js";
import { atLeastOne } from "../plan/verbs/expression-verbs.js";
import type { SignatureOf } from "../types/builders.js";
import type { FreeFormula } from "../types/formula/formula.js";
import type {
  ConcatStr,
  ElementFunction,
  Fold,
  FreeCol,
  Len,
  Lit,
  Shorthand,
  StructFunction,
} from "../types/functions.js";
import type { FunctionOp } from "../types/rules.js";
import { typedAs } from "./agreement/typed-as.js";
import { Expression } from "./expression.js";
import { inputNodes } from "./inputs.js";
import { invoke } from "./invoke.js";
import { literalOf, pinnedLiteral } from "./literal.js";
import { readParameter } from "./parameters.js";
import { scopeOf } from "./scope.js";

const free = scopeOf(null);

/** `agreement/methods.ts` holds these to their rules. */
function operation<Op extends FunctionOp>(op: Op): NoInfer<SignatureOf<Op>> {
  const fn: object = (...args: unknown[]): Expression => {
    // Polars would read these as names, so a constant result is surely a mistake.
    const operands = args.flat().filter((arg) => !isPlainObject(arg));
    if (ruleOf(op).spreads && operands.length > 0 && operands.every((operand) => typeof operand === "string"))
      throw new SchemaError(say(messages.onlyStrings, op));
    return invoke(op, args);
  };
  return fn as SignatureOf<Op>;
}

function shorthand<Op extends "sum" | "mean" | "min" | "max">(op: Op): Shorthand<Op> {
  const fn: object = (...names: unknown[]): Expression => invoke(op, [free.col(...names)]);
  return fn as Shorthand<Op>;
}

/**
 * A column, by name, or several at once. The expression is free: it serves any frame, and is checked where one takes it.
 *
 * @example
 * df.select(col("price").mul(col("qty")).alias("total"));
 * df.withColumns(col("net", "tax").round(2));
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
 * A second argument pins the dtype. A `Date` that is pinned to "date" gives its day in UTC.
 *
 * @example
 * lit("EU"); lit(1, "f64"); lit(null, "str")
 */
export const lit = typedAs<Lit>()((value: unknown, dtype?: Dtype) => {
  const pinned = readParameter("lit", optional("dtype", "dtype", null), dtype);
  return new Expression(literalNode(pinned === null ? literalOf(value) : pinnedLiteral(value, pinned)));
});

/** The number of rows in the frame or the group, nulls included. */
export const len = typedAs<Len>()(() => invoke("len", []));

/** In each row, the first operand that is not null. A bare string is a literal. */
export const coalesce: Fold<"coalesce"> = operation("coalesce");

/** The sum across each row. Nulls count as 0. */
export const sumHorizontal: Fold<"sumHorizontal"> = operation("sumHorizontal");

/** The mean across each row, skipping nulls. */
export const meanHorizontal: Fold<"meanHorizontal"> = operation("meanHorizontal");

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

/**
 * Joins lists and single values, in each row, into one list. A bare string is a literal.
 *
 * @example
 * concatList(col("tags"), col("category"))
 */
export const concatList: Fold<"concatList"> = operation("concatList");

/**
 * The items of a list, inside `list.eval` and `list.filter`.
 *
 * @example
 * col("tags").list.eval(element().str.toUpperCase())
 */
export const element = typedAs<ElementFunction>()(() => new Expression(columnNode(ELEMENT, null)));

/** The total of each of these columns: `sum("a")` is `col("a").sum()`. */
export const sum: Shorthand<"sum"> = shorthand("sum");

/** The mean of each of these columns: `mean("a")` is `col("a").mean()`. */
export const mean: Shorthand<"mean"> = shorthand("mean");

/** The least value of each of these columns: `min("a")` is `col("a").min()`. */
export const min: Shorthand<"min"> = shorthand("min");

/** The greatest value of each of these columns: `max("a")` is `col("a").max()`. */
export const max: Shorthand<"max"> = shorthand("max");

/** Pearson's correlation, over the rows where neither is null. A bare string names a column. */
export const corr: SignatureOf<"corr"> = operation("corr");

/** The covariance, over the rows where neither is null. `ddof` is 1 by default. A bare string names a column. */
export const cov: SignatureOf<"cov"> = operation("cov");

/** A date from its parts. One that the calendar lacks is a `ComputeError`. A bare string names a column. */
export const date: SignatureOf<"date"> = operation("date");

/**
 * A datetime from its parts, in UTC or on the clocks of `timeZone`. A bare string names a column.
 *
 * @example
 * datetime(col("year"), 3, 31, 23, 30, { timeZone: "America/Los_Angeles" })
 */
export const datetime: SignatureOf<"datetime"> = operation("datetime");

/**
 * A length of time from numbers or expressions. A day is 24 hours. A bare string names a column.
 *
 * @example
 * col("sent").add(duration({ days: col("terms") }))
 */
export const duration: SignatureOf<"duration"> = operation("duration");

/**
 * Dates or datetimes from `start` to `end`, a day apart unless `every` says otherwise.
 *
 * @example
 * frame({}).select({ month: dateRange("2026-01-01", "2026-12-01", "1mo") })
 */
export const dateRange: SignatureOf<"dateRange"> = operation("dateRange");

/** The integers from `start` up to but not including `end`. With one argument they start at 0. */
export const intRange: SignatureOf<"intRange"> = operation("intRange");

import { SchemaError } from "../core/errors.js";
import * as messages from "../core/messages.js";
import { say } from "../core/say.js";
import { checkExprs } from "../plan/check-expr.js";
import type { Checked } from "../plan/checked.js";
import { areRowWise } from "../plan/expressions.js";
import { rowFunction } from "../runtime/row-function.js";
import type { CompileFunction } from "../types/row-function.js";
import { typedAs } from "./agreement/typed-as.js";
import { inputNodes } from "./inputs.js";
import { fieldsOf } from "./schema.js";

/** The expression behind each row function, for `typeframe compile`. */
const expressions = new WeakMap<object, Checked>();

export function expressionOfRowFunction(fn: object): Checked | undefined {
  return expressions.get(fn);
}

/**
 * Turns an expression into a function of one row. The function asks only for the columns that the
 * expression reads, and its `source` is the generated JavaScript.
 *
 * @example
 * const big = compile(Orders, col("qty").gt(2)); // (row: { qty: number | null }) => boolean | null
 */
export const compile = typedAs<CompileFunction>()((schema: unknown, input: unknown) => {
  const fields = fieldsOf(schema);
  const nodes = inputNodes([input], fields);
  if (nodes.length !== 1) throw new SchemaError(`compile takes one expression, not ${nodes.length}`);
  const [{ expr }] = checkExprs(nodes, fields);
  if (!areRowWise([expr])) throw new SchemaError(say(messages.notRowWise));
  const fn = rowFunction(expr);
  expressions.set(fn, expr);
  return fn;
});

import type { Context } from "../expressions/context.js";
import { type Sql, sql } from "../sql.js";
import { onlyIf } from "../syntax.js";
import { isPresent, type Value } from "../values/value.js";

/** The result of a conversion that gives null for a value that it cannot convert. That is an error if it is strict. */
export function orFail(
  operand: Value,
  result: Sql,
  problem: string,
  context: Context<{ readonly strict?: boolean }>,
): Sql {
  if (context.options.strict === false) return result;
  return sql`coalesce(${result}, ${onlyIf(isPresent(operand), context.fail(problem))})`;
}

import { atom, clause, joined, raw, type Sql, sql } from "./sql.js";

// The pieces of standard SQL that every dialect writes alike.

export const NULL = raw("NULL");
export const TRUE = raw("TRUE");
export const FALSE = raw("FALSE");

export function cast(value: Sql, type: string): Sql {
  return sql`CAST(${value} AS ${clause(type)})`;
}

export function call(name: string, ...operands: readonly Sql[]): Sql {
  return sql`${raw(name)}(${operands})`;
}

export function infix(left: Sql, operator: string, right: Sql): Sql {
  return joined([atom(left), atom(right)], ` ${operator} `);
}

/** Conditions that all hold. A null stands for none. */
export function and(...conditions: readonly (Sql | null)[]): Sql {
  return chain("AND", conditions) ?? TRUE;
}

export function or(...conditions: readonly (Sql | null)[]): Sql {
  return chain("OR", conditions) ?? FALSE;
}

function chain(word: "AND" | "OR", conditions: readonly (Sql | null)[]): Sql | undefined {
  const given = conditions.filter((condition) => condition !== null);
  if (given.length < 2) return given[0];
  const other = word === "AND" ? / OR / : / AND /;
  const isMixed = (part: Sql): boolean =>
    part.kind === "fragment" && part.texts.some((text) => other.test(text));
  return joined(
    given.map((part) => (isMixed(part) ? atom(part) : part)),
    ` ${word} `,
  );
}

export type Arm = readonly [condition: Sql, result: Sql];

/** A `CASE`. A null stands for no arm, and with no `otherwise` the other rows are null. */
export function cases(arms: readonly (Arm | null)[], otherwise: Sql = NULL): Sql {
  const given = arms.filter((arm) => arm !== null);
  if (given.length === 0) return otherwise;
  const whens = given.map(([condition, result]) => clause("WHEN", condition, "THEN", result));
  return clause("CASE", ...whens, otherwise === NULL ? "" : clause("ELSE", otherwise), "END");
}

export function iff(condition: Sql, result: Sql, otherwise?: Sql): Sql {
  return cases([[condition, result]], otherwise);
}

/** Null where the condition does not hold, and not computed there. A null condition always holds. */
export function onlyIf(condition: Sql | null, result: Sql): Sql {
  return condition === null ? result : iff(condition, result);
}

export function isNull(value: Sql): Sql {
  return sql`${value} IS NULL`;
}

export function isNotNull(value: Sql): Sql {
  return sql`${value} IS NOT NULL`;
}

/** Whether a condition that may be null holds. */
export function isTrue(condition: Sql): Sql {
  return sql`coalesce(${condition}, FALSE)`;
}

/** Positions and lengths of 32 bits are all that some functions take, and no text or list is longer. */
export function clamped(count: number): number {
  return Math.max(Math.min(count, 2 ** 30), -(2 ** 30));
}

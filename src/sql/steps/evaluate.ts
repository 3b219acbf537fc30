import { UnsupportedError } from "../../core/errors.js";
import type { Checked } from "../../plan/checked.js";
import { columnsOf } from "../../plan/expressions.js";
import type { Context } from "../expressions/context.js";
import { failure } from "../expressions/context.js";
import { mayFail } from "../expressions/failures.js";
import { Group } from "../expressions/group.js";
import { RowTranslator } from "../expressions/rows.js";
import { Layers } from "../layers.js";
import { type Builder, close, labelOf, plain, type Relation } from "../relation.js";
import { type Sql, sql } from "../sql.js";
import { atom } from "../sql.js";
import { cast } from "../syntax.js";
import { type Value, valueOf } from "../values/value.js";

// What the translations of several steps have in common.

export function translatorOf({ columns, order, visible }: Relation, { dialect }: Builder): RowTranslator {
  return new RowTranslator(columns, new Group(dialect, new Layers(visible), [], { mask: null, order }));
}

/** Gives a relation what `change` works out from its rows. Any `where` is added to its own. */
export function evaluate(
  input: Relation,
  builder: Builder,
  change: (rows: RowTranslator, base: Relation) => Partial<Pick<Relation, "columns" | "order" | "where">>,
): Relation {
  const base = plain(input, builder);
  const rows = translatorOf(base, builder);
  const { where = [], ...changes } = change(rows, base);
  const result = rows.layers.over(base, builder);
  return {
    ...result,
    ...changes,
    where: [...result.where, ...where.map(asConjunct)],
    hasDroppedRows: base.hasDroppedRows || where.length > 0,
    distinctBy: "columns" in changes ? undefined : base.distinctBy,
  };
}

function asConjunct(condition: Sql): Sql {
  return condition.kind === "fragment" && condition.texts.some((text) => / OR /.test(text))
    ? atom(condition)
    : condition;
}

/** Whether an expression can fail, itself or in a column that a planner may write into it. */
export function isRisky(expr: Checked, { columns }: Relation): boolean {
  return mayFail(expr) || [...columnsOf([expr])].some((name) => columns.get(name)!.mayFail);
}

/** A relation on which conditions may use these expressions, and no planner will try them on a row that is gone. */
export function safeFor(exprs: readonly Checked[], relation: Relation, builder: Builder): Relation {
  if (!relation.hasDroppedRows || !exprs.some((expr) => isRisky(expr, relation))) return relation;
  return close(relation, labelOf(relation), builder, { isFenced: true });
}

export function computed(expr: Checked, rows: RowTranslator, base: Relation): Value {
  return { ...rows.value(expr), mayFail: isRisky(expr, base) };
}

/**
 * Columns under a prefix. A step that adds columns of its own gives the others one, so that no two names clash.
 */
export function renamed(columns: ReadonlyMap<string, Value>, prefix: string): [string, Value][] {
  return [...columns].map(([name, value]) => [prefix + name, value]);
}

export const integer = (value: Sql): Value => valueOf(value, "i64");
export const constant = (value: number): Value => ({
  ...integer(cast(sql`${value}`, "BIGINT")),
  constant: value,
});

/** Each row's place from 1, or 0 where there is no order. */
export function placeIn(rows: RowTranslator): Value {
  return rows.group.rows.order === null ? constant(0) : integer(rows.group.place());
}

/** For a step that borrows an operation's translation. */
export function contextOfStep(
  verb: string,
  { dialect, layers }: RowTranslator,
): Omit<Context, "evaluate" | "dtype" | "options"> {
  let variables = 0;
  return {
    dialect,
    share: (part) => (part.size > 200 ? layers.add(part, "part") : part),
    fail: (problem, dtype = "i64") => failure(verb, problem, dtype, dialect),
    refuse: (reason) => {
      throw new UnsupportedError(verb, dialect.name, reason);
    },
    variable: () => `_${++variables}`,
  };
}

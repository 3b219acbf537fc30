import type { Checked } from "../../plan/checked.js";
import { isOptional, type JoinSide, type JoinStep, mustBeUnique } from "../../plan/steps/join.js";
import { failure } from "../expressions/context.js";
import { type Builder, close, joinable, oneTable, type Relation } from "../relation.js";
import { clause, type Sql, sql } from "../sql.js";
import { and, iff, TRUE } from "../syntax.js";
import { joinCondition } from "../values/compare.js";
import type { Order } from "../values/order.js";
import { isPresent, type Value, valueOf } from "../values/value.js";
import { computed, evaluate, safeFor } from "./evaluate.js";

export type SqlJoin = (typeof KEYWORDS)[keyof typeof KEYWORDS];

const KEYWORDS = {
  inner: "JOIN",
  left: "LEFT JOIN",
  right: "RIGHT JOIN",
  full: "FULL JOIN",
  semi: "SEMI JOIN",
  anti: "ANTI JOIN",
  cross: "CROSS JOIN",
} as const;

/** The rows of a join, with neither columns nor an order yet. The two sides must have no name in common. */
export function joinOf(left: Relation, keyword: SqlJoin, right: Relation, condition: Sql | null): Relation {
  return {
    ...left,
    from: [...left.from, clause(keyword, right.from[0], condition === null ? "" : clause("ON", condition))],
    table: null,
    visible: [...left.visible, ...right.visible],
    distinctBy: undefined,
    hasDroppedRows: true,
  };
}

/** One side, with a column for each of its keys, which go by the names that it gives. */
export function withKeys(
  input: Relation,
  keys: readonly Checked[],
  builder: Builder,
): [Relation, names: string[]] {
  const safe = safeFor(keys, input, builder);
  if (keys.every((key) => key.kind === "column")) return [safe, keys.map(({ name }) => name)];
  const names = keys.map((_, i) => spareName(`key ${i + 1}`, safe));
  const keyed = evaluate(safe, builder, (rows, base) => ({
    columns: new Map([
      ...base.columns,
      ...keys.map((key, i) => [names[i], computed(key, rows, base)] as const),
    ]),
  }));
  return [keyed, names];
}

export function spareName(wanted: string, { columns }: Relation): string {
  let name = wanted;
  while (columns.has(name)) name += "_";
  return name;
}

function sideOf(side: JoinSide, input: Relation, step: JoinStep, builder: Builder): [Relation, string[]] {
  const [keyed, names] = withKeys(input, side === "left" ? step.leftKeys : step.rightKeys, builder);
  if (!mustBeUnique(side, step)) return [keyed, names];
  const checked = evaluate(keyed, builder, ({ group, columns }) => {
    const keys = names.map((name) => columns.get(name)!);
    const repeats = and(sql`${group.splitBy(...keys).count()} > 1`, ...keys.map(isPresent));
    const problem = `it is not ${step.validate}, since two rows of the ${side} frame have the same key`;
    return { where: [iff(repeats, failure("join", problem, "bool", builder.dialect), TRUE)] };
  });
  return [close(checked, "validated", builder, { isFenced: true }), names];
}

const orNull = (value: Value): Value => ({ ...value, isNullable: true });

export function join(step: JoinStep, input: Relation, builder: Builder): Relation {
  const { how } = step;
  const [first, leftNames] = sideOf("left", input, step, builder);
  const [second, rightNames] = sideOf("right", builder.relationOf(step.right), step, builder);
  // The rows that the left side has no part in come last.
  const marked = first.order && [
    { value: valueOf(TRUE, "bool?"), descending: false, nullsLast: true },
    ...first.order,
  ];
  const left = isOptional("left", how)
    ? oneTable({ ...first, order: marked }, builder)
    : joinable(first, builder);
  const right = oneTable(second, builder, left.visible);
  const conditions = leftNames.map((name, i) =>
    joinCondition(left.columns.get(name)!, right.columns.get(rightNames[i])!, builder.dialect),
  );

  const sides = { left, right };
  const columns = new Map(
    step.columns.map(({ name, side, source }) => [name, sides[side].columns.get(source)!]),
  );
  if (how === "semi" || how === "anti") {
    if (builder.dialect.hasSemiJoins) {
      // Once it is closed, the right side's columns are out of sight.
      return close(
        { ...joinOf(left, KEYWORDS[how], right, and(...conditions)), columns },
        "matched",
        builder,
      );
    }
    const exists = sql`EXISTS (SELECT 1 FROM ${right.from[0]} WHERE ${and(...conditions)})`;
    return {
      ...left,
      columns,
      where: [...left.where, how === "semi" ? exists : clause("NOT", exists)],
      hasDroppedRows: true,
    };
  }
  const orderOf = (side: JoinSide): Order =>
    (sides[side].order ?? []).map((key) =>
      isOptional(side, how) ? { ...key, value: orNull(key.value) } : key,
    );
  return {
    ...joinOf(left, KEYWORDS[how], right, how === "cross" ? null : and(...conditions)),
    columns,
    order:
      left.order &&
      (left.order.length === 0 && right.order === null ? null : [...orderOf("left"), ...orderOf("right")]),
  };
}

import { type BaseDtype, isOf } from "../../core/dtype.js";
import type { Span } from "../../core/span.js";
import { MICROS_PER_DAY } from "../../core/time.js";
import { checkedColumn, type Output } from "../../plan/checked.js";
import type { Indexed } from "../../plan/steps/windowed.js";
import type { Dialect } from "../dialect.js";
import { failure } from "../expressions/context.js";
import { type Clock, isZoned } from "../operations/clocks.js";
import { timeOfMicros } from "../operations/moves.js";
import type { Builder, Relation } from "../relation.js";
import { type Sql, sql } from "../sql.js";
import { rising } from "../values/order.js";
import type { Value } from "../values/value.js";
import { byFirstAppearance } from "./aggregate.js";
import { evaluate } from "./evaluate.js";

// The index of a time series, as ticks: an integer itself, and a date or a datetime in microseconds.

export function ticksOf({ sql: index, dtype }: Value, { types }: Dialect): Sql {
  if (isOf(dtype, "integer")) return index;
  return dtype === "date" ? sql`${types.daysOf(index)} * ${MICROS_PER_DAY}` : types.microsOf(index);
}

export function ofTicks(ticks: Sql, dtype: BaseDtype, clock: Clock): Sql {
  return isOf(dtype, "integer") ? ticks : timeOfMicros(ticks, dtype, clock);
}

/** A span with no months, where every day is as long. */
export function ticksOfSpan({ weeks, days, micros, steps }: Span): number {
  return (weeks * 7 + days) * MICROS_PER_DAY + micros + steps;
}

/** Whether a span is as long wherever it starts. */
export function isFixed(span: Span, dtype: BaseDtype, clock: Clock): boolean {
  return (
    span.months === 0 &&
    Number.isSafeInteger(ticksOfSpan(span)) &&
    (span.weeks + span.days === 0 || !isZoned(dtype, clock))
  );
}

/** The same rows, with an index that fails where it is null. */
export function withIndexChecked(
  verb: string,
  { index }: Indexed,
  input: Relation,
  builder: Builder,
): Relation {
  if (!input.columns.get(index)!.isNullable) return input;
  return evaluate(input, builder, (_, { columns }) => {
    const { sql: value, dtype } = columns.get(index)!;
    const problem = failure(
      verb,
      "the index is null, so drop such rows or fill them",
      dtype,
      builder.dialect,
    );
    return {
      columns: new Map([
        ...columns,
        [index, { sql: sql`coalesce(${value}, ${problem})`, dtype, isNullable: false, mayFail: true }],
      ]),
    };
  });
}

/** Each group of the keys in turn, by first appearance, and each in order of the index. */
export function alongIndex(verb: string, step: Indexed, input: Relation, builder: Builder): Relation {
  return evaluate(withIndexChecked(verb, step, input, builder), builder, ({ group, columns }, { order }) => {
    const groups = group.splitBy(...step.keys.map((name) => columns.get(name)!));
    const first = step.keys.length === 0 ? [] : (byFirstAppearance(group, groups) ?? []);
    return { order: [...first, rising(columns.get(step.index)!), ...(order ?? [])] };
  });
}

export function columnsNamed(names: readonly string[], { columns }: Relation): Output[] {
  return names.map((name) => {
    const { dtype, isNullable } = columns.get(name)!;
    return { name, expr: { ...checkedColumn(name, dtype), nulls: isNullable ? "maybe" : "never" } };
  });
}

import { isOf } from "../../core/dtype.js";
import { UnsupportedError } from "../../core/errors.js";
import { checkedColumn } from "../../plan/checked.js";
import type { GroupSliceStep } from "../../plan/steps/group-slice.js";
import type { ReverseStep } from "../../plan/steps/reverse.js";
import type { RowIndexStep } from "../../plan/steps/row-index.js";
import type { SliceStep } from "../../plan/steps/slice.js";
import type { SortStep } from "../../plan/steps/sort.js";
import type { UniqueStep } from "../../plan/steps/unique.js";
import { isInSlice } from "../operations/reshapes.js";
import { type Builder, close, type Relation } from "../relation.js";
import { sql } from "../sql.js";
import { reversed } from "../values/order.js";
import { holds } from "../values/value.js";
import { byFirstAppearance, grouped } from "./aggregate.js";
import { computed, evaluate, integer } from "./evaluate.js";

// The steps that order rows, or pick them by their places. No query is sorted but one with a limit, and the last:
// until then an order is only a list of keys.

export function sort({ keys, locale, limit }: SortStep, input: Relation, builder: Builder): Relation {
  if (locale !== undefined && keys.some(({ expr }) => holds(expr.dtype, (dtype) => isOf(dtype, "str")))) {
    throw new UnsupportedError(
      "sort",
      builder.dialect.name,
      "its locales order text in other ways than Intl.Collator does",
    );
  }
  const names = keys.flatMap(({ expr }) => (expr.kind === "column" ? [expr.name] : []));
  const hasTies = !input.distinctBy?.every((name) => names.includes(name));
  const sorted = evaluate(input, builder, (rows, { order }) => ({
    order: [
      ...keys.map(({ expr, descending, nullsLast }) => ({ value: rows.value(expr), descending, nullsLast })),
      ...(hasTies ? (order ?? []) : []),
    ],
  }));
  return limit === undefined ? sorted : close(sorted, "top", builder, { limit: `LIMIT ${limit}` });
}

export function slice({ offset, length }: SliceStep, input: Relation, builder: Builder): Relation {
  if (offset === 0 && length === null) return input;
  if (offset < 0 || (length ?? 0) < 0) {
    return evaluate(input, builder, ({ group }) => ({ where: [isInSlice({ offset, length }, group)] }));
  }
  const clauses = [offset === 0 ? [] : [`OFFSET ${offset}`], length === null ? [] : [`LIMIT ${length}`]];
  return close(input, "sliced", builder, { limit: clauses.flat().join(" ") });
}

export function reverse(_: ReverseStep, input: Relation): Relation {
  return { ...input, order: input.order && reversed(input.order) };
}

export function rowIndex({ name, offset }: RowIndexStep, input: Relation, builder: Builder): Relation {
  return evaluate(input, builder, ({ group }, { columns }) => ({
    columns: new Map([
      ...columns,
      [name, { ...integer(sql`${group.place()} + ${offset - 1}`), dtype: "u32" }],
    ]),
  }));
}

export function unique({ subset, keep, fields }: UniqueStep, input: Relation, builder: Builder): Relation {
  const isDistinct = keep === "first" || (keep === "last" && input.order === null);
  if (isDistinct && subset.length > 0 && [...fields.keys()].every((name) => subset.includes(name))) {
    const keys = subset.map((name) => ({ name, expr: checkedColumn(name, input.columns.get(name)!.dtype) }));
    return grouped({ keys, outputs: [] }, input, builder);
  }
  return evaluate(input, builder, ({ group, columns }) => {
    const equals = group.splitBy(...subset.map((name) => columns.get(name)!));
    const ordered = keep === "last" ? equals.orderedBy(reversed(equals.order)) : equals;
    return { where: [sql`${keep === "none" ? equals.count() : ordered.place()} = 1`] };
  });
}

export function groupSlice(
  { keys, end, rows: most }: GroupSliceStep,
  input: Relation,
  builder: Builder,
): Relation {
  return evaluate(input, builder, (rows, base) => {
    const values = keys.map(({ name, expr }) => [name, computed(expr, rows, base)] as const);
    const groups = rows.group.splitBy(...values.map(([, value]) => value));
    const counted = end === "head" ? groups : groups.orderedBy(reversed(groups.order));
    return {
      columns: new Map([...base.columns, ...values]),
      order: base.order && [...byFirstAppearance(rows.group, groups)!, ...base.order],
      where: [sql`${counted.place()} <= ${most}`],
    };
  });
}

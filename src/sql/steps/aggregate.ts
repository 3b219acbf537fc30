import { isOf } from "../../core/dtype.js";
import type { Output } from "../../plan/checked.js";
import type { AggregateStep } from "../../plan/steps/aggregate.js";
import { Group } from "../expressions/group.js";
import { GroupTranslator, RowTranslator } from "../expressions/rows.js";
import { Layers } from "../layers.js";
import { type Builder, isColumn, plain, reading, type Relation } from "../relation.js";
import { type ColumnRef, columnRef, keyOf, type Sql } from "../sql.js";
import type { Item } from "../statement.js";
import { groupTerms, type Order, rising } from "../values/order.js";
import { like, type Value } from "../values/value.js";
import { computed, integer, isRisky, translatorOf } from "./evaluate.js";

export interface Grouping {
  readonly keys: readonly Output[];
  readonly outputs: readonly Output[];
  /** A column that is null in each row that only stands for an empty group. */
  readonly marker?: string;
}

export function aggregate(step: AggregateStep, input: Relation, builder: Builder): Relation {
  return grouped(step, input, builder);
}

/** One query groups the rows and computes SQL's own aggregates. The outputs are expressions over its result. */
export function grouped({ keys, outputs, marker }: Grouping, input: Relation, builder: Builder): Relation {
  const { dialect, statement } = builder;
  const base = plain(input, builder);
  const everyRow = translatorOf(base, builder);
  const { layers } = everyRow;
  const keyValues = keys.map(({ name, expr }): Value => {
    const value = computed(expr, everyRow, base);
    return isColumn(value) && value.constant === undefined
      ? value
      : { ...like(value, layers.add(value.sql, name)), mayFail: value.mayFail };
  });
  const terms = [
    ...new Map((groupTerms(keyValues, dialect) as ColumnRef[]).map((ref) => [ref.name, ref])).values(),
  ];

  const aggregates = new Map<string, Item>();
  const collect = (sql: Sql, name: string): Sql => {
    const key = keyOf(sql);
    if (!aggregates.has(key)) aggregates.set(key, { name: layers.names.fresh(name), sql });
    return columnRef(aggregates.get(key)!.name);
  };
  const group = new Group(dialect, layers, terms, {
    mask: marker === undefined ? null : base.columns.get(marker)!.sql,
    order: base.order,
  });
  const after = new Layers([], layers.names);
  const translator = new GroupTranslator(new RowTranslator(base.columns, group), after, { collect });
  const columns = new Map([
    ...keys.map(({ name }, i) => [name, keyValues[i]] as const),
    ...outputs.map(
      ({ name, expr }) => [name, { ...translator.series(expr).value, mayFail: isRisky(expr, base) }] as const,
    ),
  ]);
  const order =
    keys.length === 0
      ? []
      : byFirstAppearance(
          everyRow.group,
          new Group(dialect, layers, terms, everyRow.group.rows, { collect }),
        );

  const { from, where } = layers.over(base, builder);
  const items = [...terms.map((sql) => ({ name: sql.name, sql })), ...aggregates.values()];
  const table = statement.add("grouped", { items, from, where, groupBy: terms });
  return {
    ...after.over(
      reading(
        table,
        items.map(({ name }) => columnRef(name)),
        columns,
        order,
      ),
      builder,
    ),
    distinctBy: keys.map(({ name }) => name),
    // A condition on a key can move before the grouping.
    hasDroppedRows: base.hasDroppedRows && keys.length > 0,
  };
}

/** The order of some groups of a frame's rows. */
export function byFirstAppearance(frame: Group, groups: Group): Order | null {
  const { order } = frame.rows;
  if (order === null || order.length === 0) return order;
  const [{ value, descending }] = order;
  const isOneNumber = order.length === 1 && !value.isNullable && isOf(value.dtype, "bounded");
  if (isOneNumber)
    return [{ ...order[0], value: like(value, groups.extreme(descending ? "max" : "min", value)) }];
  return [rising(integer(groups.reduce("min", frame.place())))];
}

import { isOf, type ListDtype } from "../../core/dtype.js";
import type { Checked } from "../../plan/checked.js";
import type { Context } from "../expressions/context.js";
import { atom, joined, type Sql, sql } from "../sql.js";
import { and, cases, cast, clamped, isNull, isTrue, onlyIf, TRUE } from "../syntax.js";
import { isSame } from "../values/compare.js";
import { textLiteral } from "../values/literals.js";
import { checkEquatable } from "../values/order.js";
import { isPresent, like, type Value, valueOf } from "../values/value.js";
import { Items } from "./items.js";
import type { Result, RowOperation, Translations } from "./operation.js";
import {
  all,
  any,
  between,
  deviation,
  extreme,
  mean,
  measured,
  placesOfQuantile,
  total,
  variance,
} from "./reductions.js";
import { boundsOfSlice, head, type Slice, tail } from "./reshapes.js";

function overItems<Options>(
  reduce: (item: Value, items: Items, context: Context<Options>) => Result,
): RowOperation<Options> {
  return ([list], context) => {
    const items = new Items(list, context);
    const result = reduce(items.item, items, context);
    return items.orNull("kind" in result ? result : result.sql);
  };
}

function slicing<Options>(sliceOf: (options: Options) => Slice): RowOperation<Options> {
  return ([list], { dialect: { lists }, options }) => {
    const { offset, length } = sliceOf(options);
    const count = lists.length(list.sql);
    const [start, end] = boundsOfSlice(
      { offset: clamped(offset), length: length === null ? null : clamped(length) },
      () => count,
    );
    const first = sql`greatest(${start}, 0)`;
    return lists.slice(
      list.sql,
      sql`${first} + 1`,
      sql`greatest(least(${end ?? count}, ${count}) - ${first}, 0)`,
    );
  };
}

const positionOfExtreme = (name: "min" | "max"): RowOperation =>
  overItems((item, items, context) => {
    const best = { ...like(item, context.share(extreme(name, item, items, context))), isNullable: true };
    const isBest = items.each(and(isPresent(item), isSame(item, best, context.dialect)));
    return onlyIf(
      sql`${best.sql} IS NOT NULL`,
      sql`CAST(${context.dialect.lists.placeOf(isBest, TRUE)} AS BIGINT) - 1`,
    );
  });

function distinct(list: Value, { dialect }: Context): Sql {
  checkEquatable(list.dtype, dialect);
  return dialect.lists.distinct(list.sql);
}

const itemOf = (list: Value, item: Sql): Value => valueOf(item, (list.dtype as ListDtype).item);

export const lists = {
  "list.len": ([list], { dialect }) => cast(dialect.lists.length(list.sql), "BIGINT"),
  "list.get"([list, { sql: index }], { dialect: { lists } }) {
    const length = lists.length(list.sql);
    return cases([
      [
        and(sql`${index} >= 0`, sql`${index} < ${length}`),
        lists.get(list.sql, sql`least(${index}, ${length}) + 1`),
      ],
      [
        and(sql`${index} < 0`, sql`${index} >= - ${length}`),
        lists.get(list.sql, sql`${length} + ${index} + 1`),
      ],
    ]);
  },
  "list.contains"([list, sought], context) {
    const items = new Items(list, context);
    return sql`${items.where(isSame(items.item, sought, context.dialect)).count()} > 0`;
  },
  "list.eval": ([list], { dialect, options, variable, evaluate }) =>
    dialect.types.mapList(
      list.sql,
      variable(),
      (item) => evaluate(options.body as Checked, itemOf(list, item)).sql,
    ),
  "list.filter": ([list], { dialect, options, variable, evaluate }) =>
    dialect.lists.filter(list.sql, variable(), (item) =>
      isTrue(evaluate(options.body as Checked, itemOf(list, item)).sql),
    ),
  "list.first": ([list], { dialect }) => dialect.lists.get(list.sql, sql`1`),
  "list.last": ([list], { dialect: { lists } }) =>
    lists.get(list.sql, sql`greatest(${lists.length(list.sql)}, 1)`),
  "list.sum": overItems(total),
  "list.mean": overItems(mean),
  "list.median": overItems((given, items, context) => {
    const { lists } = context.dialect;
    const item = measured(given, context);
    const sorted = items.sorted(item);
    const { below, above } = placesOfQuantile(
      sql`greatest(${lists.length(sorted)}, 1)`,
      sql`0.5e0`,
      "midpoint",
    );
    const [lower, upper] = [below, above].map((place) => context.share(lists.get(sorted, place)));
    return between(like(item, lower), upper, sql`0.5e0`, context);
  }),
  "list.std": overItems(deviation),
  "list.var": overItems(variance),
  "list.min": overItems((item, items, context) => extreme("min", item, items, context)),
  "list.max": overItems((item, items, context) => extreme("max", item, items, context)),
  "list.argMin": positionOfExtreme("min"),
  "list.argMax": positionOfExtreme("max"),
  "list.nUnique": ([list], context) => cast(context.dialect.lists.length(distinct(list, context)), "BIGINT"),
  "list.any": overItems(any),
  "list.all": overItems(all),
  "list.join": overItems((item, items, { dialect, options }) => {
    const text = dialect.lists.join(items.list.sql, textLiteral(options.separator, dialect));
    return onlyIf(
      options.ignoreNulls || !item.isNullable ? null : sql`${items.count(item)} = ${items.count()}`,
      text,
    );
  }),
  "list.slice": slicing((slice) => slice),
  "list.head": slicing(({ n }) => head(n)),
  "list.tail": slicing(({ n }) => tail(n)),
  "list.sort": overItems((item, items, { dialect, options, refuse }) => {
    if (!isOf(item.dtype, "ordered")) refuse("SQL orders lists and structs in another way");
    const sorted = options.descending ? dialect.lists.reverse(items.sorted(item)) : items.sorted(item);
    if (!item.isNullable) return sorted;
    const nulls = items.where(isNull(item.sql)).each(item.sql);
    return options.nullsLast ? sql`${sorted} || ${nulls}` : sql`${nulls} || ${sorted}`;
  }),
  "list.reverse": ([list], { dialect }) => dialect.lists.reverse(list.sql),
  "list.unique": ([list], context) => distinct(list, context),
  "list.dropNulls": overItems((item, items) => items.where(isPresent(item)).each(item.sql)),
  concatList(operands) {
    const given = operands.filter(({ dtype, isNullable }) => isOf(dtype, "list") && isNullable);
    const parts = operands.map((value) =>
      isOf(value.dtype, "list") ? atom(value.sql) : sql`ARRAY[${value.sql}]`,
    );
    return onlyIf(given.length === 0 ? null : and(...given.map(isPresent)), joined(parts, " || "));
  },
} satisfies Translations;

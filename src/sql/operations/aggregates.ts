import { isOf, listOf, withNullability } from "../../core/dtype.js";
import type { Context } from "../expressions/context.js";
import type { Group } from "../expressions/group.js";
import { type Sql, sql } from "../sql.js";
import { cast, iff, onlyIf } from "../syntax.js";
import { literal, textLiteral } from "../values/literals.js";
import { type Order, reversed } from "../values/order.js";
import { isPresent, like, type Value, valueOf } from "../values/value.js";
import type { Aggregate, Translations } from "./operation.js";
import { all, any, extreme, mean, present, total } from "./reductions.js";

/** The first row is that of the least or the greatest value. Null and NaN come after the rest. */
function extremeFirst(by: Value, descending: boolean, { dialect }: Context): Order {
  const byValue = { value: by, descending, nullsLast: true };
  if (by.dtype !== "f64" || !descending) return [byValue];
  return [
    {
      value: { ...like(by, dialect.numbers.isNaN(by.sql)), dtype: "bool" },
      descending: false,
      nullsLast: true,
    },
    byValue,
  ];
}

function atExtreme(value: Value, by: Value, descending: boolean, group: Group, context: Context): Sql {
  return present(by, group)
    .sortedBy(...extremeFirst(by, descending, context))
    .first(value);
}

const positionOfExtreme =
  (descending: boolean): Aggregate =>
  ([x], group, context) =>
    sql`${atExtreme(valueOf(group.place(), "i64"), x, descending, group, context)} - 1`;

/** Null where there are no rows. */
function listed(x: Value, group: Group): Sql {
  return group.list(x, listOf(withNullability(x.dtype, true)));
}

export const aggregates = {
  sum: ([x], group, context) => total(x, group, context),
  product([x], group, { dialect, dtype }) {
    const type = dialect.types.typeOf(dtype);
    const factors = listed(x, present(x, group).orderedBy([]));
    const product = sql`coalesce(${dialect.lists.product!(factors, type)}, 1)`;
    // A zero makes it 0, though the other factors overflow.
    return isOf(dtype, "integer")
      ? iff(sql`${group.where(sql`${x.sql} = 0`).count()} > 0`, cast(sql`0`, type), product)
      : product;
  },
  mean: ([x], group, context) => mean(x, group, context),
  min: ([x], group, context) => extreme("min", x, group, context),
  max: ([x], group, context) => extreme("max", x, group, context),
  argMin: positionOfExtreme(false),
  argMax: positionOfExtreme(true),
  minBy: ([x, by], group, context) => atExtreme(x, by, false, group, context),
  maxBy: ([x, by], group, context) => atExtreme(x, by, true, group, context),
  first: ([x], group) => group.first(x),
  last: ([x], group) => group.orderedBy(reversed(group.order)).first(x),
  count: ([x], group) => group.count(x),
  nullCount: ([x], group) => sql`${group.count()} - ${group.count(x)}`,
  nUnique([x], group) {
    const distinct = group.countDistinct(x);
    return x.isNullable
      ? sql`${distinct} + ${iff(sql`${group.count()} > ${group.count(x)}`, sql`1`, sql`0`)}`
      : distinct;
  },
  approxNUnique: { refused: "each database makes another estimate, so use nUnique" },
  any: ([x], group) => any(x, group),
  all: ([x], group) => all(x, group),
  len: (_, group) => group.count(),
  implode: ([x], group, { dialect, dtype }) =>
    sql`coalesce(${listed(x, group)}, ${literal([], dtype, dialect).sql})`,
  "str.join"([x], group, { dialect, options }) {
    const text = sql`coalesce(${dialect.lists.join(listed(x, group), textLiteral(options.separator, dialect))}, '')`;
    return onlyIf(
      options.ignoreNulls || isPresent(x) === null ? null : sql`${group.count(x)} = ${group.count()}`,
      text,
    );
  },
} satisfies Translations;

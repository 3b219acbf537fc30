import type { Context } from "../expressions/context.js";
import type { Group } from "../expressions/group.js";
import { type Sql, sql } from "../sql.js";
import { and, cases, onlyIf } from "../syntax.js";
import { asFloat } from "../values/compare.js";
import { float, literal } from "../values/literals.js";
import { rising } from "../values/order.js";
import { isPresent, like, type Value } from "../values/value.js";
import type { Aggregate, Translations } from "./operation.js";
import {
  between,
  deviation,
  type Interpolation,
  measured,
  placesOfQuantile,
  present,
  variance,
} from "./reductions.js";

/** By numbering the values, which needs no list of them and is exact on every database. */
function quantile(
  given: Value,
  group: Group,
  fraction: number,
  method: Interpolation,
  context: Context,
): Sql {
  const x = measured(given, context);
  const sorted = present(given, group).orderedBy([rising(x)]);
  const share = literal(fraction, "f64", context.dialect).sql;
  const { below, above } = placesOfQuantile(sorted.windowed().count(), share, method);
  const at = (place: Sql): Sql => sorted.pick(x, sql`${sorted.place()} = ${place}`);
  const onward = placesOfQuantile(sorted.count(), share, method).share;
  return onward === null ? at(below) : between(like(x, at(below)), at(above), onward, context);
}

/** Each value's distance from the mean. The second round takes off what the mean's own rounding left. */
function distances(x: Value, group: Group): Sql {
  const everywhere = group.windowed();
  const centred = (y: Sql): Sql =>
    group.layers.add(sql`${y} - ${everywhere.sum(y)} / nullif(${everywhere.count()}, 0)`, "distance");
  return centred(centred(asFloat(x, group.dialect).sql));
}

function standardisedMoment(order: 3 | 4, ofNormal: number): Aggregate {
  return ([x], all, { dialect, share }) => {
    const group = present(x, all);
    const d = distances(x, group);
    const meanOf = (product: Sql): Sql => sql`${group.sum(product)} / nullif(${group.count()}, 0)`;
    const second = share(meanOf(sql`${d} * ${d}`));
    const [moment, scale] =
      order === 3
        ? [sql`${d} * ${d} * ${d}`, sql`${second} * sqrt(${second})`]
        : [sql`${d} * ${d} * ${d} * ${d}`, sql`${second} * ${second}`];
    return sql`${dialect.numbers.divide(meanOf(moment), scale)} - ${ofNormal}`;
  };
}

/** The rows that have both values. */
const paired = (a: Value, b: Value, group: Group): Group =>
  group.where(a.isNullable || b.isNullable ? and(isPresent(a), isPresent(b)) : null);

export const statistics = {
  median: ([x], group, context) => quantile(x, group, 0.5, "linear", context),
  quantile: ([x], group, context) =>
    quantile(x, group, context.options.quantile, context.options.interpolation, context),
  std: ([x], group, context) => deviation(x, group, context),
  var: ([x], group, context) => variance(x, group, context),
  skew: standardisedMoment(3, 0),
  kurtosis: standardisedMoment(4, 3),
  cov([a, b], all, { options: { ddof } }) {
    const group = paired(a, b, all);
    const products = group.sum(sql`${distances(a, group)} * ${distances(b, group)}`);
    return onlyIf(sql`${group.count()} > ${ddof}`, sql`${products} / (${group.count()} - ${ddof})`);
  },
  corr([a, b], all, { dialect }) {
    const group = paired(a, b, all);
    const [x, y] = [distances(a, group), distances(b, group)];
    const [xx, yy, xy] = [sql`${x} * ${x}`, sql`${y} * ${y}`, sql`${x} * ${y}`].map((product) =>
      group.sum(product),
    );
    const varies = (squares: Sql): Sql => and(sql`${squares} > 0`, dialect.numbers.isFinite(squares));
    const ratio = sql`greatest(-1, least(1, ${xy} / sqrt(${xx}) / sqrt(${yy})))`;
    return cases([[and(varies(xx), varies(yy)), ratio]], float(NaN, dialect));
  },
} satisfies Translations;

import { flagsFor } from "../../ops/parameter.js";
import type { OptionsOf } from "../../ops/table.js";
import type { Context } from "../expressions/context.js";
import { type Group, SO_FAR } from "../expressions/group.js";
import { type Sql, sql } from "../sql.js";
import { cast, clamped, iff, isNotNull, onlyIf } from "../syntax.js";
import { asFloat } from "../values/compare.js";
import { EPOCH, float } from "../values/literals.js";
import { reversed } from "../values/order.js";
import { isPresent, like, type Value, valueOf } from "../values/value.js";
import { divide, subtract } from "./arithmetic.js";
import { IN_TRANSLATOR, type Result, type Translations, type Window } from "./operation.js";
import { deviation, extreme, mean, present, total, variance } from "./reductions.js";

const backwards = (group: Group): Group => group.orderedBy(reversed(group.order));

/** A result, in the rows where a condition holds. */
function only(condition: Sql | null, result: Result): Sql {
  return onlyIf(condition, "kind" in result ? result : result.sql);
}

/** Over the rows up to each one. A null row stays null. */
function running(
  reduce: (x: Value, rows: Group, context: Context) => Result,
): Window<{ readonly reverse: boolean }> {
  return ([x], group, context) =>
    only(
      isPresent(x),
      reduce(x, (context.options.reverse ? backwards(group) : group).windowed(SO_FAR), context),
    );
}

function rolling<Options extends OptionsOf<"rollingSum">>(
  reduce: (x: Value, rows: Group, context: Context<Options>) => Result,
): Window<Options> {
  return ([x], group, context) => {
    const { windowSize, minSamples, center } = context.options;
    const ahead = center ? Math.floor((windowSize - 1) / 2) : 0;
    const rows = group.windowed(
      `ROWS BETWEEN ${clamped(windowSize - 1 - ahead)} PRECEDING AND ${clamped(ahead)} FOLLOWING`,
    );
    return only(sql`${rows.count(x)} >= ${minSamples ?? windowSize}`, reduce(x, rows, context));
  };
}

/** A window that holds NaN gives NaN. */
function rollingExtreme(name: "min" | "max"): Window<OptionsOf<"rollingMin">> {
  return rolling((x, rows, { dialect }) => {
    if (x.dtype !== "f64") return rows.extreme(name, x);
    return iff(
      rows.reduce("bool_or", dialect.numbers.isNaN(x.sql)),
      float(NaN, dialect),
      rows.extreme(name, x),
    );
  });
}

function shifted(x: Value, n: number, group: Group): Value {
  const moved = n === 0 ? x.sql : group.window(n > 0 ? "lag" : "lead", [x.sql, sql`${clamped(Math.abs(n))}`]);
  return { sql: moved, dtype: x.dtype, isNullable: true };
}

/** The nearest value up to each row, and how many rows back that is. */
function latest(x: Value, group: Group): { readonly value: Sql; readonly back: Sql } {
  const place = group.windowed(SO_FAR).count();
  const placeOfValue = group.windowed(SO_FAR).reduce("max", onlyIf(isNotNull(x.sql), place));
  return { value: group.carried(x, isNotNull(x.sql)), back: sql`${place} - ${placeOfValue}` };
}

function filled(x: Value, group: Group, limit: number | null): Sql {
  if (!x.isNullable) return x.sql;
  if (limit === null) return group.carried(x, isNotNull(x.sql));
  const { value, back } = latest(x, group);
  return onlyIf(sql`${back} <= ${limit}`, value);
}

const interpolate: Window = ([given], group, { dialect, dtype, share }) => {
  const { numbers, time, types } = dialect;
  const ticks =
    dtype === "date" ? types.daysOf(given.sql) : dtype === "duration" ? given.sql : types.microsOf(given.sql);
  const x = dtype === "f64" ? asFloat(given, dialect) : valueOf(ticks, "i64?");
  if (!given.isNullable) return dtype === "f64" ? x.sql : given.sql;
  const [before, after] = [latest(x, group), latest(x, backwards(group))];
  const steps = sql`nullif(${before.back} + ${after.back}, 0)`;
  if (dtype === "f64")
    return sql`coalesce(${x.sql}, ${before.value} + (${after.value} - ${before.value}) / ${steps} * ${before.back})`;
  // Exactly, with a half going to the later.
  const least = sql`least(${before.value}, ${after.value})`;
  const above = (value: Sql): Sql => sql`${cast(value, numbers.wideInteger)} - ${least}`;
  const twice = share(
    sql`2 * (${above(before.value)} * ${after.back} + ${above(after.value)} * ${before.back}) + ${steps}`,
  );
  const height = numbers.quotient(sql`${twice} - ${twice} % (2 * ${steps})`, sql`2 * ${steps}`);
  const made = share(cast(sql`${least} + ${height}`, "BIGINT"));
  const value =
    dtype === "date" ? time.plusDays(EPOCH, made) : dtype === "duration" ? made : time.fromMicros(made);
  return sql`coalesce(${given.sql}, ${value})`;
};

export const windows = {
  over: IN_TRANSLATOR,
  cumSum: running(total),
  cumProd: { refused: "SQL has no running product" },
  cumMin: running((x, rows, context) => extreme("min", x, rows, context)),
  cumMax: running((x, rows, context) => extreme("max", x, rows, context)),
  cumCount: ([x], group, { options }) =>
    (options.reverse ? backwards(group) : group).windowed(SO_FAR).count(x),
  shift: ([x], group, { options }) => shifted(x, options.n, group).sql,
  diff: ([x], group, context) => subtract([x, shifted(x, context.options.n, group)], context),
  pctChange([given], group, context) {
    const x = asFloat(given, context.dialect);
    const earlier = shifted(x, context.options.n, group);
    return divide(like(earlier, sql`${x.sql} - ${earlier.sql}`), earlier, context);
  },
  forwardFill: ([x], group, { options }) => filled(x, group, options.limit),
  backwardFill: ([x], group, { options }) => filled(x, backwards(group), options.limit),
  interpolate,
  rank([x], all, { dialect, options: { method, descending } }) {
    const key = { value: x, descending, nullsLast: true };
    const sorted = all.orderedBy([key]);
    const least = (): Sql => sorted.window("rank", []);
    const most = (): Sql => sql`${least()} + ${present(x, all).splitBy(x).count()} - 1`;
    const ranks = {
      min: least,
      max: most,
      average: () => sql`${cast(sql`${least()} + ${most()}`, dialect.types.typeOf("f64"))} / 2`,
      dense: () => sorted.window("dense_rank", []),
      ordinal: () => all.sortedBy(key).place(),
    };
    return onlyIf(isPresent(x), ranks[method]());
  },
  rollingSum: rolling(total),
  rollingMean: rolling(mean),
  rollingMin: rollingExtreme("min"),
  rollingMax: rollingExtreme("max"),
  rollingStd: rolling<OptionsOf<"rollingStd">>(deviation),
  rollingVar: rolling<OptionsOf<"rollingVar">>(variance),
  ewmMean: { refused: "each value depends on the one before it, which no window of SQL computes" },
  sort: ([x], group, { options }) => ({ sql: x.sql, rows: group.sortedBy({ value: x, ...options }).rows }),
  sortBy([x, ...keys], group, { options }) {
    const [downs, lasts] = [options.descending, options.nullsLast].map((flags) =>
      flagsFor(keys, "sortBy", "", flags),
    );
    return {
      sql: x.sql,
      rows: group.sortedBy(...keys.map((value, i) => ({ value, descending: downs[i], nullsLast: lasts[i] })))
        .rows,
    };
  },
  reverse: ([x], group) => ({ sql: x.sql, rows: backwards(group).rows }),
  isUnique: ([x], group) => sql`${group.splitBy(x).count()} = 1`,
  isDuplicated: ([x], group) => sql`${group.splitBy(x).count()} > 1`,
  isFirstDistinct: ([x], group) => sql`${group.splitBy(x).place()} = 1`,
  isLastDistinct: ([x], group) => sql`${backwards(group.splitBy(x)).place()} = 1`,
} satisfies Translations;

import type { Lists, Numbers, Texts, Times } from "../../sql/dialect.js";
import { hexEscape } from "../../sql/dialect-parts.js";
import { bound, raw, type Sql, sql } from "../../sql/sql.js";
import { and, call, cases, cast, iff, isNotNull, or } from "../../sql/syntax.js";
import { types } from "./types.js";

export const numbers: Numbers = {
  ordersNaN: false,
  isNaN: (x) => sql`is_nan(${x})`,
  isFinite: (x) => sql`is_finite(${x})`,
  divide: (a, b) => sql`${a} / ${b}`,
  truncate: (x) => sql`truncate(${x})`,
  // `round` fails on nothing, but loses the sign of a zero.
  roundHalfEven(x) {
    const whole = sql`truncate(${x})`;
    const isAway = or(sql`abs(${x} - ${whole}) > 0.5e0`, sql`abs(${x} % 2) = 1.5e0`);
    return iff(isAway, sql`${whole} + sign(${x})`, whole);
  },
  exp: (x) => sql`exp(${x})`,
  power: (base, exponent) =>
    iff(
      or(and(sql`${base} = 1`, isNotNull(exponent)), and(sql`${base} = -1`, sql`is_infinite(${exponent})`)),
      sql`1e0`,
      sql`power(${base}, ${exponent})`,
    ),
  // Its own cast sometimes gives more digits than it must, and never fewer than two.
  shortestText(x) {
    const digits = (count: number): Sql => sql`format('%.${count - 1}e', ${x})`;
    return cases(
      [1, 15, 16].map((count) => [sql`CAST(${digits(count)} AS DOUBLE) = ${x}`, digits(count)]),
      digits(17),
    );
  },
  quotient: (a, b) => sql`${a} / ${b}`,
  integerPower: (base, exponent) =>
    lists.product!(sql`repeat(${base}, CAST(${exponent} AS INTEGER))`, "BIGINT"),
  bitwise: (operator, a, b) => call(`bitwise_${operator}`, a, b),
  wideInteger: "DECIMAL(38, 0)",
  summand: (x) => cast(x, "DECIMAL(38, 0)"),
  decimalOperand: (x) => x,
};

/** A replacement in which `$1` is a group. A digit after one is escaped, or it would be part of its number. */
function withDollars(replacement: readonly (string | number)[], shift: number): string {
  return replacement
    .map((piece) => (typeof piece === "string" ? piece.replace(/[\\$\d]/g, "\\$&") : `$${piece + shift}`))
    .join("");
}

export const text: Texts = {
  problemWith: () => null,
  byCodePoint: (value) => value,
  byteLength: (value) => sql`length(to_utf8(${value}))`,
  count: (value) => value,
  split: (value, separator) => sql`split(${value}, ${separator})`,
  codePoints: (value) => sql`regexp_extract_all(${value}, '(?s).')`,
  changeCase: (value, to) => call(to, value),
  normalize: (value, form) => sql`normalize(${value}, ${raw(form)})`,
  regex: {
    escape: (point) => (point > 0xffff ? String.fromCodePoint(point) : hexEscape(point)),
    end: "\\z",
    boundary: "(?:(?<![0-9A-Z_a-z])(?=[0-9A-Z_a-z])|(?<=[0-9A-Z_a-z])(?![0-9A-Z_a-z]))",
    prefersLongest: false,
    matches: (value, pattern) => sql`regexp_like(${value}, ${pattern})`,
    extract: (value, pattern, group) => sql`regexp_extract(${value}, ${pattern}, ${group})`,
    extractAll: (value, pattern) => sql`regexp_extract_all(${value}, ${pattern})`,
    split: (value, pattern) => sql`regexp_split(${value}, ${pattern})`,
    // It always replaces every match, so the first is made the only one.
    replace(value, pattern, replacement, which) {
      const [source, fresh] =
        which === "all"
          ? [pattern, withDollars(replacement, 0)]
          : [`\\A((?s:.*?))(${pattern})`, `$1${withDollars(replacement, 2)}`];
      return sql`regexp_replace(${value}, ${bound(source, null)}, ${bound(fresh, null)})`;
    },
  },
};

const PARTS = {
  year: "year",
  isoYear: "year_of_week",
  quarter: "quarter",
  month: "month",
  week: "week",
  ordinalDay: "day_of_year",
  day: "day",
  weekday: "day_of_week",
  hour: "hour",
  minute: "minute",
};

export const time: Times = {
  part: (part, value) => call(PARTS[part], value),
  plusDays: (date, days) => sql`date_add('day', ${days}, ${date})`,
  plusMonths: (value, months) => sql`date_add('month', ${months}, ${value})`,
  // `date_add` has no unit finer than a millisecond.
  plusMicros: (datetime, micros) => time.fromMicros(sql`${types.microsOf(datetime)} + ${micros}`),
  fromMicros: (micros) =>
    sql`CAST(from_unixtime_nanos(CAST(${micros} AS DECIMAL(19, 0)) * 1000) AS TIMESTAMP(6))`,
  toLocal: (datetime, zone) =>
    sql`CAST(at_timezone(with_timezone(${datetime}, 'UTC'), ${zone}) AS TIMESTAMP(6))`,
};

/** `sequence` gives no more than this many. */
const LONGEST_SEQUENCE = 10_000;

export const lists: Lists = {
  length: (list) => sql`cardinality(${list})`,
  get: (list, place) => sql`element_at(${list}, ${place})`,
  slice: (list, first, count) => sql`slice(${list}, ${first}, ${count})`,
  filter: (list, variable, keep) => sql`filter(${list}, ${raw(variable)} -> ${keep(raw(variable))})`,
  sort: (list) => sql`array_sort(${list})`,
  reverse: (list) => sql`reverse(${list})`,
  distinct: (list) => sql`array_distinct(${list})`,
  placeOf: (list, item) => sql`array_position(${list}, ${item})`,
  sum: (list, type) =>
    sql`reduce(${list}, ${cast(sql`0`, type)}, (_sum, _item) -> _sum + _item, _sum -> _sum)`,
  product: (list, type) =>
    sql`reduce(${list}, ${cast(sql`1`, type)}, (_product, _item) -> _product * _item, _product -> _product)`,
  join: (list, separator) => sql`array_join(filter(${list}, _item -> _item IS NOT NULL), ${separator})`,
  series: (count) =>
    sql`flatten(transform(sequence(0, ${count} - 1, ${LONGEST_SEQUENCE}), _start -> sequence(_start + 1, least(_start + ${LONGEST_SEQUENCE}, ${count}))))`,
  fromJson: (json) => sql`CAST(json_parse(${json}) AS ARRAY(VARCHAR))`,
};

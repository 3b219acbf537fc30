import type { Lists, Numbers, Texts, Times } from "../../sql/dialect.js";
import { BIT_OPERATORS, hexEscape, withBackslashes } from "../../sql/dialect-parts.js";
import { bound, raw, sql } from "../../sql/sql.js";
import { call, cast, iff, infix } from "../../sql/syntax.js";

export const numbers: Numbers = {
  ordersNaN: true,
  isNaN: (x) => sql`isnan(${x})`,
  isFinite: (x) => sql`isfinite(${x})`,
  divide: (a, b) => sql`${a} / ${b}`,
  truncate: (x) => sql`trunc(${x})`,
  roundHalfEven: (x) => iff(sql`abs(${x} - trunc(${x})) = 0.5e0`, sql`2 * round(${x} / 2)`, sql`round(${x})`),
  exp: (x) => sql`exp(${x})`,
  power: (base, exponent) => sql`pow(${base}, ${exponent})`,
  shortestText: (x) => cast(x, "VARCHAR"),
  quotient: (a, b) => sql`${a} // ${b}`,
  integerPower: (base, exponent) =>
    lists.product!(sql`list_resize(CAST([] AS BIGINT[]), ${exponent}, ${base})`, "BIGINT"),
  bitwise: (operator, a, b) =>
    operator === "xor" ? call("xor", a, b) : infix(a, BIT_OPERATORS[operator], b),
  wideInteger: "HUGEINT",
  summand: (x) => x,
  // Up to 18 digits it computes in 64 bits, and is then several times as quick.
  decimalOperand: (x) => x,
};

export const text: Texts = {
  problemWith: () => null,
  byCodePoint: (value) => value,
  byteLength: (value) => sql`strlen(${value})`,
  endsWith: (value, end) => sql`ends_with(${value}, ${end})`,
  count: (value) => cast(value, "INTEGER"),
  split: (value, separator) => sql`string_split(${value}, ${separator})`,
  codePoints: (value) => sql`list_filter(string_split(${value}, ''), lambda _point: _point <> '')`,
  changeCase: (value, to) => call(to, value),
  normalize: (value, form) => (form === "NFC" ? sql`nfc_normalize(${value})` : undefined),
  regex: {
    escape: hexEscape,
    end: "\\z",
    boundary: "\\b",
    prefersLongest: false,
    splitsAfresh: true,
    matches: (value, pattern) => sql`regexp_matches(${value}, ${pattern})`,
    // `regexp_extract` gives the empty text where we give null.
    extract: (value, pattern, group) => sql`regexp_extract_all(${value}, ${pattern}, ${group})[1]`,
    extractAll: (value, pattern) => sql`regexp_extract_all(${value}, ${pattern})`,
    split: (value, pattern) => sql`string_split_regex(${value}, ${pattern})`,
    replace: (value, pattern, replacement, which) =>
      sql`regexp_replace(${value}, ${bound(pattern, "VARCHAR")}, ${bound(withBackslashes(replacement, "0"), "VARCHAR")}, ${raw(which === "all" ? "'g'" : "''")})`,
  },
};

const PARTS = {
  year: "year",
  isoYear: "isoyear",
  quarter: "quarter",
  month: "month",
  week: "week",
  ordinalDay: "dayofyear",
  day: "day",
  weekday: "isodow",
  hour: "hour",
  minute: "minute",
};

export const time: Times = {
  part: (part, value) => call(PARTS[part], value),
  plusDays: (date, days) => sql`${date} + CAST(${days} AS INTEGER)`,
  plusMonths(value, months, kind) {
    const moved = sql`${value} + to_months(CAST(${months} AS INTEGER))`;
    return kind === "date" ? cast(moved, "DATE") : moved;
  },
  plusMicros: (datetime, micros) => sql`make_timestamp(epoch_us(${datetime}) + ${micros})`,
  fromMicros: (micros) => sql`make_timestamp(CAST(${micros} AS BIGINT))`,
  // The optimiser rewrites `date_trunc(…) <> x` to a test that nulls pass.
  startOf: (unit, value) => sql`time_bucket(INTERVAL '1 ${raw(unit)}', ${value})`,
  toLocal: (datetime, zone) => sql`timezone(${zone}, make_timestamptz(epoch_us(${datetime})))`,
};

export const lists: Lists = {
  length: (list) => sql`len(${list})`,
  get: (list, place) => sql`list_extract(${list}, ${place})`,
  slice: (list, first, count) => sql`list_slice(${list}, ${first}, ${first} + ${count} - 1)`,
  filter: (list, variable, keep) =>
    sql`list_filter(${list}, lambda ${raw(variable)}: ${keep(raw(variable))})`,
  sort: (list) => sql`list_sort(${list}, 'ASC')`,
  reverse: (list) => sql`list_reverse(${list})`,
  distinct: (list) => sql`list_filter(${list}, lambda _item, _place: list_position(${list}, _item) = _place)`,
  placeOf: (list, item) => sql`list_position(${list}, ${item})`,
  sum: (list) => sql`list_sum(${list})`,
  product: (list, type) =>
    sql`list_reduce(${list}, lambda _product, _item: _product * _item, ${cast(sql`1`, type)})`,
  join: (list, separator) => sql`array_to_string(${list}, ${separator})`,
  series: (count) => sql`generate_series(1, ${count})`,
  fromJson: (json) => sql`from_json(${json}, '["VARCHAR"]')`,
};

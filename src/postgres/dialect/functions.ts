import type { Lists, Numbers, Texts, Times } from "../../sql/dialect.js";
import { BIT_OPERATORS, withBackslashes } from "../../sql/dialect-parts.js";
import { caseChanges, isOneCodePoint } from "../../sql/operations/letter-case.js";
import { bound, clause, raw, type Sql, sql } from "../../sql/sql.js";
import { and, call, cases, cast, iff, infix, isNotNull, onlyIf } from "../../sql/syntax.js";

const [INFINITY, NAN] = [sql`CAST('Infinity' AS float8)`, sql`CAST('NaN' AS float8)`];

/** The infinity that has the sign of a zero. */
const inverseOfZero = (zero: Sql): Sql =>
  iff(sql`CAST(${zero} AS text) = '-0'`, sql`- ${INFINITY}`, INFINITY);

export const numbers: Numbers = {
  ordersNaN: true,
  isNaN: (x) => sql`${x} = 'NaN'`,
  isFinite: (x) => sql`abs(${x}) < 'Infinity'`,
  // With `nullif`, a constant zero does not fail as the statement is planned.
  divide: (a, b) => iff(sql`${b} = 0`, sql`${a} * ${inverseOfZero(b)}`, sql`${a} / nullif(${b}, 0)`),
  truncate: (x) => sql`trunc(${x})`,
  roundHalfEven: (x) => sql`round(${x})`,
  exp: (x) =>
    cases(
      [
        [sql`${x} BETWEEN 709.782712893385 AND 'Infinity'`, INFINITY],
        [sql`${x} < -745.13`, sql`0`],
      ],
      sql`exp(${x})`,
    ),
  power: (base, exponent) =>
    cases(
      [
        [and(sql`${base} = 0`, sql`${exponent} < 0`), sql`power(${inverseOfZero(base)}, - ${exponent})`],
        [
          and(sql`${base} < 0`, sql`floor(${exponent}) <> ${exponent}`),
          iff(sql`abs(${base}) = 'Infinity'`, sql`power(${INFINITY}, ${exponent})`, NAN),
        ],
      ],
      sql`power(${base}, ${exponent})`,
    ),
  shortestText: (x) => cast(x, "text"),
  quotient: (a, b) => sql`${a} / ${b}`,
  integerPower: (base, exponent) => sql`CAST(power(CAST(${base} AS numeric), ${exponent}) AS bigint)`,
  bitwise: (operator, a, b) => infix(a, BIT_OPERATORS[operator], b),
  wideInteger: "numeric",
  summand: (x) => x,
  decimalOperand: (x) => x,
};

const byCodePoint = (value: Sql): Sql => sql`${value} COLLATE "C"`;

/** No collation that knows Unicode is in every build, so text beyond ASCII goes through a table. */
function changeCase(value: Sql, to: "upper" | "lower"): Sql {
  const pairs = [...caseChanges(to)].filter(([, changed]) => isOneCodePoint(changed));
  const [old, fresh] = [0, 1].map((side) => bound(pairs.map((pair) => pair[side]).join(""), "text"));
  return iff(
    sql`octet_length(${value}) = length(${value})`,
    call(to, byCodePoint(value)),
    sql`translate(${value}, ${old}, ${fresh})`,
  );
}

export const text: Texts = {
  problemWith: (value) => (value.includes("\0") ? "its text cannot hold the character U+0000" : null),
  byCodePoint,
  byteLength: (value) => sql`octet_length(${value})`,
  count: (value) => cast(value, "integer"),
  split: (value, separator) =>
    iff(sql`${value} = ''`, sql`ARRAY['']`, sql`string_to_array(${value}, ${separator})`),
  codePoints: (value) => sql`string_to_array(${value}, NULL)`,
  changeCase,
  normalize: (value, form) => sql`normalize(${value}, ${raw(form)})`,
  regex: {
    escape: (point) =>
      point > 0xffff
        ? `\\U${point.toString(16).padStart(8, "0")}`
        : `\\u${point.toString(16).padStart(4, "0")}`,
    end: "$",
    boundary: "(?:(?<![0-9A-Z_a-z])(?=[0-9A-Z_a-z])|(?<=[0-9A-Z_a-z])(?![0-9A-Z_a-z]))",
    prefersLongest: true,
    matches: (value, pattern) => sql`${value} ~ ${pattern}`,
    extract: (value, pattern, group) => sql`(regexp_match(${value}, ${pattern}))[${group}]`,
    extractAll: (value, pattern) =>
      onlyIf(
        isNotNull(value),
        sql`ARRAY(SELECT _groups[1] FROM regexp_matches(${value}, ${pattern}, 'g') AS _groups)`,
      ),
    split: (value, pattern) => sql`regexp_split_to_array(${value}, ${pattern})`,
    replace: (value, pattern, replacement, which) =>
      sql`regexp_replace(${value}, ${bound(pattern, "text")}, ${bound(withBackslashes(replacement, "&"), "text")}, ${raw(which === "all" ? "'g'" : "''")})`,
  },
};

const PARTS = {
  year: "year",
  isoYear: "isoyear",
  quarter: "quarter",
  month: "month",
  week: "week",
  ordinalDay: "doy",
  day: "day",
  weekday: "isodow",
  hour: "hour",
  minute: "minute",
};

export const time: Times = {
  part(part, value) {
    const number = sql`CAST(extract(${raw(PARTS[part])} FROM ${value}) AS bigint)`;
    // The year before 1 is -1 here.
    return part === "year" || part === "isoYear"
      ? sql`${number} + CAST(${value} < '0001-01-01' AS integer)`
      : number;
  },
  plusDays: (date, days) => sql`${date} + CAST(${days} AS integer)`,
  plusMonths(value, months, kind) {
    const moved = sql`${value} + make_interval(months => CAST(${months} AS integer))`;
    return kind === "date" ? cast(moved, "date") : moved;
  },
  // An interval is multiplied as a float, so the days go apart.
  plusMicros: (datetime, micros) =>
    sql`${datetime} + (${micros} / 86400000000 * INTERVAL '1 day' + ${micros} % 86400000000 * INTERVAL '1 microsecond')`,
  fromMicros: (micros) => time.plusMicros(sql`TIMESTAMP 'epoch'`, micros),
  // A date would be taken for a time in the session's zone.
  startOf: (unit, value) => sql`date_trunc('${raw(unit)}', CAST(${value} AS timestamp))`,
  toLocal: (datetime, zone) => sql`timezone(${zone}, timezone('UTC', ${datetime}))`,
};

/** An array that a query makes of a list's items and their places, which is null where the list is. */
function rebuilt(list: Sql, ending: Sql, table = sql`_items`): Sql {
  const items = sql`ARRAY(SELECT ${table}._item FROM unnest(${list}) WITH ORDINALITY AS ${table}(_item, _place) ${ending})`;
  return onlyIf(isNotNull(list), items);
}

export const lists: Lists = {
  length: (list) => sql`cardinality(${list})`,
  get: (list, place) => sql`(${list})[${place}]`,
  slice: (list, first, count) => sql`(${list})[${first} : ${first} + ${count} - 1]`,
  filter(list, variable, keep) {
    const table = raw(variable);
    return rebuilt(list, clause("WHERE", keep(sql`${table}._item`), sql`ORDER BY ${table}._place`), table);
  },
  sort: (list, dtype) =>
    rebuilt(list, clause(dtype === "str" ? 'ORDER BY _item COLLATE "C"' : "ORDER BY _item")),
  reverse: (list) => rebuilt(list, clause("ORDER BY _place DESC")),
  distinct: (list) => rebuilt(list, clause("GROUP BY _item ORDER BY min(_place)")),
  placeOf: (list, item) => sql`array_position(${list}, ${item})`,
  sum: (list) => sql`(SELECT sum(_item) FROM unnest(${list}) AS _item)`,
  product: null,
  join: (list, separator) => sql`array_to_string(${list}, ${separator})`,
  series: (count) => sql`ARRAY(SELECT generate_series(CAST(1 AS bigint), ${count}))`,
  fromJson: (json) =>
    onlyIf(isNotNull(json), sql`ARRAY(SELECT json_array_elements_text(CAST(${json} AS json)))`),
};

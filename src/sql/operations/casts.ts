import {
  dtypeLabel,
  type EnumDtype,
  type Kind,
  kindOf,
  sameDtype,
  scaleOf,
  type StructDtype,
  zoneOf,
} from "../../core/dtype.js";
import { U32_MAX } from "../../core/scalar.js";
import { MAX_DAYS, MICROS_PER_DAY } from "../../core/time.js";
import type { CASTS } from "../../ops/casts.js";
import type { OptionsOf } from "../../ops/table.js";
import type { Context, Refusal } from "../expressions/context.js";
import { type Sql, sql } from "../sql.js";
import { and, cases, cast, FALSE, onlyIf, TRUE } from "../syntax.js";
import { asFloat, isAmong } from "../values/compare.js";
import { EPOCH, float, positionOf } from "../values/literals.js";
import { comparable, fieldsOf, type Value } from "../values/value.js";
import { localTime, startOfLocal } from "./clocks.js";
import { asDecimal, decimalOperand, exactly, isBeyond64Bits, roundDecimal, wideType } from "./exact.js";
import { asText, floatToText, matches, readDecimal, readFloat, readInteger } from "./numerals.js";
import type { Result, Translations } from "./operation.js";
import { readIsoDate, readIsoDatetime } from "./parse-time.js";
import { orFail } from "./partial.js";
import { durationToText, formatTime } from "./strftime.js";

type Casting = Context<OptionsOf<"cast">>;
type Cast = (x: Value, context: Casting) => Result;

/** A cast that is written to give null where there is no result. */
function partial(convert: (x: Value, context: Casting) => Sql): Cast {
  return (x, context) =>
    orFail(x, convert(x, context), `a value does not fit ${dtypeLabel(context.dtype)}`, context);
}

const UNCHANGED: Cast = (x) => x.sql;
const TO_FLOAT: Cast = (x, { dialect }) => asFloat(x, dialect).sql;
const TO_BOOL: Cast = (x) => sql`${comparable(x)} <> 0`;
const TO_TEXT: Cast = (x, { dialect }) => asText(x.sql, dialect);
const FROM_BOOL: Cast = (x) => cast(cast(x.sql, "INTEGER"), "BIGINT");
const TO_POSITION: Cast = (x, { dialect }) => positionOf(x, dialect).sql;

const within = (x: Sql, least: bigint | number, most: bigint | number): Sql =>
  sql`${x} BETWEEN ${exactly(least)} AND ${exactly(most)}`;

/** Null where it is past 64 bits. */
function fitted(exact: Sql, { dialect, dtype, share }: Context): Sql {
  const x = share(exact);
  return onlyIf(sql`NOT ${isBeyond64Bits(x, dtype)}`, cast(x, dialect.types.typeOf(dtype)));
}

const TO_SCALE: Cast = (x, context) => {
  const [from, to] = [scaleOf(x.dtype), scaleOf(context.dtype)];
  if (to >= from && context.options.strict) return asDecimal(decimalOperand(x, context.dialect), context);
  return partial(() => fitted(roundDecimal(x.sql, from, to, "halfToEven"), context))(x, context);
};

function truncating(least: number, limit: number): Cast {
  return partial((x, { dialect }) => {
    const whole = dialect.numbers.truncate(x.sql);
    return onlyIf(
      and(sql`${whole} >= ${float(least, dialect)}`, sql`${whole} < ${float(limit, dialect)}`),
      cast(whole, "BIGINT"),
    );
  });
}

/** It rounds the float's shortest text, all of whose digits that matter fit 18 more places. */
const FLOAT_TO_DECIMAL = partial((x, context) => {
  const { dialect, share } = context;
  const scale = scaleOf(context.dtype);
  const exact = cases([
    [sql`abs(${x.sql}) < ${float(Number(`1e-${scale + 1}`), dialect)}`, sql`0`],
    [
      sql`abs(${x.sql}) < ${float(Number(`1e${19 - scale}`), dialect)}`,
      cast(dialect.numbers.shortestText(x.sql), wideType(scale + 18)),
    ],
  ]);
  return fitted(roundDecimal(share(exact), scale + 18, scale, "halfToEven"), context);
});

const wholeOf = (x: Value): Sql => cast(roundDecimal(x.sql, scaleOf(x.dtype), 0, "trunc"), "BIGINT");

const FROM_INTEGER = {
  i64: UNCHANGED,
  u32: partial((x) => onlyIf(within(x.sql, 0, U32_MAX), x.sql)),
  f64: TO_FLOAT,
  bool: TO_BOOL,
  str: TO_TEXT,
  date: partial((x, { dialect }) =>
    onlyIf(within(x.sql, -MAX_DAYS, MAX_DAYS), dialect.time.plusDays(EPOCH, x.sql)),
  ),
  datetime: partial((x, { dialect }) => {
    const most = BigInt(MAX_DAYS) * BigInt(MICROS_PER_DAY);
    return onlyIf(within(x.sql, -most, most), dialect.time.fromMicros(x.sql));
  }),
  duration: UNCHANGED,
  decimal: TO_SCALE,
};

const TEXT_TO_ENUM = partial((x, { dialect, dtype }) =>
  onlyIf(isAmong({ ...x, dtype: "str" }, (dtype as EnumDtype).values, dialect), x.sql),
);

/** One for each cast that `ops/casts.ts` lists. */
const TRANSLATIONS: { readonly [From in Kind]: Record<keyof (typeof CASTS)[From], Cast | Refusal> } = {
  i64: FROM_INTEGER,
  u32: FROM_INTEGER,
  f64: {
    i64: truncating(-(2 ** 63), 2 ** 63),
    u32: truncating(0, 2 ** 32),
    f64: UNCHANGED,
    decimal: FLOAT_TO_DECIMAL,
    bool: TO_BOOL,
    str: (x, context) => floatToText(x.sql, context),
  },
  bool: { i64: FROM_BOOL, u32: FROM_BOOL, f64: TO_FLOAT, bool: UNCHANGED, str: TO_TEXT },
  str: {
    i64: partial((x, context) => readInteger(x.sql, context)),
    u32: partial((x, context) => readInteger(x.sql, context)),
    f64: partial((x, context) => readFloat(x.sql, context)),
    bool: partial((x, { dialect }) =>
      cases([
        [matches(x.sql, /^(?:true|t|yes|y|1)$/i, dialect), TRUE],
        [matches(x.sql, /^(?:false|f|no|n|0)$/i, dialect), FALSE],
      ]),
    ),
    date: partial((x, context) => readIsoDate(x.sql, context)),
    datetime: partial((x, context) => readIsoDatetime(x.sql, context)),
    duration: { refused: "SQL cannot read a duration from text as we do" },
    decimal: partial((x, context) => fitted(readDecimal(x.sql, context), context)),
    enum: TEXT_TO_ENUM,
    str: UNCHANGED,
  },
  date: {
    i64: (x, { dialect }) => dialect.types.daysOf(x.sql),
    date: UNCHANGED,
    datetime(x, context) {
      const { time, types } = context.dialect;
      if (zoneOf(context.dtype) === null) return cast(x.sql, types.typeOf("datetime"));
      return time.fromMicros(
        startOfLocal(sql`${types.daysOf(x.sql)} * ${MICROS_PER_DAY}`, context.dtype, context),
      );
    },
    str: (x, context) => formatTime(x, "%F", context),
  },
  datetime: {
    i64: (x, { dialect }) => dialect.types.microsOf(x.sql),
    date: (x, context) => cast(localTime(x, context), "DATE"),
    datetime: UNCHANGED,
    str: (x, context) => formatTime(x, zoneOf(x.dtype) === null ? "%F %T%.6f" : "%F %T%.6f%:z", context),
  },
  duration: { i64: UNCHANGED, duration: UNCHANGED, str: (x, context) => durationToText(x.sql, context) },
  decimal: {
    i64: wholeOf,
    u32: partial((x) => onlyIf(within(wholeOf(x), 0, U32_MAX), wholeOf(x))),
    f64: TO_FLOAT,
    decimal: TO_SCALE,
    bool: TO_BOOL,
    str: TO_TEXT,
  },
  enum: { i64: TO_POSITION, u32: TO_POSITION, enum: TEXT_TO_ENUM, str: UNCHANGED },
  struct: {},
  list: {},
};

export const conversion = {
  cast([x], context) {
    if (sameDtype(x.dtype, context.dtype)) return x.sql;
    const casts: { readonly [To in Kind]?: Cast | Refusal } = TRANSLATIONS[kindOf(x.dtype)];
    const translation = casts[kindOf(context.dtype)]!;
    return "refused" in translation ? context.refuse(translation.refused) : translation(x, context);
  },
  map: { refused: "a database cannot call a JavaScript function, so collect first" },
  struct: (operands, { dialect, dtype, options }) => {
    // An object lists the names that are integers first.
    const fields = Object.keys((dtype as StructDtype).fields).map(
      (name) => operands[options.names.indexOf(name)].sql,
    );
    return dialect.types.struct(fields, dtype as StructDtype);
  },
  "struct.field": ([x], { dialect, options }) =>
    fieldsOf(x, dialect)[Object.keys((x.dtype as StructDtype).fields).indexOf(options.name)].sql,
} satisfies Translations;

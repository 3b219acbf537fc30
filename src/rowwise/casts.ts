import { between, DATES, DATETIMES, I64, U32 } from "../core/bounds.js";
import { type Kind, kindOf, sameDtype, zoneOf } from "../core/dtype.js";
import { parseBool } from "../core/dtypes/bool.js";
import { isoDuration, parseDuration } from "../core/duration.js";
import type { Integer, Scalar } from "../core/scalar.js";
import { datetimeToText, dateToText, floatToText } from "../core/text-forms.js";
import { MICROS_PER_DAY, microsFromDays, parseIsoDate, parseIsoDatetime } from "../core/time.js";
import type { Call } from "../ops/call.js";
import type { CASTS } from "../ops/casts.js";
import type { OptionsOf } from "../ops/table.js";
import {
  DECIMAL_TO_FLOAT,
  DECIMAL_TO_I64,
  DECIMAL_TO_TEXT,
  DECIMAL_TO_U32,
  FLOAT_TO_DECIMAL,
  TEXT_TO_DECIMAL,
  TO_SCALE,
} from "./amounts/decimal-casts.js";
import { callsHelper, inline, UNCHANGED } from "./common.js";
import { choose, type Implement, type Implementation } from "./define.js";
import { ENUM_TO_TEXT, TEXT_TO_ENUM } from "./enum-casts.js";
import { durationHint } from "./helpers/amounts.js";
import { parseFloat64, parseI64, parseU32 } from "./helpers/parse.js";
import { isoHint, parseTruncatedDatetime } from "./helpers/parse-time.js";
import { integerOp } from "./integers/integer-op.js";
import { narrowing } from "./integers/narrowing.js";
import { failsWithoutResult } from "./no-result.js";
import { helperFunction } from "./scalar-function.js";
import * as js from "./template/js.js";
import { BLANKS, plainValue } from "./template/value.js";
import type { Helper } from "./template/writer.js";
import { byZone } from "./temporal/by-zone.js";
import { DATE_OF_DATETIME } from "./temporal/parts.js";
import { DATE_TO_ZONED, TEXT_TO_ZONED, ZONED_TO_TEXT } from "./temporal/zones.js";

type CastOptions = OptionsOf<"cast">;
type Cast = Implementation<CastOptions> | Implement<CastOptions>;

const TO_FLOAT: Implementation = { evaluate: Number, emit: (w, [x]) => w.convert(x, "float") };

const TO_BOOL: Implementation = {
  evaluate: (x: Integer) => x !== 0,
  emit: (_, [{ code, form }]) => js.ne(code, BLANKS[form]),
};

const BOOL_TO_INTEGER: Implementation = { ...UNCHANGED, evaluate: Number };

/** A float without its fraction, if it is at least `min` and below `limit`. */
function truncating(target: string, min: number, limit: number): Implement {
  return failsWithoutResult(`cannot cast {} to ${target}`, {
    prepare: () => (x: number) => {
      const whole = Math.trunc(x) + 0;
      if (!(whole >= min && whole < limit)) return undefined;
      return Number.isSafeInteger(whole) ? whole : BigInt(whole);
    },
    emit(w, [x], rejectWhen) {
      const whole = w.bind(js.add(js.math("trunc", x.code), 0));
      const fits = w.bind(js.and(js.ge(whole, min), js.lt(whole, limit)));
      rejectWhen(js.not(fits));
      return w.convert(plainValue(w.bind(js.pick(fits, whole, 0)), "double"), w.form);
    },
  });
}

function fromText(target: string, parser: Helper<(text: string) => Scalar | undefined>): Implement {
  return failsWithoutResult(`cannot cast {} to ${target}`, helperFunction(parser));
}

export function datetimeFromIso(problem: string): Implement<Pick<CastOptions, "subMicroseconds">> {
  const hint = helperFunction({ isoHint });
  const exact = failsWithoutResult(problem, helperFunction({ parseIsoDatetime }), { hint });
  const truncating = failsWithoutResult(problem, helperFunction({ parseTruncatedDatetime }));
  return (call) => (call.options.subMicroseconds === "truncate" ? truncating : exact)(call);
}

const MIDNIGHT_UTC = integerOp({
  evaluate: (days: number) => microsFromDays(days),
  bounds: ([{ min, max }]) => between(min * MICROS_PER_DAY, max * MICROS_PER_DAY),
  int32: () => js.literal(0),
  double: ([days]) => js.mul(days, MICROS_PER_DAY),
  bigint: ([days]) => js.mul(days, BigInt(MICROS_PER_DAY)),
});

function byZoneOfResult(plain: Cast, zoned: Cast): Cast {
  return (call) => choose<CastOptions>(zoneOf(call.dtype) === null ? plain : zoned, call);
}

const FROM_INTEGER = {
  i64: UNCHANGED,
  u32: narrowing("u32", U32),
  f64: TO_FLOAT,
  bool: TO_BOOL,
  str: inline(String, (x) => js.builtin("String", x)),
  date: narrowing("date", DATES),
  datetime: narrowing("datetime", DATETIMES),
  duration: UNCHANGED,
  decimal: TO_SCALE,
};

/** One for each cast that `ops/casts.ts` lists. */
const IMPLEMENTATIONS: { readonly [From in Kind]: Record<keyof (typeof CASTS)[From], Cast> } = {
  i64: FROM_INTEGER,
  u32: FROM_INTEGER,
  f64: {
    i64: truncating("i64", I64.min, I64.max),
    u32: truncating("u32", 0, U32.max + 1),
    f64: UNCHANGED,
    decimal: FLOAT_TO_DECIMAL,
    bool: TO_BOOL,
    str: callsHelper({ floatToText }),
  },
  bool: {
    i64: BOOL_TO_INTEGER,
    u32: BOOL_TO_INTEGER,
    f64: TO_FLOAT,
    bool: UNCHANGED,
    str: inline(String, (x) => js.pick(x, js.literal("true"), js.literal("false"))),
  },
  str: {
    i64: fromText("i64", { parseI64 }),
    u32: fromText("u32", { parseU32 }),
    f64: fromText("f64", { parseFloat64 }),
    bool: fromText("bool", { parseBool }),
    date: fromText("date", { parseIsoDate }),
    datetime: byZoneOfResult(datetimeFromIso("cannot cast {} to datetime"), TEXT_TO_ZONED),
    duration: failsWithoutResult("cannot cast {} to duration", helperFunction({ parseDuration }), {
      hint: helperFunction({ durationHint }),
    }),
    decimal: TEXT_TO_DECIMAL,
    enum: TEXT_TO_ENUM,
    str: UNCHANGED,
  },
  date: {
    i64: UNCHANGED,
    date: UNCHANGED,
    datetime: byZoneOfResult(MIDNIGHT_UTC, DATE_TO_ZONED),
    str: callsHelper({ dateToText }),
  },
  datetime: {
    i64: UNCHANGED,
    date: DATE_OF_DATETIME,
    datetime: UNCHANGED,
    str: byZone(callsHelper({ datetimeToText }), ZONED_TO_TEXT),
  },
  duration: { i64: UNCHANGED, duration: UNCHANGED, str: callsHelper({ isoDuration }) },
  decimal: {
    i64: DECIMAL_TO_I64,
    u32: DECIMAL_TO_U32,
    f64: DECIMAL_TO_FLOAT,
    decimal: TO_SCALE,
    bool: TO_BOOL,
    str: DECIMAL_TO_TEXT,
  },
  enum: { i64: UNCHANGED, u32: UNCHANGED, enum: UNCHANGED, str: ENUM_TO_TEXT },
  struct: {},
  list: {},
};

export function castFor(call: Call<CastOptions>): Implementation {
  const from = call.args[0].dtype;
  const casts: { readonly [To in Kind]?: Cast } = IMPLEMENTATIONS[kindOf(from)];
  return sameDtype(from, call.dtype) ? UNCHANGED : choose<CastOptions>(casts[kindOf(call.dtype)]!, call);
}

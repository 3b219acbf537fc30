import { between, type Bounds, clamp, DATES, DATETIMES, I64, isWithin, U32 } from "../core/bounds.js";
import { type Kind, kindOf, sameDtype } from "../core/dtype.js";
import type { Integer, Scalar } from "../core/scalar.js";
import { datetimeToText, dateToText, floatToText } from "../core/text-forms.js";
import { MICROS_PER_DAY, microsFromDays, parseIsoDate, parseIsoDatetime } from "../core/time.js";
import type { Call } from "../ops/call.js";
import { CASTS } from "../ops/casts.js";
import { calling, formula, partial, shared, total, UNCHANGED } from "./common.js";
import { choose, type Implement, type Implementation } from "./define.js";
import { ENUM_TO_TEXT, TEXT_TO_ENUM } from "./enum-casts.js";
import { isoHint, parseTruncatedDatetime } from "./helpers/parse-time.js";
import { parseBool, parseFloat64, parseI64, parseU32 } from "./helpers/parse.js";
import { integerOp } from "./integers/integer-op.js";
import { js } from "./template/code.js";
import { BLANKS, plainValue } from "./template/value.js";
import type { Helper } from "./template/writer.js";
import { DATE_OF_DATETIME } from "./temporal.js";

type Cast = Implementation | Implement;

const TO_FLOAT: Implementation = { evaluate: Number, emit: (w, [x]) => w.convert(x, "float") };

const TO_BOOL: Implementation = {
  evaluate: (x: Integer) => x !== 0,
  emit: (_, [{ code, form }]) => js`+(${code} !== ${BLANKS[form]})`,
};

const BOOL_TO_INTEGER: Implementation = { ...UNCHANGED, evaluate: Number };

/** An integer as it is, if the target holds it. */
function narrowing(target: string, limits: Bounds): Implement {
  return partial(`cannot cast {} to ${target}`, {
    prepare: () => (x: Integer) => (x >= limits.min && x <= limits.max ? x : undefined),
    emit(w, x, rejectWhen) {
      const outside = w.bind(js`${x.code} < ${limits.min} || ${x.code} > ${limits.max}`);
      rejectWhen(outside);
      return js`${outside} ? ${BLANKS[w.form]} : ${w.convert(x, w.form)}`;
    },
    bounds: ([x]) => clamp(x, limits),
    specialise: ([x]) => (isWithin(x, limits) ? UNCHANGED : undefined),
  });
}

/** A float without its fraction, if it is at least `min` and below `limit`. */
function truncating(target: string, min: number, limit: number): Implement {
  return partial(`cannot cast {} to ${target}`, {
    prepare: () => (x: number) => {
      const whole = Math.trunc(x) + 0;
      if (!(whole >= min && whole < limit)) return undefined;
      return Number.isSafeInteger(whole) ? whole : BigInt(whole);
    },
    emit(w, x, rejectWhen) {
      const whole = w.bind(js`Math.trunc(${x.code}) + 0`);
      const fits = w.bind(js`${whole} >= ${min} && ${whole} < ${limit}`);
      rejectWhen(js`!${fits}`);
      return w.convert(plainValue(w.bind(js`${fits} ? ${whole} : 0`), "double"), w.form);
    },
  });
}

function fromText(target: string, parser: Helper<(text: string) => Scalar | undefined>): Implement {
  return partial(`cannot cast {} to ${target}`, calling(shared(parser)));
}

export function datetimeFromIso(problem: string): Implement {
  const exact = partial(problem, { ...calling(shared({ parseIsoDatetime })), hint: shared({ isoHint }) });
  const truncating = partial(problem, calling(shared({ parseTruncatedDatetime })));
  return (call) => (call.options.subMicroseconds === "truncate" ? truncating : exact)(call);
}

const FROM_INTEGER = {
  i64: UNCHANGED,
  u32: narrowing("u32", U32),
  f64: TO_FLOAT,
  bool: TO_BOOL,
  str: formula(String, (x) => js`String(${x})`),
  date: narrowing("date", DATES),
  datetime: narrowing("datetime", DATETIMES),
};

/** One for each cast that `ops/casts.ts` lists. */
const IMPLEMENTATIONS: { readonly [From in Kind]: Record<keyof (typeof CASTS)[From], Cast> } = {
  i64: FROM_INTEGER,
  u32: FROM_INTEGER,
  f64: {
    i64: truncating("i64", I64.min, I64.max),
    u32: truncating("u32", 0, U32.max + 1),
    f64: UNCHANGED,
    bool: TO_BOOL,
    str: total(shared({ floatToText })),
  },
  bool: {
    i64: BOOL_TO_INTEGER,
    u32: BOOL_TO_INTEGER,
    f64: TO_FLOAT,
    bool: UNCHANGED,
    str: formula(String, (x) => js`${x} ? "true" : "false"`),
  },
  str: {
    i64: fromText("i64", { parseI64 }),
    u32: fromText("u32", { parseU32 }),
    f64: fromText("f64", { parseFloat64 }),
    bool: fromText("bool", { parseBool }),
    date: fromText("date", { parseIsoDate }),
    datetime: datetimeFromIso("cannot cast {} to datetime"),
    enum: TEXT_TO_ENUM,
    str: UNCHANGED,
  },
  date: {
    i64: UNCHANGED,
    date: UNCHANGED,
    datetime: integerOp({
      evaluate: (days: number) => microsFromDays(days),
      bounds: ([{ min, max }]) => between(min * MICROS_PER_DAY, max * MICROS_PER_DAY),
      int32: () => js`0`,
      double: ([days]) => js`${days} * ${MICROS_PER_DAY}`,
      bigint: ([days]) => js`${days} * ${MICROS_PER_DAY}n`,
    }),
    str: total(shared({ dateToText })),
  },
  datetime: {
    i64: UNCHANGED,
    date: DATE_OF_DATETIME,
    datetime: UNCHANGED,
    str: total(shared({ datetimeToText })),
  },
  enum: { i64: UNCHANGED, u32: UNCHANGED, enum: UNCHANGED, str: ENUM_TO_TEXT },
  struct: {},
};

export function castFor(call: Call): Implementation {
  const from = call.args[0].dtype;
  const casts: { readonly [To in Kind]?: Cast } = IMPLEMENTATIONS[kindOf(from)];
  return sameDtype(from, call.dtype) ? UNCHANGED : choose(casts[kindOf(call.dtype)]!, call);
}

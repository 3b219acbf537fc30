import pl, { type Expr } from "nodejs-polars";
import { _Expr } from "nodejs-polars/bin/lazy/expr/index.js";
import { type BaseDtype, kindOf, type ListDtype } from "../../src/core/dtype.js";
import type { Scalar } from "../../src/core/scalar.js";
import type { Interval, Pattern } from "../../src/ops/parameter.js";
import type { OpName } from "../../src/ops/table.js";
import type { CheckedCall } from "../../src/plan/checked.js";
import { toPolars } from "../support/polars.js";

/** The same call in Polars, or null where our semantics differ on purpose or the bindings lack it. */
export type Twin = (operands: Expr[], call: CheckedCall) => Expr | null;

const float = (x: Expr): Expr => x.cast(pl.Float64);
const kinds = ({ args }: CheckedCall): string[] => args.map(({ dtype }) => kindOf(dtype));

/** We compare an integer with a float exactly, and Polars through f64. */
const unmixed =
  (twin: Twin): Twin =>
  (operands, call) =>
    kinds(call).includes("f64") && kinds(call).some((kind) => kind !== "f64") ? null : twin(operands, call);

const onFloats =
  (twin: (x: Expr, call: CheckedCall) => Expr): Twin =>
  ([x], call) =>
    call.dtype === "f64" ? twin(x, call) : x;

const eqMissing = ([a, b]: Expr[]): Expr => a.eq(b).fillNull(a.isNull().and(b.isNull()));
const coalesce = (operands: Expr[]): Expr => operands.reduce((first, next) => first.fillNull(next));
const patternOf = ({ options }: CheckedCall): [string, boolean] =>
  typeof options.pattern === "string"
    ? [options.pattern, true]
    : [(options.pattern as Pattern).source, false];

const replacing =
  (method: "replace" | "replaceAll"): Twin =>
  ([x], call) => {
    const [pattern, literal] = patternOf(call);
    const replacement = call.options.replacement as string;
    // A group that the pattern lacks stays as it is written in JavaScript, and is dropped in Polars.
    if (replacement.includes("$") && !pattern.includes("(")) return null;
    return x.str[method](pattern, replacement, literal);
  };

/** Polars skips NaN here, but only since a fix that the pinned bindings lack. */
const skippingNaN =
  (fold: (operands: Expr[]) => Expr): Twin =>
  (operands, { dtype }) =>
    dtype === "f64" ? fold(operands.map((x) => x.fillNan(null))).fillNull(fold(operands)) : fold(operands);

/** We round a scaled duration to the nearest microsecond, and Polars towards zero. */
const unscaled =
  (twin: Twin): Twin =>
  (operands, call) =>
    kinds(call).includes("duration") ? null : twin(operands, call);

/** Polars moves a date by the whole days of a duration. */
const notOnDates =
  (twin: Twin): Twin =>
  (operands, call) =>
    call.dtype === "date" ? null : twin(operands, call);

const whole = (x: Expr): Expr => x.cast(pl.Int64);
const int = (value: number): Expr => whole(pl.lit(value));
const asDatetime = (x: Expr): Expr => x.cast(pl.Datetime("us"));
const written = (x: Expr, format: string): Expr => whole(x.date.strftime(format));
const countPoints = (x: Expr): Expr => whole(x.str.lengths());
/** `str.slice` in the bindings fails on an expression, so this calls what lies beneath it. */
const sliced = (x: Expr, offset: Expr, length: Expr): Expr =>
  _Expr(x._expr.strSlice(offset._expr, length._expr));
const monthStart = (x: Expr): Expr => x.cast(pl.Date).date.truncate("1mo");
const daysInMonth = (x: Expr): Expr =>
  whole(monthStart(whole(monthStart(x)).add(int(31)))).sub(whole(monthStart(x)));

/** Moves by whole days, and keeps the time of day. */
function plusDays(x: Expr, days: Expr, { dtype }: CheckedCall): Expr {
  return whole(x).add(whole(days).mul(int(dtype === "date" ? 1 : MICROS.d)));
}

const MICROS = { us: 1, ms: 1e3, s: 1e6, m: 6e7, h: 36e8, d: 864e8 };

const total =
  (unit: keyof typeof MICROS): Twin =>
  ([x]) =>
    whole(x)
      .abs()
      .div(int(MICROS[unit]))
      .mul(pl.when(whole(x).lt(0)).then(int(-1)).otherwise(int(1)));

const stripping =
  (start: boolean, end: boolean): Twin =>
  ([x], { options: { characters } }) => {
    if (characters === "") return null;
    const run = characters === null ? "\\s+" : `[${characters as string}]+`;
    const rest = start ? x.str.replace(`^${run}`, "") : x;
    return end ? rest.str.replace(`${run}$`, "") : rest;
  };

/** A pattern as the source of a regular expression, or null for one that matches the empty text. */
function sourceOf(call: CheckedCall): string | null {
  const [pattern, literal] = patternOf(call);
  if (pattern === "") return null;
  return literal ? pattern.replace(".", "\\.") : pattern;
}

const onItems = (x: Expr, body: Expr): Expr => x.lst.eval(body);
const ofItems =
  (aggregate: (items: Expr, call: CheckedCall) => Expr): Twin =>
  ([x], call) =>
    onItems(x, aggregate(pl.element(), call)).lst.first();

const unlessItems =
  (kind: string, twin: Twin): Twin =>
  (operands, call) =>
    kindOf((call.args[0].dtype as ListDtype).item) === kind ? null : twin(operands, call);

/** A chain of conditions that gives the new value for each old one, or else `rest`. */
function recoded(x: Expr, { args: [{ dtype: from }], dtype, options }: CheckedCall, rest: Expr): Expr {
  return (options.old as Scalar[]).reduce(
    (others: Expr, old, i) =>
      pl
        .when(old === null ? x.isNull() : x.eq(constant(old, from)))
        .then(constant((options.new as Scalar[])[i], dtype))
        .otherwise(others),
    rest,
  );
}

/** A number goes by its text, since the bindings would round an i64. */
function constant(value: Scalar, dtype: BaseDtype): Expr {
  const type = TARGETS[kindOf(dtype)] ?? pl.Int64;
  if (typeof value !== "number" && typeof value !== "bigint") return pl.lit(value).cast(type);
  const text = pl.lit(Object.is(value, -0) ? "-0" : String(value));
  return dtype === "f64" ? float(text) : whole(text).cast(type);
}

/** Whether each of these literals is a value of the operand's own dtype. */
function areOwn(values: unknown, { args: [{ dtype }] }: CheckedCall): boolean {
  const isFloat = (value: Scalar): boolean => typeof value === "number" && !Number.isSafeInteger(value);
  return !(values as Scalar[]).some((value) =>
    dtype === "f64" ? typeof value === "bigint" : isFloat(value),
  );
}

/** Such an operation's own test has another oracle, or answers of Python Polars that are written down. */
const NONE = "no counterpart in the bindings";

const TARGETS: Record<string, pl.DataType> = {
  i64: pl.Int64,
  u32: pl.UInt32,
  f64: pl.Float64,
  str: pl.Utf8,
  bool: pl.Bool,
  date: pl.Date,
  datetime: pl.Datetime("us"),
  duration: pl.Duration("us"),
};

export const TWINS: { readonly [Op in OpName]?: Twin | typeof NONE } = {
  add: notOnDates(([a, b]) => a.add(b)),
  sub: notOnDates(([a, b]) => a.sub(b)),
  mul: unscaled(([a, b]) => a.mul(b)),
  div: unscaled(([a, b]) => float(a).div(float(b))),
  floorDiv: ([a, b], { dtype }) => (dtype === "f64" ? a.div(b).floor() : a.div(b)),
  mod: ([a, b]) => a.modulo(b),
  // The bindings take only a plain float as an exponent.
  pow: ([x], { dtype, args: [, exponent] }) =>
    dtype === "f64" && exponent.kind === "literal" && exponent.value !== null && exponent.value !== 0.5
      ? x.pow(exponent.value as number)
      : null,
  neg: ([x], { dtype }) => x.mul(dtype === "f64" ? pl.lit(-1) : pl.lit(-1).cast(pl.Int64)),
  abs: ([x]) => x.abs(),
  round: onFloats((x, { options }) =>
    x.round(options.decimals as number, (options.mode as string).toLowerCase() as never),
  ),
  floor: onFloats((x) => x.floor()),
  ceil: onFloats((x) => x.ceil()),
  sqrt: ([x]) => float(x).pow(0.5),
  sign: ([x], { dtype }) =>
    dtype === "f64"
      ? pl
          .when(x.isNan())
          .then(x)
          .otherwise(float(x.gt(0)).sub(float(x.lt(0))))
      : whole(whole(x).gt(0)).sub(whole(whole(x).lt(0))),
  cbrt: ([x]) =>
    float(x)
      .abs()
      .pow(1 / 3)
      .mul(pl.when(float(x).lt(0)).then(pl.lit(-1)).otherwise(pl.lit(1)))
      .fillNan(NaN),
  log10: ([x]) => float(x).log(10),
  log1p: NONE,
  sin: ([x]) => float(x).sin(),
  cos: ([x]) => float(x).cos(),
  tan: ([x]) => float(x).tan(),
  arcsin: ([x]) => float(x).arcsin(),
  arccos: ([x]) => float(x).arccos(),
  arctan: ([x]) => float(x).arctan(),
  exp: ([x]) => float(x).exp(),
  log: ([x], { options }) => float(x).log((options.base as number | null) ?? Math.E),
  clip: ([x, min, max]) => x.clip({ min, max } as never),
  eq: unmixed(([a, b]) => a.eq(b)),
  ne: unmixed(([a, b]) => a.neq(b)),
  gt: unmixed(([a, b]) => a.gt(b)),
  ge: unmixed(([a, b]) => a.gtEq(b)),
  lt: unmixed(([a, b]) => a.lt(b)),
  le: unmixed(([a, b]) => a.ltEq(b)),
  eqMissing: unmixed(eqMissing),
  neMissing: unmixed((operands) => eqMissing(operands).not()),
  isIn([x], call) {
    const [{ dtype }, values] = [call.args[0], call.options.values as Scalar[]];
    if (values.length === 0 || !areOwn(values, call)) return null;
    return x.isIn(pl.lit(toPolars({ list: { dtype, values } }).getColumn("list")));
  },
  isBetween: unmixed(([x, low, high], { options: { closed } }) =>
    (closed === "both" || closed === "left" ? x.gtEq(low) : x.gt(low)).and(
      closed === "both" || closed === "right" ? x.ltEq(high) : x.lt(high),
    ),
  ),
  and: ([a, b]) => a.and(b),
  or: ([a, b]) => a.or(b),
  xor: ([a, b], { dtype }) => (dtype === "bool" ? a.neq(b) : a.or(b).and(a.and(b).not())),
  not: ([x], { dtype }) => (dtype === "u32" ? x.cast(pl.UInt32) : x).not(),
  isNull: ([x]) => x.isNull(),
  isNotNull: ([x]) => x.isNotNull(),
  isNaN: ([x]) => float(x).isNan(),
  isNotNaN: ([x]) => float(x).isNotNan(),
  isFinite: ([x]) => float(x).isFinite(),
  isInfinite: ([x]) => float(x).isInfinite(),
  fillNull: coalesce,
  coalesce,
  fillNaN: ([a, b], { dtype }) => (dtype === "f64" ? a.fillNan(b) : a),
  when: (operands) =>
    operands.reduceRight((rest, operand, i) =>
      i % 2 === 1
        ? pl
            .when(operands[i - 1])
            .then(operand)
            .otherwise(rest)
        : rest,
    ),
  sumHorizontal: (operands, { dtype }) =>
    dtype === "f64" && operands.length > 2 ? null : pl.sumHorizontal(operands),
  meanHorizontal: (operands) =>
    operands.length > 2
      ? null
      : pl
          .when(coalesce(operands).isNull())
          .then(pl.lit(null))
          .otherwise(
            pl
              .sumHorizontal(operands.map(float))
              .div(pl.sumHorizontal(operands.map((x) => float(x.isNotNull())))),
          ),
  minHorizontal: skippingNaN(pl.minHorizontal),
  maxHorizontal: skippingNaN(pl.maxHorizontal),
  anyHorizontal: (operands) => pl.anyHorizontal(operands),
  allHorizontal: (operands) => pl.allHorizontal(operands),
  concatStr: (operands, { options }) =>
    pl.concatString(operands, options.separator as string, options.ignoreNulls as boolean),
  "str.lenChars": ([x]) => countPoints(x),
  "str.lenBytes": ([x]) => countPoints(x.str.encode("hex")).div(int(2)),
  "str.toTitleCase": NONE,
  "str.normalize": NONE,
  "str.reverse": NONE,
  "str.stripChars": stripping(true, true),
  "str.stripCharsStart": stripping(true, false),
  "str.stripCharsEnd": stripping(false, true),
  "str.stripPrefix": ([x, prefix]) =>
    sliced(x, countPoints(prefix).mul(whole(x.str.startsWith(prefix))), int(1000)).add(
      prefix.str.slice(0, 0),
    ),
  "str.stripSuffix": ([x, suffix]) =>
    sliced(x, int(0), countPoints(x).sub(countPoints(suffix).mul(whole(x.str.endsWith(suffix))))).add(
      suffix.str.slice(0, 0),
    ),
  "str.padStart": ([x], { options }) => x.str.padStart(options.length as number, options.fill as string),
  "str.padEnd": ([x], { options }) => x.str.padEnd(options.length as number, options.fill as string),
  // Polars' own counts bytes.
  "str.zfill": ([x], { options }) =>
    pl
      .when(x.str.contains("^[+-]"))
      .then(
        x.str
          .slice(0, 1)
          .add(x.str.slice(1, 1000).str.padStart(Math.max((options.length as number) - 1, 0), "0")),
      )
      .otherwise(x.str.padStart(options.length as number, "0")),
  "str.head": ([x], { options: { n } }) =>
    sliced(
      x,
      int(0),
      (n as number) >= 0
        ? int(n as number)
        : pl.maxHorizontal([countPoints(x).add(int(n as number)), int(0)]),
    ),
  "str.tail": ([x], { options: { n } }) => x.str.slice(-(n as number), n === 0 ? 0 : 1000),
  "str.find": ([x], call) =>
    sourceOf(call) === null ? null : countPoints(x.str.extract(`(?s)^(.*?)(?-s)(?:${sourceOf(call)})`, 1)),
  "str.countMatches": ([x], call) =>
    sourceOf(call) === null
      ? null
      : countPoints(x.str.replaceAll(sourceOf(call)!, "x")).sub(
          countPoints(x.str.replaceAll(sourceOf(call)!, "")),
        ),
  "str.extract": ([x], call) => x.str.extract(patternOf(call)[0], call.options.group as number),
  "str.extractAll": NONE,
  "str.split": ([x], { options: { by } }) => (typeof by === "string" && by !== "" ? x.str.split(by) : null),
  "str.toLowerCase": ([x]) => x.str.toLowerCase(),
  "str.toUpperCase": ([x]) => x.str.toUpperCase(),
  "str.trim": ([x]) => x.str.strip(),
  "str.slice": ([x], { options }) =>
    x.str.slice(options.offset as number, (options.length as number | null) ?? 1000),
  "str.contains": ([x], call) => x.str.contains(...patternOf(call)),
  "str.startsWith": ([x, start]) => x.str.startsWith(start),
  "str.endsWith": ([x, end]) => x.str.endsWith(end),
  "str.replace": replacing("replace"),
  "str.replaceAll": replacing("replaceAll"),
  "str.toDate": NONE,
  "str.toDatetime": NONE,
  "dt.year": ([x]) => x.date.year(),
  "dt.month": ([x]) => x.date.month(),
  "dt.day": ([x]) => x.date.day(),
  "dt.weekday": ([x]) => x.date.weekday(),
  "dt.hour": ([x]) => x.date.hour(),
  "dt.minute": ([x]) => x.date.minute(),
  "dt.second": ([x]) => x.date.second(),
  "dt.truncate": ([x], { options, dtype }) => {
    const { count, unit } = options.every as Interval;
    return x
      .cast(pl.Datetime("us"))
      .date.truncate(`${count}${unit}`)
      .cast(TARGETS[dtype as string]);
  },
  "dt.round": ([x], { options, dtype }) => {
    const { count, unit } = options.every as Interval;
    return dtype === "date" ? null : x.date.round(`${count}${unit}`);
  },
  "dt.isoYear": ([x]) => written(x, "%G"),
  "dt.quarter": ([x]) => whole(x.date.month()).add(int(2)).div(int(3)),
  "dt.week": ([x]) => x.date.week(),
  "dt.ordinalDay": ([x]) => x.date.ordinalDay(),
  "dt.daysInMonth": ([x]) => daysInMonth(x),
  "dt.millisecond": ([x]) => written(x, "%3f"),
  "dt.microsecond": ([x]) => written(x, "%6f"),
  "dt.date": ([x]) => x.cast(pl.Date),
  "dt.epoch": ([x], { options }) =>
    whole(asDatetime(x)).div(int(MICROS[options.unit as keyof typeof MICROS])),
  "dt.strftime": ([x], { options }) => asDatetime(x).date.strftime(options.format as string),
  "dt.monthStart": ([x], call) => plusDays(x, int(1).sub(whole(x.date.day())), call),
  "dt.monthEnd": ([x], call) => plusDays(x, daysInMonth(x).sub(whole(x.date.day())), call),
  "dt.offsetBy": NONE,
  "dt.convertTimeZone": NONE,
  "dt.replaceTimeZone": NONE,
  "dt.totalDays": total("d"),
  "dt.totalHours": total("h"),
  "dt.totalMinutes": total("m"),
  "dt.totalSeconds": total("s"),
  "dt.totalMilliseconds": total("ms"),
  "dt.totalMicroseconds": total("us"),
  date: NONE,
  datetime: NONE,
  duration: NONE,
  "list.len": ([x]) => x.lst.lengths(),
  "list.get": ([x, index]) => x.lst.get(index, true),
  "list.contains": NONE,
  "list.eval": NONE,
  "list.filter": NONE,
  "list.first": ([x]) => x.lst.first(),
  "list.last": ([x]) => x.lst.last(),
  "list.sum": ([x]) => x.lst.sum(),
  "list.mean": ([x]) => x.lst.mean(),
  "list.median": unlessItems(
    "bool",
    ofItems((items) => items.median()),
  ),
  "list.std": (operands, call) =>
    call.options.ddof === 1 ? ofItems((items) => items.std())(operands, call) : null,
  "list.var": (operands, call) =>
    call.options.ddof === 1 ? ofItems((items) => items.var())(operands, call) : null,
  "list.min": ([x]) => x.lst.min(),
  "list.max": ([x]) => x.lst.max(),
  "list.argMin": ([x]) => x.lst.argMin(),
  // Among equal texts the pinned bindings take the last.
  "list.argMax": unlessItems("str", ([x]) => x.lst.argMax()),
  "list.nUnique": ([x]) => x.lst.unique().lst.lengths(),
  "list.any": ([x]) => x.lst.sum().gt(0),
  "list.all": ([x]) => onItems(x, pl.element().not()).lst.sum().eq(0),
  "list.join": ([x], { options }) => x.lst.join(options as never),
  "list.slice": ([x], { options }) =>
    x.lst.slice(options.offset as number, (options.length as number | null) ?? 1000),
  "list.head": ([x], { options: { n } }) => ((n as number) < 0 ? null : x.lst.head(n as number)),
  "list.tail": ([x], { options: { n } }) => ((n as number) <= 0 ? null : x.lst.tail(n as number)),
  "list.sort": ([x], { options }) =>
    onItems(x, pl.element().sort(options.descending as boolean, options.nullsLast as boolean)),
  "list.reverse": ([x]) => x.lst.reverse(),
  "list.unique": ([x]) => onItems(x, pl.element().filter(pl.element().isFirstDistinct())),
  "list.dropNulls": ([x]) => onItems(x, pl.element().filter(pl.element().isNotNull())),
  concatList: NONE,
  cut([x], call) {
    const { breaks, leftClosed } = call.options;
    if (kindOf(call.dtype) !== "enum" || !areOwn(breaks, call)) return null;
    const limits = (breaks as Scalar[]).map((limit) => constant(limit, call.args[0].dtype));
    const none = whole(x.neq(x));
    return limits.reduce((past, limit) => past.add(whole(leftClosed ? x.gtEq(limit) : x.gt(limit))), none);
  },
  replace: ([x], call) => (areOwn(call.options.old, call) ? recoded(x, call, x) : null),
  replaceStrict([x], call) {
    const fallback = call.options.default as { value: Scalar } | null;
    const rest = pl
      .when(x.isNull().or(x.isNotNull()))
      .then(constant(fallback?.value ?? null, call.dtype))
      .otherwise(pl.lit(null));
    return areOwn(call.options.old, call) ? recoded(x, call, rest) : null;
  },
  struct: NONE,
  "struct.field": NONE,
  map: NONE,
  cast([x], call) {
    const [from, to] = [kinds(call)[0], kindOf(call.dtype)];
    const isTemporal = to === "date" || to === "datetime";
    // Polars has no text for a duration.
    if (
      from === "list" ||
      ([from, to].includes("duration") && [from, to].some((kind) => kind === "str" || kind === "f64"))
    )
      return null;
    // Our dates end where those of JavaScript do, and our text is strictly ISO 8601.
    if (from === "enum" || to === "enum" || (isTemporal && from !== "date" && from !== "datetime"))
      return null;
    return x.cast(TARGETS[to], false);
  },
};

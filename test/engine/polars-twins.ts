import pl, { type Expr } from "nodejs-polars";
import { kindOf } from "../../src/core/dtype.js";
import type { Scalar } from "../../src/core/scalar.js";
import type { Interval, Pattern } from "../../src/ops/parameter.js";
import type { OpName } from "../../src/ops/table.js";
import type { CheckedCall } from "../../src/plan/checked.js";
import { toPolars } from "../support/polars.js";

/** The same call in Polars, or null where our semantics differ on purpose or the bindings lack it. */
type Twin = (operands: Expr[], call: CheckedCall) => Expr | null;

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

const TARGETS: Record<string, pl.DataType> = {
  i64: pl.Int64,
  u32: pl.UInt32,
  f64: pl.Float64,
  str: pl.Utf8,
  bool: pl.Bool,
  date: pl.Date,
  datetime: pl.Datetime("us"),
};

export const TWINS: { readonly [Op in OpName]?: Twin | "no counterpart in the bindings" } = {
  add: ([a, b]) => a.add(b),
  sub: ([a, b]) => a.sub(b),
  mul: ([a, b]) => a.mul(b),
  div: ([a, b]) => float(a).div(float(b)),
  floorDiv: ([a, b], { dtype }) => (dtype === "f64" ? a.div(b).floor() : a.div(b)),
  mod: ([a, b]) => a.modulo(b),
  // The bindings take only a plain float as an exponent.
  pow: ([x], { dtype, args: [, exponent] }) =>
    dtype === "f64" && exponent.kind === "literal" && exponent.value !== null && exponent.value !== 0.5
      ? x.pow(exponent.value as number)
      : null,
  neg: ([x], { dtype }) => x.mul(dtype === "f64" ? pl.lit(-1) : pl.lit(-1).cast(pl.Int64)),
  abs: ([x]) => x.abs(),
  round: onFloats((x, { options }) => x.round(options.decimals as number)),
  floor: onFloats((x) => x.floor()),
  ceil: onFloats((x) => x.ceil()),
  sqrt: ([x]) => float(x).pow(0.5),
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
  isIn([x], { args: [{ dtype }], options }) {
    const values = options.values as Scalar[];
    const isFloat = (value: Scalar): boolean => typeof value === "number" && !Number.isSafeInteger(value);
    if (
      values.length === 0 ||
      values.some((value) => (dtype === "f64" ? typeof value === "bigint" : isFloat(value)))
    )
      return null;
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
  minHorizontal: skippingNaN(pl.minHorizontal),
  maxHorizontal: skippingNaN(pl.maxHorizontal),
  anyHorizontal: (operands) => pl.anyHorizontal(operands),
  allHorizontal: (operands) => pl.allHorizontal(operands),
  concatStr: (operands, { options }) =>
    pl.concatString(operands, options.separator as string, options.ignoreNulls as boolean),
  // The bindings count bytes, so each code point is made one byte first.
  "str.lenChars": ([x]) => x.str.replaceAll("(?s).", "x").str.lengths(),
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
  "str.toDate": "no counterpart in the bindings",
  "str.toDatetime": "no counterpart in the bindings",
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
  struct: "no counterpart in the bindings",
  "struct.field": "no counterpart in the bindings",
  map: "no counterpart in the bindings",
  cast([x], call) {
    const [from, to] = [kinds(call)[0], kindOf(call.dtype)];
    const isTemporal = to === "date" || to === "datetime";
    // Our dates end where those of JavaScript do, and our text is strictly ISO 8601.
    if (from === "enum" || to === "enum" || (isTemporal && from !== "date" && from !== "datetime"))
      return null;
    return x.cast(TARGETS[to], false);
  },
};

import { decimalOfNumber, decimalToText, parseDecimal } from "../../core/decimal.js";
import { describeValue } from "../../core/describe-value.js";
import {
  type BaseDtype,
  baseOf,
  type Dtype,
  dtypeLabel,
  enumFromList,
  isNullable,
  isOf,
  type Kind,
  scaleOf,
  withNullability,
} from "../../core/dtype.js";
import type { Kinds } from "../../core/dtypes/families.js";
import { SchemaError } from "../../core/errors.js";
import { formatScalar } from "../../core/format-scalar.js";
import { coerced, expectation, jsConverter, scalarParser, USUAL_FORMS } from "../../core/js-values.js";
import * as messages from "../../core/messages.js";
import { repeated } from "../../core/repeated.js";
import { say } from "../../core/say.js";
import type { Integer, Scalar } from "../../core/scalar.js";
import { isoDate } from "../../core/text-forms.js";
import { MICROS_PER_DAY } from "../../core/time.js";
import type { Options } from "../../ops/parameter.js";
import { type OpName, ruleOf } from "../../ops/table.js";
import { adaptLiterals, beside, isText } from "../adapt.js";
import { type Checked, type CheckedLiteral, checkedLiteral, UNTYPED_NULL } from "../checked.js";
import { convert, dtypeInCommon, fromText } from "../coerce.js";
import { coercionOf } from "../match.js";
import { declared, type WorkOut } from "./outcome.js";

// The results of operations that take lists of literals, which become scalars here.

export const membership: WorkOut = ({ values: [operand] }, options, op) => {
  const literals = (options.values as readonly CheckedLiteral[]).filter(({ value }) => value !== null);
  return {
    dtype: "bool",
    options: { values: literals.flatMap((literal) => equalScalars(literal, operand, op)) },
  };
};

/** The value of the operand's own dtype that equals a literal, or none if no such value can. */
function equalScalars(given: CheckedLiteral, operand: Checked, op: OpName): Scalar[] {
  if (given.value === null) return [null];
  const literal = beside(operand.dtype, given) as CheckedLiteral;
  const common = dtypeInCommon([operand, literal], coercionOf(op));
  if (isText(literal)) return [common === "str" ? literal.value : fromText(literal.value, common).value];
  const [value, from, to] = [literal.value as Integer, literal.dtype, operand.dtype];
  if (isOf(to, "decimal")) {
    const units =
      from === "f64"
        ? decimalOfNumber(value as number, scaleOf(to))
        : parseDecimal(decimalToText(value, scaleOf(from)), scaleOf(to));
    return units === undefined ? [] : [units];
  }
  if (from === "date" && to !== "date") return [fromText(isoDate(value as number), to).value];
  if (to !== "date" || from === "date") return [value];
  const [micros, day] = [BigInt(value), BigInt(MICROS_PER_DAY)];
  return micros % day === 0n ? [Number(micros / day)] : [];
}

export const bucket: WorkOut = ({ values: [given] }, options, op) => {
  const [, ...literals] = adaptLiterals(ruleOf(op), [
    given,
    ...(options.breaks as readonly CheckedLiteral[]),
  ]);
  const common = literals.reduce(
    (dtype, literal) =>
      dtypeInCommon([{ ...given, kind: "column", name: "", dtype }, literal], coercionOf(op)),
    given.dtype,
  );
  const breaks = literals.map((literal) => convert(literal, common, common === "f64"));
  const values = breaks.map((each) => (each.kind === "literal" ? (each.value as Integer | null) : null));
  if (
    !values.every((value, i) => value !== null && !Number.isNaN(value) && (i === 0 || value > values[i - 1]!))
  ) {
    throw new SchemaError(`${op}: each break must be a value that is greater than the one before`);
  }
  const labels = options.labels as readonly string[] | null;
  return {
    dtype: labels === null ? "str" : enumFromList(labels),
    values: [convert(given, common, common === "f64")],
    options: { ...options, breaks: values, labels: labels ?? intervalLabels(values, common, options) },
  };
};

/** As Polars writes them: `(-inf, 1]`, `(1, inf]`. */
function intervalLabels(breaks: readonly Scalar[], dtype: BaseDtype, { leftClosed }: Options): string[] {
  const ends = [
    "-inf",
    ...breaks.map((value) => (isOf(dtype, "number") ? String(value) : formatScalar(value, dtype))),
    "inf",
  ];
  return ends.slice(1).map((end, i) => (leftClosed ? `[${ends[i]}, ${end})` : `(${ends[i]}, ${end}]`));
}

export const replaced: WorkOut = ({ values: [operand] }, options, op) => {
  const given = options.new as readonly CheckedLiteral[];
  const values = given.map((literal) => fitted(literal, operand.dtype, op));
  return {
    ...declared(withNullability(operand.dtype, values.includes(null))),
    options: pairs(operand, options, values, op),
  };
};

export const mapped: WorkOut = ({ values: [operand] }, options, op) => {
  const given = options.new as readonly CheckedLiteral[];
  const fallback = options.default as CheckedLiteral | null;
  const all = fallback === null ? given : [...given, fallback];
  const stated = (options.returnDtype as Dtype | null) ?? dtypeOfLiterals(all, op);
  const dtype = baseOf(stated);
  const mayBeNull = isNullable(stated) || all.some(({ value }) => value === null);
  const values = given.map((literal) => fitted(literal, dtype, op));
  return {
    dtype,
    nulls: mayBeNull ? "maybe" : fallback === null ? operand.nulls : "never",
    options: {
      ...pairs(operand, options, values, op),
      default: fallback && { value: fitted(fallback, dtype, op) },
      returnDtype: options.returnDtype,
    },
  };
};

/** Texts make an enum, in the order in which they are first given. */
function dtypeOfLiterals(literals: readonly CheckedLiteral[], op: OpName): BaseDtype {
  const dtype = dtypeInCommon(literals.length === 0 ? [UNTYPED_NULL] : literals, coercionOf(op));
  const texts = literals.filter(isText).map(({ value }) => value);
  return dtype === "str" ? enumFromList([...new Set(texts)]) : dtype;
}

/** The kinds of column that a literal of each dtype may go into. The compiler reads this table too. */
export const FITS = {
  i64: ["number", "decimal"],
  f64: ["f64", "decimal"],
  str: ["str", "spelt"],
  bool: ["bool"],
  datetime: ["instant"],
} as const satisfies Partial<Record<Kind, readonly Kinds[]>>;

function fitted({ value, dtype: from }: CheckedLiteral, dtype: BaseDtype, op: OpName): Scalar {
  if (value === null) return null;
  if (!FITS[from as keyof typeof FITS].some((kinds) => isOf(dtype, kinds)))
    throw new SchemaError(say(messages.doesNotFit, op, dtypeLabel(from), dtypeLabel(dtype)));
  if (typeof value === "string" && isOf(dtype, "spelt")) return fromText(value, dtype).value;
  const given = jsConverter(from, { ...USUAL_FORMS, int64: "either" })(value);
  const scalar = scalarParser(dtype)(given);
  if (scalar !== undefined) return scalar;
  throw new SchemaError(`${op}: ${describeValue(given)} does not fit: ${expectation(dtype, given)}`);
}

/** The options `old` and `new` as two lists of scalars, less the old values that the operand cannot hold. */
function pairs(operand: Checked, options: Options, values: readonly Scalar[], op: OpName): Options {
  const entries = (options.old as readonly CheckedLiteral[]).flatMap((literal, i) =>
    equalScalars(options.isKeyedByText ? asKey(literal, operand.dtype) : literal, operand, op).map(
      (old) => [old, values[values.length === 1 ? 0 : i]] as const,
    ),
  );
  const old = entries.map(([value]) => value);
  for (const value of repeated(old)) {
    throw new SchemaError(`${op}: ${formatScalar(value, operand.dtype)} is replaced twice`);
  }
  return { old, new: entries.map(([, value]) => value) };
}

/** An object's keys are always text, even where they were written as numbers or as `true`. */
function asKey(key: CheckedLiteral, dtype: BaseDtype): CheckedLiteral {
  if (!isOf(dtype, "number") && dtype !== "bool") return key;
  const value = scalarParser(dtype)(coerced(key.value, dtype));
  return value === undefined ? key : checkedLiteral(value, dtype);
}

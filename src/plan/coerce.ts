import { decimalToNumber, decimalToText, numeralOf, parseDecimal } from "../core/decimal.js";
import {
  type BaseDtype,
  baseOf,
  dtypeLabel,
  type EnumDtype,
  isOf,
  kindOf,
  sameDtype,
  scaleOf,
  zoneOf,
} from "../core/dtype.js";
import type { KindsIn } from "../core/dtypes/families.js";
import { hasCalendarUnit } from "../core/duration.js";
import { SchemaError } from "../core/errors.js";
import { scalarParser } from "../core/js-values.js";
import * as messages from "../core/messages.js";
import { didYouMean } from "../core/nearest.js";
import { say } from "../core/say.js";
import type { Integer } from "../core/scalar.js";
import { parseIsoDatetime } from "../core/time.js";
import { adviceFor } from "../ops/advice.js";
import {
  type Checked,
  checkedCall,
  type CheckedLiteral,
  checkedLiteral,
  dtypeOf,
  UNTYPED_NULL,
} from "./checked.js";
import { elementOf, isList, withItems } from "./items.js";
import { commonDtype, comparableDtype } from "./widen.js";

/** What has been met so far: a dtype, or only bare nulls, or only those and literal text. */
type Met = BaseDtype | "null" | "text";

/** How operands are coerced, and what to call the operation in "cannot … i64 and str". */
export interface Coercion {
  readonly verb: string;
  readonly exact?: boolean | undefined;
  readonly enumAsText?: boolean | undefined;
}

/** The one dtype to which all of `operands` can be coerced. Its twin for the compiler is `types/coerce.ts`. */
export function dtypeInCommon(operands: readonly Checked[], coercion: Coercion): BaseDtype {
  let met = metOf(operands[0]);
  for (let i = 1; i < operands.length; i++) {
    const next = meetTwo(met, metOf(operands[i]), coercion);
    if (next === undefined) {
      const soFar = i === 1 ? labelOf(operands[0]) : dtypeLabel(settle(met));
      throw cannotCombine(coercion.verb, soFar, settle(met), operands[i]);
    }
    met = next;
  }
  return settle(met);
}

/** Refuses a bare null, where nothing else can lend it a dtype. */
export function withDtype(operand: Checked): Checked {
  if (operand === UNTYPED_NULL) throw new SchemaError(say(messages.untypedNull));
  return operand;
}

export function checkCondition(operand: Checked): Checked {
  if (operand.dtype === "bool" && operand !== UNTYPED_NULL) return operand;
  throw new SchemaError(say(messages.notACondition, labelOf(operand)));
}

export function labelOf(operand: Checked): string {
  return operand === UNTYPED_NULL ? "null" : dtypeLabel(dtypeOf(operand));
}

function metOf(operand: Checked): Met {
  if (operand === UNTYPED_NULL) return "null";
  return operand.kind === "literal" && typeof operand.value === "string" ? "text" : operand.dtype;
}

function settle(met: Met): BaseDtype {
  if (met === "null") throw new SchemaError(say(messages.untypedNull));
  return met === "text" ? "str" : met;
}

function meetTwo(a: Met, b: Met, coercion: Coercion): Met | undefined {
  if (a === b || b === "null") return a;
  if (a === "null") return b;
  if (a === "text") return meetTwo(b, a, coercion);
  if (b === "text") return a === "str" || isOf(a, "spelt") ? a : undefined;
  const areTexts = coercion.enumAsText && isOf(a, "textual") && isOf(b, "textual");
  return (coercion.exact ? comparableDtype : commonDtype)(a, b) ?? (areTexts ? "str" : undefined);
}

/** The error for two values that an operation does not take together, with what to write instead. */
export function cannotCombine(verb: string, label: string, dtype: BaseDtype, other: Checked): SchemaError {
  const sentence = say(messages.cannotCombine, verb, label, labelOf(other));
  const advice = adviceFor(verb, dtype, other.dtype);
  return new SchemaError(advice === undefined ? sentence : say(messages.advised, sentence, advice));
}

/**
 * Brings `operand` to the dtype that it has in common with others.
 * @param exact whether it is only to be compared, and so stays as it is where a cast could round or overflow
 */
export function convert(operand: Checked, dtype: BaseDtype, exact = false): Checked {
  if (operand === UNTYPED_NULL) return checkedLiteral(null, dtype);
  if (dtype === "i64" || sameDtype(operand.dtype, dtype)) return operand;
  if (exact && dtype === "f64" && isOf(operand.dtype, "integer")) return operand;
  if (exact && isOf(dtype, "datetime") && isOf(operand.dtype, "datetime")) return operand;
  const literal = operand.kind === "literal" ? convertLiteral(operand, dtype) : undefined;
  return literal ?? (exact && isOf(dtype, "decimal") ? operand : castTo(operand, dtype));
}

/** Undefined where that is left to a cast. */
function convertLiteral({ value, dtype: from }: CheckedLiteral, to: BaseDtype): Checked | undefined {
  if (value === null) return undefined;
  if (typeof value === "string") return to === "f64" ? floatFromText(value) : fromText(value, to);
  if (to === "f64") return checkedLiteral(decimalToNumber(value as Integer, scaleOf(from)), to);
  if (!isOf(to, "decimal")) return undefined;
  const units = parseDecimal(decimalToText(value as Integer, scaleOf(from)), scaleOf(to));
  return units === undefined ? undefined : checkedLiteral(units, to);
}

/** Text stands for a decimal, and this one is compared with a float too. */
function floatFromText(text: string): Checked {
  if (numeralOf(text) === undefined) throw new SchemaError(say(messages.notADecimal, text, "decimal"));
  return checkedLiteral(Number(text), "f64");
}

export function castTo(operand: Checked, dtype: BaseDtype): Checked {
  if (isList(dtype)) return withItems(operand, convert(elementOf(operand.dtype), baseOf(dtype.item)), dtype);
  return checkedCall("cast", [operand], { dtype, strict: true }, { ...operand, dtype });
}

/** Its twin for the compiler is `Misspelt`. */
export function fromText(text: string, dtype: BaseDtype): CheckedLiteral {
  const value = scalarParser(dtype)(text);
  if (value !== undefined) return checkedLiteral(value, dtype);
  throw new SchemaError(MISSPELT[kindOf(dtype) as KindsIn<"spelt">](text, dtype));
}

const MISSPELT: Readonly<Record<KindsIn<"spelt">, (text: string, dtype: BaseDtype) => string>> = {
  enum: (text, dtype) => say(messages.notInEnum, text) + didYouMean(text, (dtype as EnumDtype).values),
  date: (text) => say(messages.notADate, text, "date"),
  datetime: (text, dtype) =>
    zoneOf(dtype) === null || parseIsoDatetime(text) === undefined
      ? say(messages.notADate, text, "datetime")
      : `the clocks of ${zoneOf(dtype)} skip or repeat '${text}': give its offset`,
  duration: (text) => say(hasCalendarUnit(text) ? messages.calendarUnit : messages.notADuration, text),
  decimal: (text, dtype) => say(messages.notADecimal, text, dtypeLabel(dtype)),
};

import { type BaseDtype, dtypeLabel, type EnumDtype, isOf, kindOf, sameDtype } from "../core/dtype.js";
import { SchemaError } from "../core/errors.js";
import { scalarParser } from "../core/js-values.js";
import { didYouMean } from "../core/nearest.js";
import { say } from "../core/say.js";
import { type Checked, checkedCall, checkedLiteral, dtypeOf, UNTYPED_NULL } from "./checked.js";
import * as messages from "../core/messages.js";

/** The dtype that two different dtypes widen to. */
export const WIDER = {
  "u32 i64": "i64",
  "i64 u32": "i64",
  "u32 f64": "f64",
  "f64 u32": "f64",
  "i64 f64": "f64",
  "f64 i64": "f64",
  "date datetime": "datetime",
  "datetime date": "datetime",
} as const;

/** What has been met so far: a dtype, or only bare nulls, or only those and literal text. */
type Met = BaseDtype | "null" | "text";

/** How operands are coerced, and what to call the operation in "cannot … i64 and str". */
export interface Coercion {
  readonly verb: string;
  readonly enumAsText?: boolean | undefined;
}

/** The one dtype to which all of `operands` can be coerced. Its twin for the compiler is `types/coerce.ts`. */
export function dtypeInCommon(
  operands: readonly Checked[],
  { verb, enumAsText = false }: Coercion,
): BaseDtype {
  let met = metOf(operands[0]);
  for (let i = 1; i < operands.length; i++) {
    const next = meetTwo(met, metOf(operands[i]), enumAsText);
    if (next === undefined) {
      const soFar = i === 1 ? labelOf(operands[0]) : dtypeLabel(settle(met));
      throw new SchemaError(say(messages.cannotCombine, verb, soFar, labelOf(operands[i])));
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

/** The dtype at which two dtypes meet, if they do. */
export function commonDtype(a: BaseDtype, b: BaseDtype): BaseDtype | undefined {
  return sameDtype(a, b) ? a : (WIDER as Record<string, BaseDtype | undefined>)[`${kindOf(a)} ${kindOf(b)}`];
}

function meetTwo(a: Met, b: Met, enumAsText: boolean): Met | undefined {
  if (a === b || b === "null") return a;
  if (a === "null") return b;
  if (a === "text") return meetTwo(b, a, enumAsText);
  if (b === "text") return a === "str" || isOf(a, "spelt") ? a : undefined;
  return commonDtype(a, b) ?? (enumAsText && isOf(a, "textual") && isOf(b, "textual") ? "str" : undefined);
}

/** Brings `operand` to the dtype at which it met the others. */
export function convert(operand: Checked, dtype: BaseDtype, exact = false): Checked {
  if (operand === UNTYPED_NULL) return checkedLiteral(null, dtype);
  if (dtype === "i64" || (exact && dtype === "f64") || sameDtype(operand.dtype, dtype)) return operand;
  if (operand.kind === "literal" && operand.value !== null) {
    if (typeof operand.value === "string") return fromText(operand.value, dtype);
    if (dtype === "f64") return checkedLiteral(Number(operand.value), dtype);
  }
  return castTo(operand, dtype);
}

export function castTo(operand: Checked, dtype: BaseDtype): Checked {
  return checkedCall("cast", [operand], { dtype, strict: true }, { ...operand, dtype });
}

function fromText(text: string, dtype: BaseDtype): Checked {
  const value = scalarParser(dtype)(text);
  if (value !== undefined) return checkedLiteral(value, dtype);
  if (typeof dtype === "string") throw new SchemaError(say(messages.notADate, text, dtype));
  throw new SchemaError(say(messages.notInEnum, text) + didYouMean(text, (dtype as EnumDtype).values));
}

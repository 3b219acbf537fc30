import { type BaseDtype, dtypeLabel, type EnumDtype, kindOf, sameDtype } from "../core/dtype.js";
import { SchemaError } from "../core/errors.js";
import { scalarParser } from "../core/js-values.js";
import * as messages from "../core/messages.js";
import { didYouMean } from "../core/nearest.js";
import { say } from "../core/say.js";
import type { Rule } from "../ops/rule.js";
import { operations, type OpName } from "../ops/table.js";
import { type Checked, checkedCall, checkedLiteral, dtypeOf, UNTYPED_NULL } from "./checked.js";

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

/** The kinds that literal text stands for when it is beside them. */
export const WRITTEN_AS_TEXT = ["enum", "date", "datetime"] as const;

/** What has been met so far: a dtype, or only bare nulls, or only those and literal text. */
type Met = BaseDtype | "null" | "text";

/**
 * The dtype at which `operands` meet, which the rule of `op` accepts.
 * @param verb completes "cannot … i64 and str", in place of the rule's own
 */
export function meet(operands: readonly Checked[], op: OpName, verb?: string): BaseDtype {
  const rule: Rule = operations[op].rule;
  verb ??= rule.verb ?? `use ${op} on`;
  let met = metOf(operands[0]);
  for (let i = 1; i < operands.length; i++) {
    const next = meetTwo(met, metOf(operands[i]), rule);
    if (next === undefined) {
      const soFar = i === 1 ? labelOf(operands[0]) : dtypeLabel(settle(met));
      throw new SchemaError(say(messages.cannotCombine, verb, soFar, labelOf(operands[i])));
    }
    met = next;
  }
  const dtype = settle(met);
  if (rule.returns[kindOf(dtype)] !== undefined) return dtype;
  const message = operands.length === 1 ? messages.cannotApply : messages.cannotCombine;
  throw new SchemaError(say(message, verb, ...operands.slice(0, 2).map(labelOf)));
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

function meetTwo(a: Met, b: Met, rule: Rule): Met | undefined {
  if (a === b || b === "null") return a;
  if (a === "null") return b;
  if (a === "text") return meetTwo(b, a, rule);
  if (b === "text")
    return a === "str" || (WRITTEN_AS_TEXT as readonly string[]).includes(kindOf(a)) ? a : undefined;
  const areTextual = [a, b].every((dtype) => dtype === "str" || kindOf(dtype) === "enum");
  return commonDtype(a, b) ?? (rule.enumAsText && areTextual ? "str" : undefined);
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

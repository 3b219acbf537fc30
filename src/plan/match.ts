import { type BaseDtype, isOf } from "../core/dtype.js";
import type { Kinds } from "../core/dtypes/families.js";
import { SchemaError } from "../core/errors.js";
import * as messages from "../core/messages.js";
import { say } from "../core/say.js";
import type { Common, Pair, Result } from "../ops/signature.js";
import { type OpName, ruleOf } from "../ops/table.js";
import { adaptLiterals, isText } from "./adapt.js";
import { type Checked, UNTYPED_NULL } from "./checked.js";
import { cannotCombine, type Coercion, convert, dtypeInCommon, labelOf, withDtype } from "./coerce.js";

/** The row of a rule that takes some values, and those values as it takes them. */
export interface Match {
  readonly gives: Result;
  readonly values: readonly Checked[];
  /** The dtype that the values were coerced to, or that of the first. */
  readonly dtype: BaseDtype;
}

/** Finds the signature that takes `values`, or refuses them. Its twin for the compiler is `types/match.ts`. */
export function matchSignature(op: OpName, given: readonly Checked[]): Match {
  const rule = ruleOf(op);
  const values = adaptLiterals(rule, given);
  for (const row of rule.signatures) {
    if ("apart" in row) {
      const misfit = values.find((value) => value !== UNTYPED_NULL && !isAnyOf(value.dtype, row.apart));
      if (misfit !== undefined) throw refusal(op, [misfit]);
      const operands = row.apart.includes("any") ? values : values.map(withDtype);
      return { gives: row.gives, values: operands, dtype: (values[0] ?? UNTYPED_NULL).dtype };
    }
    if (
      "pair" in row &&
      values.every((value, i) => value !== UNTYPED_NULL && isAnyOf(value.dtype, row.pair[i]))
    ) {
      return { gives: row.gives, values: castVia(row, values), dtype: values[0].dtype };
    }
  }
  const dtype = dtypeInCommon(values, coercionOf(op));
  const row = rowForCommon(op, dtype);
  if (row === undefined) throw refusal(op, values);
  const coerced = values.map((value) =>
    row.via && !isText(value) ? value : convert(value, dtype, rule.exact),
  );
  return { gives: row.gives, values: castVia(row, coerced), dtype };
}

function castVia({ via }: Common | Pair, values: readonly Checked[]): readonly Checked[] {
  return via === undefined ? values : values.map((value) => convert(value, via));
}

/** The row of an operation that takes values which all have this dtype, if there is one. */
export function rowForCommon(op: OpName, dtype: BaseDtype): Common | undefined {
  return ruleOf(op).signatures.find((row): row is Common => "common" in row && isAnyOf(dtype, row.common));
}

export function coercionOf(op: OpName): Coercion {
  const { verb = `use ${op} on`, exact, enumAsText } = ruleOf(op);
  return { verb, exact, enumAsText };
}

function isAnyOf(dtype: BaseDtype, kinds: readonly Kinds[]): boolean {
  return kinds.some((each) => isOf(dtype, each));
}

export function refusal(op: OpName, [first, second]: readonly Checked[]): SchemaError {
  const { verb } = coercionOf(op);
  if (second !== undefined) return cannotCombine(verb, labelOf(first), first.dtype, second);
  return new SchemaError(say(messages.cannotApply, verb, labelOf(first)));
}

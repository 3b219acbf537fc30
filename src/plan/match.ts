import { type BaseDtype, isOf } from "../core/dtype.js";
import type { Kinds } from "../core/dtypes/families.js";
import { SchemaError } from "../core/errors.js";
import { say } from "../core/say.js";
import type { Result } from "../ops/signature.js";
import { type OpName, ruleOf } from "../ops/table.js";
import { type Checked, UNTYPED_NULL } from "./checked.js";
import { type Coercion, convert, dtypeInCommon, labelOf } from "./coerce.js";
import * as messages from "../core/messages.js";

/** The row of a rule that takes some values, and those values as it takes them. */
export interface Match {
  readonly gives: Result;
  readonly values: readonly Checked[];
  /** The dtype that the values were coerced to, or that of the first. */
  readonly dtype: BaseDtype;
}

/** Finds the signature that takes `values`, or refuses them. Its twin for the compiler is `types/match.ts`. */
export function matchSignature(op: OpName, values: readonly Checked[]): Match {
  const { signatures, exact } = ruleOf(op);
  for (const row of signatures) {
    if ("common" in row) continue;
    if ("apart" in row) {
      const misfit = values.find((value) => value !== UNTYPED_NULL && !isAnyOf(value.dtype, row.apart));
      if (misfit !== undefined) throw refusal(op, [misfit]);
    } else if (!values.every((value, i) => value !== UNTYPED_NULL && isAnyOf(value.dtype, row.pair[i]))) {
      continue;
    }
    return { gives: row.gives, values, dtype: (values[0] ?? UNTYPED_NULL).dtype };
  }
  const dtype = dtypeInCommon(values, coercionOf(op));
  const gives = resultForCommon(op, dtype);
  if (gives === undefined) throw refusal(op, values);
  return { gives, values: values.map((value) => convert(value, dtype, exact)), dtype };
}

/** What an operation gives for values that all have this dtype, if it takes them. */
export function resultForCommon(op: OpName, dtype: BaseDtype): Result | undefined {
  return ruleOf(op).signatures.find((row) => "common" in row && isAnyOf(dtype, row.common))?.gives;
}

export function coercionOf(op: OpName): Coercion {
  const { verb = `use ${op} on`, enumAsText } = ruleOf(op);
  return { verb, enumAsText };
}

function isAnyOf(dtype: BaseDtype, kinds: readonly Kinds[]): boolean {
  return kinds.some((each) => isOf(dtype, each));
}

function refusal(op: OpName, values: readonly Checked[]): SchemaError {
  const message = values.length === 1 ? messages.cannotApply : messages.cannotCombine;
  return new SchemaError(say(message, coercionOf(op).verb, ...values.slice(0, 2).map(labelOf)));
}

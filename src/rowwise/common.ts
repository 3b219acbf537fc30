import type { Scalar } from "../core/scalar.js";
import type { Evaluate, Implementation } from "./define.js";
import {
  functionMadeBy,
  helperFunction,
  type IngredientsFor,
  type Maker,
  type OnScalars,
  type OptionsFor,
  type ScalarFunction,
} from "./scalar-function.js";
import type { Code } from "./template/code.js";
import { BLANKS, codesOf } from "./template/value.js";
import { functionOf, type Helper } from "./template/writer.js";

// The usual ways to implement an operation that always has a result. For the others, see `no-result.ts`.

/** The operand itself. */
export const UNCHANGED: Implementation = {
  evaluate: (value: Scalar) => value,
  emit: (w, [value]) => w.convert(value, w.form),
  bounds: ([operand]) => operand,
};

/** An operation that is written out in place, from its operands' code alone. */
export function inline(evaluate: Evaluate, template: (...operands: Code[]) => Code): Implementation {
  return { evaluate, emit: (_, operands) => template(...codesOf(operands)) };
}

/** Calls a helper on the operands' scalars, in each row that has them all. */
export function callsHelper(helper: Helper<OnScalars<NonNullable<Scalar>>>): Implementation {
  return callsFunction(helperFunction(helper));
}

/**
 * As `callsHelper`, for floats, texts and dates, with no test for null and no conversion. So the helper must be cheap,
 * and take whatever the slot of a null holds.
 */
export function callsHelperUnguarded(helper: Helper<Evaluate>): Implementation {
  return { evaluate: functionOf(helper), emit: (w, operands) => w.call(helper, ...codesOf(operands)) };
}

/** Calls the function that a helper makes, once, from the options with these names, or from dtypes. */
export function callsFunctionMadeBy<Args extends unknown[], const From extends IngredientsFor<Args>>(
  maker: Maker<Args, NonNullable<Scalar>>,
  ...from: From
): Implementation<OptionsFor<From, Args>> {
  return callsFunction(functionMadeBy<Args, NonNullable<Scalar>, From>(maker, ...from));
}

function callsFunction<Given>(fn: ScalarFunction<Given, NonNullable<Scalar>>): Implementation<Given> {
  return {
    prepare: fn.prepare,
    emit: (w, operands) => w.guard(w.unbox(fn.emitCall(w, operands)), BLANKS[w.form]),
  };
}

import { describeValue } from "../../core/describe-value.js";
import type { Dtype } from "../../core/dtype.js";
import { Failure, isFailure } from "../../core/failure.js";
import { expectation, jsConverter, scalarParser } from "../../core/js-values.js";
import type { Scalar } from "../../core/scalar.js";

/** Wraps a user's function: it gets what `toRows` would give, and must return what `fromRows` would take. */
export function closureCaller(
  fn: (value: never) => unknown,
  from: Dtype,
  to: Dtype,
): (operand: Scalar) => Scalar | Failure {
  const toJs = jsConverter(from);
  const parse = scalarParser(to);
  return (operand) => {
    const value = toJs(operand);
    if (isFailure(value)) return value;
    try {
      const returned = fn(value as never);
      const result = parse(returned);
      if (result !== undefined) return result;
      return new Failure(`the function returned {}, ${expectation(to, returned)}`, [returned]);
    } catch (thrown) {
      const reason = thrown instanceof Error ? thrown.message : describeValue(thrown);
      return new Failure(`the function threw for {}: ${reason}`, [value], thrown);
    }
  };
}

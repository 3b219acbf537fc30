import type { Bounds } from "../../core/bounds.js";
import { type Failure, isFailure } from "../../core/failure.js";
import type { Integer } from "../../core/scalar.js";
import type { Implement } from "../define.js";
import { emitAtWidest, type IntegerOp } from "../integers/integer-op.js";
import { failsWithoutResult } from "../no-result.js";
import type { Code } from "../template/code.js";
import * as js from "../template/js.js";

/**
 * An integer operation on what counts units: decimals, durations and instants. It has the same templates and range
 * analysis as on integers, and a failure that shows those units.
 *
 * @param problem what to say when the result does not fit. Each `{}` takes an operand.
 * @param limits what the result must lie within, if that is less than 64 bits and more than 53
 */
export function amountOp(problem: string, op: IntegerOp, limits?: Bounds): Implement {
  const evaluate = op.evaluate as (a: Integer, b?: Integer) => Integer | Failure;
  const isOutside = (x: Integer): boolean => limits !== undefined && (x < limits.min || x > limits.max);
  return failsWithoutResult(
    problem,
    {
      prepare: () => (a: Integer, b?: Integer) => {
        const result = evaluate(a, b);
        return isFailure(result) || isOutside(result) ? undefined : result;
      },
      emit: (w, values, rejectWhen) =>
        emitAtWidest(op, w, values, (exact): Code => {
          const mayNotFit = w.mayOverflow || (limits !== undefined && w.form === "bigint");
          if (!mayNotFit) return js.int64(exact);
          const whole = w.bind(exact);
          const wrapped = w.bind(js.int64(whole));
          const test =
            limits === undefined
              ? js.ne(wrapped, whole)
              : js.or(js.lt(whole, BigInt(limits.min)), js.gt(whole, BigInt(limits.max)));
          rejectWhen(w.bind(test));
          return wrapped;
        }),
    },
    { ...(op.bounds && { bounds: op.bounds }), showsUnits: true },
  );
}

export const OVERFLOWS = {
  decimal: "overflows the 64 bits of a decimal",
  duration: "overflows the 64 bits of a duration",
};

/** The same operation for decimals and for durations. */
export function amounts(expression: string, op: IntegerOp): Record<keyof typeof OVERFLOWS, Implement> {
  return {
    decimal: amountOp(`${expression} ${OVERFLOWS.decimal}`, op),
    duration: amountOp(`${expression} ${OVERFLOWS.duration}`, op),
  };
}

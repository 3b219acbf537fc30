import { between, magnitude } from "../../core/bounds.js";
import { Failure } from "../../core/failure.js";
import type { Integer } from "../../core/scalar.js";
import { powerOfSafe, powerOfWide } from "../helpers/numbers.js";
import type { Code } from "../template/code.js";
import * as js from "../template/js.js";
import type { Helper } from "../template/writer.js";
import { exactly, type IntegerOp, integerOp, type IntTemplate } from "./integer-op.js";

const OVERFLOW = "{} ** {} overflows i64";
const NEGATIVE = "{} ** {} is no integer, since the exponent is negative: cast the base to f64";

const exactPower = exactly(OVERFLOW, powerOfSafe, powerOfWide);

function power(mayBeNegative: boolean): IntegerOp {
  const template =
    (helper: Helper, blank: Code): IntTemplate =>
    ([base, exponent], w) => {
      if (mayBeNegative) w.failWhen(js.lt(exponent, 0), NEGATIVE, base, exponent);
      return w.guard(w.call(helper, base, exponent), blank);
    };
  const narrow = template({ powerOfSafe }, js.literal(0));
  return {
    overflow: OVERFLOW,
    evaluate: (base: Integer, exponent: Integer) =>
      exponent < 0 ? new Failure(NEGATIVE, [base, exponent]) : exactPower(base, exponent),
    bounds([base, exponent]) {
      // Past 2^53 each multiplication rounds, so the estimate is padded.
      const estimate = powerOfSafe(Math.max(magnitude(base), 1), exponent.max);
      const largest = Number.isSafeInteger(estimate) ? estimate : estimate * (1 + 2 ** -40);
      return between(base.min >= 0 ? 0 : -largest, largest);
    },
    int32: (...args) => js.int32(narrow(...args)),
    double: narrow,
    bigint: template({ powerOfWide }, js.literal(0n)),
  };
}

const NATURAL_POWER = integerOp(power(false));

export const POWER = integerOp({
  ...power(true),
  specialise: ([, exponent]) => (exponent.min >= 0 ? NATURAL_POWER : undefined),
});

import { between } from "../core/bounds.js";
import type { Integer } from "../core/scalar.js";
import { amounts } from "./amounts/amount-op.js";
import { floatQuotient } from "./amounts/decimals.js";
import * as times from "./amounts/times.js";
import { callsHelperUnguarded, inline } from "./common.js";
import { bySecondKind, type Implementation, type Implementations, integers } from "./define.js";
import { powerOfFloat } from "./helpers/numbers.js";
import { FLOOR_DIVIDE, MODULO } from "./integers/division.js";
import { integerOp } from "./integers/integer-op.js";
import { ABSOLUTE, ADD, MULTIPLY, NEGATE, SUBTRACT } from "./integers/operators.js";
import { POWER } from "./integers/power.js";
import * as js from "./template/js.js";
import { BLANKS } from "./template/value.js";

// The checker brings the decimals of a sum to one scale, and gives a product the sum of theirs. So no point moves here.
const SUM = amounts("{} + {}", ADD);
const DIFFERENCE = amounts("{} - {}", SUBTRACT);
const PRODUCT = amounts("{} * {}", MULTIPLY);

const SIGN: Implementation = {
  evaluate: (x: Integer) => +(x > 0) - +(x < 0),
  emit: (_, [{ code, form }]) =>
    js.int32(js.sub(js.toNumber(js.gt(code, BLANKS[form])), js.toNumber(js.lt(code, BLANKS[form])))),
  bounds: () => between(-1, 1),
};

export const arithmetic = {
  add: {
    byKind: {
      str: inline((a: string, b: string) => a + b, js.add),
      f64: inline((a: number, b: number) => a + b, js.add),
      ...integers(integerOp(ADD)),
      decimal: SUM.decimal,
      duration: bySecondKind({
        duration: SUM.duration,
        date: times.DURATION_PLUS_DATE,
        datetime: times.DATETIME_PLUS_DURATION,
      }),
      date: times.DATE_PLUS_DURATION,
      datetime: times.DATETIME_PLUS_DURATION,
    },
  },
  sub: {
    byKind: {
      f64: inline((a: number, b: number) => a - b, js.sub),
      ...integers(integerOp(SUBTRACT)),
      ...DIFFERENCE,
      date: bySecondKind({ duration: times.DATE_MINUS_DURATION, date: times.DATE_MINUS_DATE }),
      datetime: bySecondKind({ duration: times.DATETIME_MINUS_DURATION, datetime: DIFFERENCE.duration }),
    },
  },
  mul: {
    byKind: {
      f64: bySecondKind({
        f64: inline((a: number, b: number) => a * b, js.mul),
        duration: times.DURATION_TIMES_FLOAT,
      }),
      ...integers(bySecondKind({ ...integers(integerOp(MULTIPLY)), ...PRODUCT })),
      decimal: PRODUCT.decimal,
      duration: bySecondKind({ ...integers(PRODUCT.duration), f64: times.DURATION_TIMES_FLOAT }),
    },
  },
  div: {
    byKind: {
      f64: floatQuotient,
      ...integers(floatQuotient),
      decimal: floatQuotient,
      duration: bySecondKind({
        f64: times.DURATION_BY_NUMBER,
        ...integers(times.DURATION_BY_NUMBER),
        duration: floatQuotient,
      }),
    },
  },
  floorDiv: {
    byKind: {
      f64: inline(
        (a: number, b: number) => Math.floor(a / b),
        (a, b) => js.math("floor", js.div(a, b)),
      ),
      ...integers(FLOOR_DIVIDE),
    },
  },
  mod: {
    byKind: {
      f64: inline(
        (a: number, b: number) => a - b * Math.floor(a / b),
        (a, b) => js.sub(a, js.mul(b, js.math("floor", js.div(a, b)))),
      ),
      ...integers(MODULO),
    },
  },
  pow: {
    byKind: {
      f64: callsHelperUnguarded({ powerOfFloat }),
      ...integers(POWER),
    },
  },
  neg: {
    byKind: {
      f64: inline((a: number) => -a, js.neg),
      ...integers(integerOp(NEGATE)),
      ...amounts("the negative of {}", NEGATE),
    },
  },
  abs: {
    byKind: {
      f64: inline(Math.abs, (a) => js.math("abs", a)),
      ...integers(integerOp(ABSOLUTE)),
      ...amounts("the absolute value of {}", ABSOLUTE),
    },
  },
  sign: {
    byKind: {
      f64: inline(Math.sign, (a) => js.math("sign", a)),
      ...integers(SIGN),
      decimal: SIGN,
      duration: SIGN,
    },
  },
} satisfies Implementations;

import { between, type Bounds, DATES, DATETIMES, isWithin } from "../../core/bounds.js";
import { nearestProduct, nearestQuotient } from "../../core/rounding.js";
import type { Integer } from "../../core/scalar.js";
import { MAX_DAYS, MICROS_PER_DAY } from "../../core/time.js";
import type { Implement, Implementation } from "../define.js";
import { dateShiftHint } from "../helpers/amounts.js";
import { microsOfDay } from "../helpers/time.js";
import { exactly } from "../integers/integer-op.js";
import { ADD, SUBTRACT } from "../integers/operators.js";
import { failsWithoutResult } from "../no-result.js";
import { helperFunction } from "../scalar-function.js";
import type { Code } from "../template/code.js";
import * as js from "../template/js.js";
import type { Value } from "../template/value.js";
import type { Writer } from "../template/writer.js";
import { amountOp, OVERFLOWS } from "./amount-op.js";

// Arithmetic on dates, datetimes and durations.

const WIDE_DAY = BigInt(MICROS_PER_DAY);

export const DATETIME_PLUS_DURATION = amountOp("{} + {} is past the range of datetimes", ADD, DATETIMES);
export const DATETIME_MINUS_DURATION = amountOp(
  "{} - {} is past the range of datetimes",
  SUBTRACT,
  DATETIMES,
);

export const DATE_MINUS_DATE = amountOp(`{} - {} ${OVERFLOWS.duration}`, {
  evaluate: exactly(
    "",
    (a, b) => (a - b) * MICROS_PER_DAY,
    (a, b) => (a - b) * WIDE_DAY,
  ),
  bounds: ([a, b]) => between((a.min - b.max) * MICROS_PER_DAY, (a.max - b.min) * MICROS_PER_DAY),
  // No other number of days fits.
  int32: () => js.literal(0),
  double: ([a, b]) => js.mul(js.sub(a, b), MICROS_PER_DAY),
  bigint: ([a, b]) => js.mul(js.sub(a, b), WIDE_DAY),
});

/**
 * Moves a date by a duration of whole days. As a float, any such duration is exact.
 * @param dateAt which operand is the date
 */
function shiftDate(operator: "+" | "-", dateAt: 0 | 1): Implement {
  const [sign, durationAt] = [operator === "+" ? 1 : -1, 1 - dateAt];
  const moved = (days: number, micros: Integer): number => days + (sign * Number(micros)) / MICROS_PER_DAY;
  const evaluate = (...operands: Integer[]): number => moved(Number(operands[dateAt]), operands[durationAt]);
  const emitMoved = (w: Writer, operands: readonly Value[]): Code => {
    const days = js.div(w.convert(operands[durationAt], "float"), MICROS_PER_DAY);
    return js.binary(operator, [w.convert(operands[dateAt], "float"), days]);
  };
  const bounds = (operands: readonly Bounds[]): Bounds => {
    const [days, { min, max }] = [operands[dateAt], operands[durationAt]];
    const [least, most] = sign > 0 ? [min, max] : [max, min];
    return between(Math.floor(moved(days.min, least)), Math.ceil(moved(days.max, most)));
  };
  const unchecked: Implementation = {
    evaluate,
    emit: (w, operands) => js.int32(emitMoved(w, operands)),
    bounds,
  };

  return failsWithoutResult(
    `{} ${operator} {} is no date: `,
    {
      prepare: () => (a: Integer, b: Integer) => {
        const days = evaluate(a, b);
        return microsOfDay(dateAt === 0 ? b : a) === 0 && Math.abs(days) <= MAX_DAYS ? days : undefined;
      },
      emit(w, operands, rejectWhen) {
        const days = w.bind(emitMoved(w, operands));
        const hasTime = js.ne(w.call({ microsOfDay }, operands[durationAt].code), 0);
        rejectWhen(js.or(hasTime, js.gt(js.math("abs", days), MAX_DAYS)));
        return js.int32(days);
      },
    },
    {
      bounds,
      specialise(operands) {
        const { min, max } = operands[durationAt];
        return min === max && min % MICROS_PER_DAY === 0 && isWithin(bounds(operands), DATES)
          ? unchecked
          : undefined;
      },
      hint: {
        prepare: () => (a: Integer, b: Integer) => dateShiftHint(dateAt === 0 ? b : a),
        emitCall: (w, operands) => w.call({ dateShiftHint }, operands[durationAt].code),
      },
      showsUnits: true,
    },
  );
}

export const DATE_PLUS_DURATION = shiftDate("+", 0);
export const DURATION_PLUS_DATE = shiftDate("+", 1);
export const DATE_MINUS_DURATION = shiftDate("-", 0);

// Each gives the nearest microsecond.

export const DURATION_TIMES_FLOAT = failsWithoutResult(
  `{} * {} is not finite, or ${OVERFLOWS.duration}`,
  helperFunction({ nearestProduct }),
  { showsUnits: true },
);

export const DURATION_BY_NUMBER = failsWithoutResult(
  `{} / {} is not finite, or ${OVERFLOWS.duration}`,
  helperFunction({ nearestQuotient }),
  { showsUnits: true },
);

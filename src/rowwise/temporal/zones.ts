import { between } from "../../core/bounds.js";
import { zoneOf } from "../../core/dtype.js";
import { Failure } from "../../core/failure.js";
import { MICROS_PER_DAY } from "../../core/time.js";
import type { OptionsOf } from "../../ops/table.js";
import { callsFunctionMadeBy, UNCHANGED } from "../common.js";
import type { Implement, Implementation, Implementations } from "../define.js";
import {
  dayStarter,
  rezoner,
  rezoningProblem,
  zonedHinter,
  zonedReader,
  zonedWriter,
} from "../helpers/zoned.js";
import { failsWithoutResult } from "../no-result.js";
import { functionMadeBy } from "../scalar-function.js";
import * as js from "../template/js.js";

// Into, out of and between time zones.

const SOURCE = { dtypeOf: 0 } as const;
const TARGET = { dtypeOf: "result" } as const;

/** The cast of a date to a zoned datetime: the first instant of that day. */
export const DATE_TO_ZONED = failsWithoutResult(
  "the day {} starts before the earliest datetime, or after the latest",
  functionMadeBy({ dayStarter }, TARGET),
  {
    bounds: ([{ min, max }]) => between((min - 1) * MICROS_PER_DAY, (max + 1) * MICROS_PER_DAY),
    showsUnits: true,
  },
);

/** The cast of a zoned datetime to str: its local time and its offset. */
export const ZONED_TO_TEXT = callsFunctionMadeBy({ zonedWriter }, SOURCE);

/** The cast of str to a zoned datetime. */
export const TEXT_TO_ZONED: Implement<Pick<OptionsOf<"cast">, "subMicroseconds">> = failsWithoutResult(
  "cannot cast {} to datetime",
  functionMadeBy({ zonedReader }, TARGET, "subMicroseconds"),
  { hint: functionMadeBy({ zonedHinter }, TARGET) },
);

type Rezoning = OptionsOf<"dt.replaceTimeZone">;

function rezoning(mayGiveNull: boolean): Implementation<Rezoning> {
  const rezone = functionMadeBy({ rezoner }, SOURCE, TARGET, "ambiguous", "nonExistent");
  const problem = functionMadeBy({ rezoningProblem }, SOURCE, TARGET);
  return {
    prepare(call) {
      const [compute, problemOf] = [rezone.prepare(call), problem.prepare(call)];
      return (micros: never) => {
        const result = compute(micros);
        return result === undefined ? new Failure(problemOf(micros), [micros]) : result;
      };
    },
    emit(w, operands) {
      const result = w.bind(w.guard(rezone.emitCall(w, operands), js.literal(0)));
      w.failWhen(js.eq(result, js.UNDEFINED), problem.emitCall(w, operands), w.box(operands[0]));
      if (mayGiveNull) w.nullUnless(js.ne(result, js.NULL));
      return w.unbox(js.firstPresent(result, js.literal(0)));
    },
    bounds: ([{ min, max }]) => between(min - 2 * MICROS_PER_DAY, max + 2 * MICROS_PER_DAY),
  };
}

const [REZONE, REZONE_OR_NULL] = [rezoning(false), rezoning(true)];

export const zones = {
  "dt.convertTimeZone": UNCHANGED,
  "dt.replaceTimeZone"({ args, options: { zone, ambiguous, nonExistent } }) {
    // In its own zone, a repeated time already says which of the two it is.
    if (zoneOf(args[0].dtype) === zone && ambiguous === "raise") return UNCHANGED;
    return ambiguous === "null" || nonExistent === "null" ? REZONE_OR_NULL : REZONE;
  },
} satisfies Implementations;

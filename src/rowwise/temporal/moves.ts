import { between, type Bounds } from "../../core/bounds.js";
import type { KindsIn } from "../../core/dtypes/families.js";
import type { Integer } from "../../core/scalar.js";
import type { Span } from "../../core/span.js";
import { MICROS_PER_DAY } from "../../core/time.js";
import type { Zone } from "../../core/zone.js";
import type { Call } from "../../ops/call.js";
import type { Interval } from "../../ops/parameter.js";
import type { OptionsOf } from "../../ops/table.js";
import type { Choice, Implement, Implementations } from "../define.js";
import { monthEdgeOfDate, monthEdgeOfDatetime, offsetDate, offsetDatetime } from "../helpers/offset.js";
import { dateRounder, datetimeRounder, zonedRounder } from "../helpers/round-time.js";
import { datetimeTruncator, dateTruncator, longestMicros, type Truncator } from "../helpers/truncate.js";
import { clocksOf } from "../helpers/zoned.js";
import { zonedTruncator } from "../helpers/zoned-truncate.js";
import { failsWithoutResult } from "../no-result.js";
import { functionMadeBy, type ScalarFunction } from "../scalar-function.js";
import * as js from "../template/js.js";
import { functionOf, type Helper } from "../template/writer.js";
import { byZone, emitZone } from "./by-zone.js";

/** An operation that gives another time of the same dtype. */
interface Move<Given> {
  readonly date: ScalarFunction<Given>;
  readonly plain: ScalarFunction<Given>;
  readonly zoned: ScalarFunction<Given>;
  /** How many microseconds later the result can be, in UTC. */
  readonly shift: (options: Given) => Bounds;
}

/** No two offsets of a zone differ by as much as this. */
const TWO_DAYS = 2 * MICROS_PER_DAY;
const LONGEST_MONTH = 31 * MICROS_PER_DAY;

function move<Given>(
  problem: string,
  { date, plain, zoned, shift }: Move<Given>,
): Choice<Given, KindsIn<"instant">> {
  const implement = (fn: ScalarFunction<Given>, microsPerUnit: number): Implement<Given> =>
    failsWithoutResult(problem, fn, {
      bounds([time], { options }) {
        const { min, max } = shift(options);
        return between(
          time.min + Math.floor((min - TWO_DAYS) / microsPerUnit),
          time.max + Math.ceil((max + TWO_DAYS) / microsPerUnit),
        );
      },
      showsUnits: true,
    });
  return {
    byKind: {
      date: implement(date, MICROS_PER_DAY),
      datetime: byZone(implement(plain, 1), implement(zoned, 1)),
    },
  };
}

type Every = OptionsOf<"dt.truncate">;

function madeInZone(maker: Helper<(every: Interval, zone: Zone) => Truncator>): ScalarFunction<Every> {
  return {
    prepare: ({ options, dtype }) => functionOf(maker)(options.every, clocksOf(dtype)),
    emitCall: (w, [time]) => js.call(w.hoist(w.call(maker, w.option("every"), emitZone(w))), w.box(time)),
  };
}

const zoneIf = (isZoned: boolean, { dtype }: Call<unknown>): Zone | null =>
  isZoned ? clocksOf(dtype) : null;

type By = OptionsOf<"dt.offsetBy">;

const OFFSET_DATE: ScalarFunction<By> = {
  prepare:
    ({ options }) =>
    (days: number) =>
      offsetDate(days, options.by),
  emitCall: (w, [days]) => w.call({ offsetDate }, w.box(days), w.option("by")),
};

function offsetting(isZoned: boolean): ScalarFunction<By> {
  return {
    prepare(call) {
      const zone = zoneIf(isZoned, call);
      return (micros: Integer) => offsetDatetime(micros, call.options.by, zone);
    },
    emitCall: (w, [time]) =>
      w.call({ offsetDatetime }, w.box(time), w.option("by"), isZoned ? emitZone(w) : js.NULL),
  };
}

function shiftOfSpan({ months, weeks, days, micros }: Span): Bounds {
  const furthest = months * LONGEST_MONTH + (weeks * 7 + days) * MICROS_PER_DAY + micros;
  return between(Math.min(furthest, 0), Math.max(furthest, 0));
}

function monthEdge(isEnd: boolean): Choice<unknown, KindsIn<"instant">> {
  const ofDatetime = (isZoned: boolean): ScalarFunction => ({
    prepare(call) {
      const zone = zoneIf(isZoned, call);
      return (micros: Integer) => monthEdgeOfDatetime(micros, isEnd, zone);
    },
    emitCall: (w, [time]) =>
      w.call({ monthEdgeOfDatetime }, w.box(time), js.literal(isEnd), isZoned ? emitZone(w) : js.NULL),
  });
  return move<unknown>(`the ${isEnd ? "end" : "start"} of the month of {} is out of range`, {
    date: {
      prepare: () => (days: number) => monthEdgeOfDate(days, isEnd),
      emitCall: (w, [days]) => w.call({ monthEdgeOfDate }, w.box(days), js.literal(isEnd)),
    },
    plain: ofDatetime(false),
    zoned: ofDatetime(true),
    shift: () => between(-LONGEST_MONTH, LONGEST_MONTH),
  });
}

export const moves = {
  "dt.truncate": move<Every>("truncating {} gives a time before the earliest", {
    date: functionMadeBy({ dateTruncator }, "every"),
    plain: functionMadeBy({ datetimeTruncator }, "every"),
    zoned: madeInZone({ zonedTruncator }),
    shift: ({ every }) => between(-longestMicros(every), 0),
  }),
  "dt.round": move<Every>("rounding {} gives a time that is out of range", {
    date: functionMadeBy({ dateRounder }, "every"),
    plain: functionMadeBy({ datetimeRounder }, "every"),
    zoned: madeInZone({ zonedRounder }),
    shift: ({ every }) => between(-longestMicros(every), longestMicros(every)),
  }),
  "dt.offsetBy": move<By>("moving {} gives a time that is out of range", {
    date: OFFSET_DATE,
    plain: offsetting(false),
    zoned: offsetting(true),
    shift: ({ by }) => shiftOfSpan(by),
  }),
  "dt.monthStart": monthEdge(false),
  "dt.monthEnd": monthEdge(true),
} satisfies Implementations;

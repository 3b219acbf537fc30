import { between, quotientBounds } from "../../core/bounds.js";
import { type Integer, toInteger } from "../../core/scalar.js";
import { MICROS_PER_DAY } from "../../core/time.js";
import type { OptionsOf } from "../../ops/table.js";
import { UNCHANGED } from "../common.js";
import type { Implement, Implementation, Implementations } from "../define.js";
import { floorDivWide } from "../helpers/wide.js";
import { integerOp, type IntTemplate } from "../integers/integer-op.js";
import * as js from "../template/js.js";

// Times and durations as counts of a unit.

/** Microseconds as whole units, rounded down or towards zero. */
function inUnits(unit: number, rounding: "floor" | "trunc"): Implementation {
  const wideUnit = BigInt(unit);
  const isFloored = rounding === "floor";
  const round = Math[rounding];
  const narrow: IntTemplate = ([micros]) => js.math(rounding, js.div(micros, unit));
  return integerOp({
    evaluate(micros: Integer) {
      if (typeof micros === "number") return round(micros / unit) + 0;
      return toInteger(isFloored ? floorDivWide(micros, wideUnit) : micros / wideUnit);
    },
    bounds([micros]) {
      const { min, max } = quotientBounds(micros, between(unit, unit));
      return between(min, !isFloored && max < 0 ? max + 1 : max);
    },
    int32: (...given) => js.int32(narrow(...given)),
    double: (...given) => js.add(narrow(...given), 0),
    bigint: ([micros], w) =>
      isFloored ? w.call({ floorDivWide }, micros, js.literal(wideUnit)) : js.div(micros, wideUnit),
  });
}

/** Days as smaller units. Even in microseconds, every date fits 64 bits. */
function daysTimes(perDay: number): Implementation {
  return integerOp({
    evaluate: (days: number) =>
      Number.isSafeInteger(days * perDay) ? days * perDay : BigInt(days) * BigInt(perDay),
    bounds: ([{ min, max }]) => between(min * perDay, max * perDay),
    int32: ([days]) => js.int32(js.mul(days, perDay)),
    double: ([days]) => js.mul(days, perDay),
    bigint: ([days]) => js.mul(days, BigInt(perDay)),
  });
}

type Epoch = OptionsOf<"dt.epoch">;

function byUnit(implementations: Record<Epoch["unit"], Implementation>): Implement<Epoch> {
  return ({ options }) => implementations[options.unit];
}

export const counts = {
  "dt.epoch": {
    byKind: {
      date: byUnit({ us: daysTimes(86_400e6), ms: daysTimes(86_400e3), s: daysTimes(86_400), d: UNCHANGED }),
      datetime: byUnit({
        us: UNCHANGED,
        ms: inUnits(1e3, "floor"),
        s: inUnits(1e6, "floor"),
        d: inUnits(MICROS_PER_DAY, "floor"),
      }),
    },
  },
  "dt.totalDays": inUnits(MICROS_PER_DAY, "trunc"),
  "dt.totalHours": inUnits(3600e6, "trunc"),
  "dt.totalMinutes": inUnits(60e6, "trunc"),
  "dt.totalSeconds": inUnits(1e6, "trunc"),
  "dt.totalMilliseconds": inUnits(1e3, "trunc"),
  "dt.totalMicroseconds": UNCHANGED,
} satisfies Implementations;

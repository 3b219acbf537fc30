import { columnFromScalars } from "../../columns/build.js";
import { type Column, type IntColumn, type StructColumn, structColumn } from "../../columns/column.js";
import { withValidity } from "../../columns/derive.js";
import { scalarReader } from "../../columns/read.js";
import { structOf } from "../../core/dtype.js";
import { fitsI64, type Integer, toInteger } from "../../core/scalar.js";
import { MICROS_PER_DAY } from "../../core/time.js";
import { relabel } from "./convert.js";
import type { TimeUnit } from "./file-column.js";
import { tooFineFor } from "./instants.js";
import { type Interpret, oneByOne } from "./meaning.js";
import { narrowed } from "./numbers.js";
import { allRescaled, rescaled } from "./rescale.js";

/** Each unit is ten to this power microseconds. */
const PLACES = { seconds: 6, milliseconds: 3, microseconds: 0, nanoseconds: -3 } satisfies Record<
  TimeUnit,
  number
>;

const TOO_LONG = "is more than the 292,000 years that a duration can hold";

export function durations(unit: TimeUnit): Interpret {
  const places = PLACES[unit];
  const checked = oneByOne<Integer>(
    "duration",
    (count, { truncates }) =>
      truncates && places < 0 ? toInteger(BigInt(count) / 1000n) : rescaled(count, places),
    (count) => [count, `${count} ${unit} ${places < 0 ? tooFineFor("duration") : TOO_LONG}`],
  );
  return (stored, request) => {
    const counts = stored as IntColumn;
    const micros = request.truncates && places < 0 ? wholeMicros(counts) : allRescaled(counts, places);
    return micros ? relabel(micros, "duration") : checked(stored, request);
  };
}

/** Truncation is towards zero, so that a duration and its negation lose the same. */
function wholeMicros({ values, validity }: IntColumn): IntColumn | undefined {
  if (values instanceof BigInt64Array) return undefined;
  const micros = new Float64Array(values);
  for (let row = 0; row < micros.length; row++) micros[row] = (micros[row] - (micros[row] % 1000)) / 1000;
  return narrowed(micros, validity);
}

/** The three counts of an interval. `time` is in the unit of its content. */
type Counts = Readonly<Record<"months" | "days" | "time", IntColumn>>;

const COUNTS = structOf({ months: "i64", days: "i64", time: "i64" });

export function intervalColumn(counts: Counts, validity: Uint8Array | null): Column {
  return structColumn(COUNTS, new Map(Object.entries(counts)), validity, counts.time.length);
}

/** An interval with no months is a duration, whose day is 24 hours. */
export function intervals(unit: TimeUnit): Interpret {
  const interpretTime = durations(unit);
  return (stored, request) => {
    const { months, days, time } = Object.fromEntries((stored as StructColumn).fields) as Counts;
    const readTime = scalarReader(interpretTime(withValidity(time, stored.validity), request));
    const totals = Array.from({ length: stored.length }, (_, row) => {
      const micros = readTime(row) as Integer | null;
      if (micros === null) return null;
      const [monthCount, dayCount] = [Number(months.values[row]), Number(days.values[row])];
      const total = monthCount === 0 ? plusDays(micros, dayCount) : undefined;
      if (total !== undefined) return total;
      const reason =
        monthCount === 0
          ? `${dayCount} days ${TOO_LONG}`
          : `the interval counts months (${monthCount}), which have no fixed length, so no duration holds it`;
      request.refuse(row, { months: monthCount, days: dayCount }, reason);
      return null;
    });
    return columnFromScalars("duration", totals);
  };
}

function plusDays(micros: Integer, days: number): Integer | undefined {
  const whole = days * MICROS_PER_DAY;
  if (typeof micros === "number" && Number.isSafeInteger(Math.abs(whole) + Math.abs(micros)))
    return whole + micros;
  const total = BigInt(days) * BigInt(MICROS_PER_DAY) + BigInt(micros);
  return fitsI64(total) ? toInteger(total) : undefined;
}

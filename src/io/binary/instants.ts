import type { Column, IntColumn } from "../../columns/column.js";
import { type Integer, toInteger } from "../../core/scalar.js";
import { MAX_DAYS, MICROS_PER_DAY, microsFromDays, MILLIS_PER_DAY } from "../../core/time.js";
import { divideExactly, relabel } from "./convert.js";
import type { TimeUnit } from "./file-column.js";
import { type Interpret, oneByOne, type Request } from "./meaning.js";
import { narrowed, narrowedWide } from "./numbers.js";

const MAX_MICROS = MAX_DAYS * MICROS_PER_DAY;
const JULIAN_DAY_OF_1970 = 2_440_588;
const OUT_OF_RANGE = "is outside the years that a Date can hold";

export function tooFineFor(kind: "datetime" | "duration"): string {
  const advice = 'to drop the rest, set the option subMicroseconds: "truncate"';
  return `is not a whole number of microseconds, which a ${kind} needs; ${advice}`;
}

export const TOO_FINE = tooFineFor("datetime");

const within = (value: Integer | undefined, most: number): Integer | undefined =>
  value !== undefined && value >= -most && value <= most ? value : undefined;

/** A count of units since 1970, each of which is `scale` of the dtype's own units. */
function counted(dtype: "date" | "datetime", unit: string, scale: number): Interpret {
  const most = { date: MAX_DAYS, datetime: MAX_MICROS }[dtype] / scale;
  const checked = oneByOne<Integer>(
    dtype,
    (count) => (within(count, most) === undefined ? undefined : toInteger(BigInt(count) * BigInt(scale))),
    (count) => [count, `${count} ${unit} from 1970 ${OUT_OF_RANGE}`],
  );
  return (stored, request) => {
    const { values, validity, min, max } = stored as IntColumn;
    const farthest = Math.max(-min, max);
    if (scale === 1 && farthest <= most) return relabel(stored as IntColumn, dtype);
    if (values instanceof BigInt64Array || scale === 1 || !Number.isSafeInteger(farthest * scale)) {
      return checked(stored, request);
    }
    const scaled = new Float64Array(values);
    for (let row = 0; row < scaled.length; row++) scaled[row] *= scale;
    return relabel(narrowed(scaled, validity), dtype);
  };
}

/** Truncation goes to the earlier microsecond, before 1970 too. */
function microsOf(nanos: bigint, truncates: boolean): bigint | undefined {
  const micros = nanos / 1000n;
  const whole = micros * 1000n;
  if (whole === nanos) return micros;
  if (!truncates) return undefined;
  return whole > nanos ? micros - 1n : micros;
}

function integerMicros(nanos: Integer, { truncates }: Request): Integer | undefined {
  const micros = microsOf(BigInt(nanos), truncates);
  return micros === undefined ? undefined : toInteger(micros);
}

const eachNanosecond = oneByOne<Integer>("datetime", integerMicros, (nanos) => [
  nanos,
  `${nanos} nanoseconds from 1970 ${TOO_FINE}`,
]);

/** The usual case, in which nothing is refused, without a JavaScript value for each row. */
function allNanoseconds({ values, validity, length }: IntColumn, truncates: boolean): Column | undefined {
  if (!(values instanceof BigInt64Array)) return undefined;
  const all = new BigInt64Array(length);
  for (let row = 0; row < length; row++) {
    const micros = validity?.[row] === 0 ? 0n : microsOf(values[row], truncates);
    if (micros === undefined) return undefined;
    all[row] = micros;
  }
  return relabel(narrowedWide(all, validity), "datetime");
}

export const TIMESTAMPS = {
  seconds: counted("datetime", "seconds", 1e6),
  milliseconds: counted("datetime", "milliseconds", 1e3),
  microseconds: counted("datetime", "microseconds", 1),
  nanoseconds: (stored, request) =>
    allNanoseconds(stored as IntColumn, request.truncates) ?? eachNanosecond(stored, request),
} satisfies Record<TimeUnit, Interpret>;

export const julianTimestamps = oneByOne<ReadonlyMap<"day" | "nanos", Integer>>(
  "datetime",
  (stamp, request) => {
    const micros = integerMicros(stamp.get("nanos")!, request);
    if (micros === undefined) return undefined;
    return within(microsFromDays(Number(stamp.get("day")) - JULIAN_DAY_OF_1970, Number(micros)), MAX_MICROS);
  },
  (stamp, request) => {
    const [day, nanos] = [stamp.get("day")!, stamp.get("nanos")!];
    const why = integerMicros(nanos, request) === undefined ? TOO_FINE : OUT_OF_RANGE;
    return [{ day, nanos }, `${nanos} nanoseconds into the Julian day ${day} ${why}`];
  },
);

export const datesInDays = counted("date", "days", 1);

export const datesInMilliseconds = oneByOne<Integer>(
  "date",
  (millis) => within(divideExactly(millis, MILLIS_PER_DAY), MAX_DAYS),
  (millis) => [millis, `${millis} milliseconds from 1970 is not a midnight that a Date can hold`],
);

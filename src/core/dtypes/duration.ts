import { I64 } from "../bounds.js";
import { decimalOfNumber, decimalToNumber } from "../decimal.js";
import { formatDuration, hasCalendarUnit, isoDuration, parseDuration } from "../duration.js";
import { Failure } from "../failure.js";
import type { Integer } from "../scalar.js";
import type { KindDefinition } from "./definition.js";
import { floatIn } from "./numbers.js";
import { helper } from "./recipe.js";

/** Microseconds. Users give and get milliseconds, as `Date` and timers have it. */
export const duration: KindDefinition<"duration"> = {
  storage: "int",
  bounds: () => I64,
  parser: () => helper({ readDuration }),
  coerce: (value) => floatIn(value) ?? (typeof value === "string" ? fromClock(value) : undefined) ?? value,
  hint(value) {
    if (typeof value === "number") return "; a number counts milliseconds, with three decimals at most";
    return typeof value === "string" && hasCalendarUnit(value)
      ? "; months and years have no fixed length"
      : '; give milliseconds, or text such as "1h30m" or "PT90M"';
  },
  converter: (_, forms) => (forms.duration === "text" ? helper({ isoDuration }) : helper({ asMilliseconds })),
  format: formatDuration,
  heading: () => "duration[μs]",
};

export function readDuration(value: unknown): Integer | undefined {
  if (typeof value === "string") return parseDuration(value);
  return typeof value === "number" ? decimalOfNumber(value, 3) : undefined;
}

export function asMilliseconds(micros: Integer): number | Failure {
  const millis = decimalToNumber(micros, 3);
  // A float keeps any fifteen digits.
  const isExact = (micros < 1e15 && micros > -1e15) || decimalOfNumber(millis, 3) === micros;
  return isExact ? millis : new Failure("{} microseconds is more digits than a number holds", [micros]);
}

/** PostgreSQL writes an interval as `2 days 01:30:00`, where the days and the time each have a sign. */
function fromClock(text: string): string | undefined {
  const parts = /^(?:(-?\d+) days? ?)?(?:([+-]?\d+):([0-5]\d):([0-5]\d(?:\.\d+)?))?$/.exec(text);
  if (parts === null || text === "") return undefined;
  const [, days = "0", hours = "0", minutes = "0", seconds = "0"] = parts;
  const [whole, time] = [`${days}d`, `${hours}h${minutes}m${seconds}s`].map(parseDuration);
  return whole === undefined || time === undefined ? undefined : `${BigInt(whole) + BigInt(time)}us`;
}

import { parseDuration } from "../../core/duration.js";
import { fitsI64, type Integer, toInteger } from "../../core/scalar.js";

const CLOCK = /^([+-]?)(\d+):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?(?:\s?([ap])\.?m\.?)?$/i;

/** As PostgreSQL, DuckDB, Python and pandas write it: the days have their own sign, and so has the clock. */
const DAYS_AND_CLOCK = /^([+-]?\d+) days?(?:,? (.+))?$/;

/** The microseconds of `1h30m`, `PT90M`, `13:45:00`, `1:45 PM` or `2 days 01:30:00`. */
export function durationOf(text: string): Integer | undefined {
  const [, days, clock = "0:00"] = DAYS_AND_CLOCK.exec(text) ?? [];
  if (days === undefined) return text.includes(":") ? clockTime(text) : parseDuration(text);
  const [whole, rest] = [parseDuration(`${days}d`), clockTime(clock)];
  if (whole === undefined || rest === undefined) return undefined;
  const micros = BigInt(whole) + BigInt(rest);
  return fitsI64(micros) ? toInteger(micros) : undefined;
}

function clockTime(text: string): Integer | undefined {
  const [, sign, written, minutes, seconds, half] = CLOCK.exec(text) ?? [];
  if (written === undefined) return undefined;
  // `45:30` is no time of day, and is as likely to count minutes as hours.
  if (seconds === undefined && Number(written) > 24) return undefined;
  if (half !== undefined && (sign !== "" || Number(written) > 12)) return undefined;
  const hours = half === undefined ? written : (Number(written) % 12) + (half.toLowerCase() === "p" ? 12 : 0);
  return parseDuration(`${sign}${hours}h${minutes}m${seconds?.replace(",", ".") ?? 0}s`);
}

/** Drops the decimals of a second beyond the sixth. */
export function toWholeMicroseconds(text: string): string {
  return text.replace(/([.,]\d{6})\d+(?=[sS]$)|(:\d\d[.,]\d{6})\d+/, "$1$2");
}

import { dayOfMonth, monthOf, yearOf } from "./calendar.js";
import type { Integer } from "./scalar.js";
import { inRange, microsOfSecond, plusSeconds, SECONDS_PER_DAY, secondsOf } from "./seconds.js";
import { parseIsoDatetime } from "./time.js";
import type { Zone } from "./zone.js";

const HAS_OFFSET = /:\d\d(?:[.,]\d+)?[Z+-]/;

/** Local mean time has seconds in its offset. */
const SECONDS_OF_OFFSET = /(?<=([+-])\d\d:\d\d):([0-5]\d)$/;

/**
 * Reads ISO 8601. With no offset it is the time on the zone's clocks, which must show it just once.
 * A date alone is the start of that day.
 */
export function parseZonedDatetime(text: string, zone: Zone): Integer | undefined {
  const micros = parseIsoDatetime(text);
  if (micros === undefined) return parseWithSecondsOfOffset(text);
  if (HAS_OFFSET.test(text)) return micros;
  if (!text.includes(":")) return inRange(zone.startOfDay(secondsOf(micros) / SECONDS_PER_DAY));
  const { kind, earlier } = zone.readingsOf(micros);
  return kind === "unique" ? inRange(earlier) : undefined;
}

function parseWithSecondsOfOffset(text: string): Integer | undefined {
  const found = SECONDS_OF_OFFSET.exec(text);
  const micros = found === null ? undefined : parseIsoDatetime(text.slice(0, found.index));
  return micros === undefined ? undefined : inRange(plusSeconds(micros, -Number(found![1] + found![2])));
}

/** `2026-01-31 09:30:00.000000+01:00`, as a cast to str writes it. */
export function zonedToText(micros: Integer, zone: Zone): string {
  const seconds = secondsOf(micros);
  const offset = zone.offsetAt(seconds);
  return `${localToText(seconds + offset)}.${padded(microsOfSecond(micros), 6)}${offsetToText(offset)}`;
}

/** `2026-01-31 09:30:00`. A local time can lie just outside what a `Date` holds, so this uses none. */
export function localToText(seconds: number): string {
  const days = Math.floor(seconds / SECONDS_PER_DAY);
  const date = `${yearToText(yearOf(days))}-${padded(monthOf(days), 2)}-${padded(dayOfMonth(days), 2)}`;
  return `${date} ${clockToText(seconds - days * SECONDS_PER_DAY)}`;
}

/** A year outside 0 to 9999 has a sign. */
export function yearToText(year: number): string {
  return (year < 0 ? "-" : year > 9999 ? "+" : "") + padded(Math.abs(year), 4);
}

/** `+01:00`, with seconds only where an old local time has any. */
export function offsetToText(seconds: number): string {
  const clock = clockToText(Math.abs(seconds));
  return (seconds < 0 ? "-" : "+") + (seconds % 60 === 0 ? clock.slice(0, 5) : clock);
}

function clockToText(seconds: number): string {
  return `${padded((seconds / 3600) | 0, 2)}:${padded(((seconds / 60) | 0) % 60, 2)}:${padded(seconds % 60, 2)}`;
}

function padded(count: number, digits: number): string {
  return String(count).padStart(digits, "0");
}

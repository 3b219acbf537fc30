import type { Integer } from "./scalar.js";
import { datetimeToText } from "./text-forms.js";
import { parseIsoDatetime } from "./time.js";
import { Zone } from "./zone.js";

/**
 * Reads ISO 8601. With no offset it is the time on the zone's clocks, which must show it just once.
 * A date alone is the start of that day.
 */
export function parseZonedDatetime(text: string, zone: Zone): Integer | undefined {
  const micros = parseIsoDatetime(text);
  if (micros === undefined || /:\d\d(?:[.,]\d+)?[Z+-]/.test(text)) return micros;
  if (!text.includes(":")) return zone.fromLocal(micros);
  const { kind, earlier } = zone.readingsOf(micros);
  return kind === "unique" ? earlier : undefined;
}

/** `2026-01-31 09:30:00.000000+01:00`, as a cast to str writes it. */
export function zonedToText(micros: Integer, zone: Zone): string {
  const local = zone.toLocal(micros);
  return datetimeToText(local) + offsetToText(Number(BigInt(local) - BigInt(micros)) / 1e6);
}

/** `+01:00`, with seconds only where an old local time has any. */
export function offsetToText(seconds: number): string {
  const size = Math.abs(seconds);
  const parts = [
    Math.floor(size / 3600),
    Math.floor(size / 60) % 60,
    ...(size % 60 === 0 ? [] : [size % 60]),
  ];
  return (seconds < 0 ? "-" : "+") + parts.map((part) => String(part).padStart(2, "0")).join(":");
}

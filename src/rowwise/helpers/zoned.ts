import { type Dtype, zoneOf } from "../../core/dtypes/shapes.js";
import type { Integer } from "../../core/scalar.js";
import { inRange, plusSeconds, SECONDS_PER_DAY, secondsOf } from "../../core/seconds.js";
import { parseIsoDatetime } from "../../core/time.js";
import { Zone } from "../../core/zone.js";
import { localToText, parseZonedDatetime, zonedToText } from "../../core/zoned-text.js";
import { isoHint, withoutSubMicroseconds } from "./parse-time.js";

/** The clocks of a datetime's dtype. A plain one is in UTC. */
export function clocksOf(dtype: Dtype): Zone {
  return Zone.named(zoneOf(dtype) ?? "UTC");
}

/** The date on a zone's calendar. */
export function localDaysOf(zone: Zone, micros: Integer): number {
  const seconds = secondsOf(micros);
  return Math.floor((seconds + zone.offsetAt(seconds)) / SECONDS_PER_DAY) | 0;
}

/** The seconds since midnight, as a zone's clocks show them. */
export function localSecondOfDay(zone: Zone, micros: Integer): number {
  const seconds = secondsOf(micros);
  const local = seconds + zone.offsetAt(seconds);
  return (local - Math.floor(local / SECONDS_PER_DAY) * SECONDS_PER_DAY) | 0;
}

/** Gives the first instant of a date. */
export function dayStarter(dtype: Dtype): (days: Integer) => Integer | undefined {
  const zone = clocksOf(dtype);
  return (days) => inRange(zone.startOfDay(days as number));
}

export function zonedWriter(dtype: Dtype): (micros: Integer) => string {
  const zone = clocksOf(dtype);
  return (micros) => zonedToText(micros, zone);
}

/** Reads ISO 8601, which is local time if it has no offset. */
export function zonedReader(dtype: Dtype, subMicroseconds: string): (text: string) => Integer | undefined {
  const zone = clocksOf(dtype);
  const truncates = subMicroseconds === "truncate";
  return (text) => parseZonedDatetime(truncates ? withoutSubMicroseconds(text) : text, zone);
}

/** Why `zonedReader` refused text that is nearly right. */
export function zonedHinter(dtype: Dtype): (text: string) => string {
  const zone = clocksOf(dtype);
  return (text) => {
    const trimmed = withoutSubMicroseconds(text);
    if (parseZonedDatetime(trimmed, zone) !== undefined) return isoHint(text);
    const local = parseIsoDatetime(trimmed);
    const kind = local === undefined ? "unique" : zone.readingsOf(local).kind;
    return kind === "unique" ? "" : `; ${clocksDo(dtype, kind)} that time, so give its offset`;
  };
}

function clocksDo(dtype: Dtype, kind: "skipped" | "repeated"): string {
  return `the clocks of ${zoneOf(dtype)} ${kind === "skipped" ? "skip" : "repeat"}`;
}

/** Gives the instant of a local time. As its options say, one that the clocks skip or repeat gives null, or no result. */
function settler(
  zone: Zone,
  ambiguous: string,
  nonExistent: string,
): (local: Integer) => Integer | null | undefined {
  return (local) => {
    const offset = zone.steadyOffset(secondsOf(local));
    if (offset !== undefined) return inRange(plusSeconds(local, -offset));
    const { kind, earlier, later } = zone.readingsOf(local);
    const choice = { unique: "earliest", repeated: ambiguous, skipped: nonExistent }[kind];
    if (choice === "raise") return undefined;
    return choice === "null" ? null : inRange(choice === "earliest" ? earlier : later);
  };
}

/** Gives the instant at which the clocks of `to` show what those of `from` do. */
export function rezoner(
  from: Dtype,
  to: Dtype,
  ambiguous: string,
  nonExistent: string,
): (micros: Integer) => Integer | null | undefined {
  const settle = settler(clocksOf(to), ambiguous, nonExistent);
  if (zoneOf(from) === null) return settle;
  const source = clocksOf(from);
  return (micros) => settle(source.toLocal(micros));
}

/** Says why `rezoner` gave no result. */
export function rezoningProblem(from: Dtype, to: Dtype): (micros: Integer) => string {
  return (micros) => {
    const local = clocksOf(from).toLocal(micros);
    const text = localToText(secondsOf(local));
    const { kind } = clocksOf(to).readingsOf(local);
    if (kind === "unique") return `${text} in ${zoneOf(to) ?? "UTC"} is out of range`;
    const option = kind === "skipped" ? "nonExistent" : "ambiguous";
    return `${clocksDo(to, kind)} ${text}; set ${option} to "earliest", "latest" or "null"`;
  };
}

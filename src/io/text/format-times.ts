import { DATETIMES } from "../../core/bounds.js";
import { decimalToText } from "../../core/decimal.js";
import type { Integer } from "../../core/scalar.js";
import { MILLIS_PER_DAY, millisOfMicros } from "../../core/time.js";
import { Zone } from "../../core/zone.js";
import { offsetToText } from "../../core/zoned-text.js";

export function isoDate(days: number): string {
  return new Date(days * MILLIS_PER_DAY).toISOString().slice(0, -14);
}

/** In UTC, with three or six decimals where the second has a fraction. */
export function isoDatetime(micros: Integer): string {
  const beyondMillis = (Number(typeof micros === "bigint" ? micros % 1000n : micros % 1000) + 1000) % 1000;
  const millis =
    typeof micros === "bigint"
      ? Number((micros - BigInt(beyondMillis)) / 1000n)
      : Math.round((micros - beyondMillis) / 1000);
  const iso = new Date(millis).toISOString();
  if (beyondMillis === 0) return iso.endsWith(".000Z") ? `${iso.slice(0, -5)}Z` : iso;
  return `${iso.slice(0, -1)}${String(beyondMillis).padStart(3, "0")}Z`;
}

/** Writes the time on a zone's clocks and its offset. If it `omitsOffset`, only a time that they repeat has one. */
export function zonedWriter(name: string, omitsOffset: boolean): (micros: Integer) => string {
  const zone = Zone.named(name);
  return (micros) => {
    const [offset, local] = [zone.offsetAt(Math.floor(millisOfMicros(micros) / 1000)), zone.toLocal(micros)];
    const hasDate = local >= DATETIMES.min && local <= DATETIMES.max;
    if (hasDate && omitsOffset && zone.readingsOf(local).kind === "unique")
      return isoDatetime(local).slice(0, -1);
    // ISO 8601 has no offset with seconds, as some old local times had.
    return hasDate && offset % 60 === 0
      ? isoDatetime(local).slice(0, -1) + offsetToText(offset)
      : isoDatetime(micros).slice(0, -1) + offsetToText(0);
  };
}

/** Hours, minutes and seconds, as spreadsheets take a length of time: `25:30:00`. */
export function clockDuration(micros: Integer): string {
  const [whole, fraction] = decimalToText(micros < 0 ? -micros : micros, 6).split(".");
  const seconds = Number(whole);
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
  const clock = parts.map((part) => String(part).padStart(2, "0")).join(":");
  return `${micros < 0 ? "-" : ""}${clock}${`.${fraction}`.replace(/\.?0*$/, "")}`;
}

import type { Integer } from "../../core/scalar.js";
import { MICROS_PER_DAY } from "../../core/time.js";
import { floorDivWide, modWide } from "./wide.js";

/** The date of a datetime. */
export function daysOf(micros: Integer): number {
  if (typeof micros === "number") return Math.floor(micros / MICROS_PER_DAY);
  return Number(floorDivWide(micros, BigInt(MICROS_PER_DAY)));
}

export function microsOfDay(micros: Integer): number {
  if (typeof micros === "bigint") return Number(modWide(micros, BigInt(MICROS_PER_DAY)));
  return micros - Math.floor(micros / MICROS_PER_DAY) * MICROS_PER_DAY;
}

/** Monday is 1 and Sunday 7. 1970 began on a Thursday. */
export function weekdayOf(days: number): number {
  return (days + 4 - 7 * Math.floor((days + 3) / 7)) | 0;
}

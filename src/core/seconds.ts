import { type Integer, toInteger } from "./scalar.js";
import { MAX_DAYS, MICROS_PER_DAY } from "./time.js";

// Zones change their clocks by whole seconds, and a number holds any datetime's count of those.

export const SECONDS_PER_DAY = 86_400;

/** Rounded down, to the earlier instant. */
export function secondsOf(micros: Integer): number {
  if (typeof micros === "number") return Math.floor(micros / 1e6);
  return Number(micros / 1_000_000n) - Number(micros % 1_000_000n < 0n);
}

export function microsOfSecond(micros: Integer): number {
  if (typeof micros === "number") return (micros - Math.floor(micros / 1e6) * 1e6) | 0;
  return (Number(micros % 1_000_000n) + 1e6) % 1e6;
}

/** Exact, however far the result is from 1970. */
export function plusSeconds(micros: Integer, seconds: number): Integer {
  if (typeof micros === "number") {
    const shift = seconds * 1e6;
    if (Math.abs(micros) + Math.abs(shift) < 2 ** 53) return micros + shift;
  }
  return toInteger(BigInt(micros) + BigInt(seconds) * 1_000_000n);
}

/** The datetime, if it is within range. */
export function inRange(micros: Integer): Integer | undefined {
  if (typeof micros === "number") return micros;
  return micros >= -MAX_DAYS * MICROS_PER_DAY && micros <= MAX_DAYS * MICROS_PER_DAY ? micros : undefined;
}

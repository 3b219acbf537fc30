import type { Integer } from "./scalar.js";
import { MILLIS_PER_DAY, millisOfMicros } from "./time.js";

// Values as a cast to str writes them, which is as Polars does.

/** The shortest text that reads back as the same float: `1.0`, `0.00001`, `1e-6`, `1e+16`, `inf`. */
export function floatToText(x: number): string {
  const size = Math.abs(x);
  if (size === Infinity) return x > 0 ? "inf" : "-inf";
  if (size >= 1e16 || (size < 1e-5 && size > 0)) return x.toExponential();
  if (Object.is(x, -0)) return "-0.0";
  return Number.isInteger(x) ? `${x}.0` : String(x);
}

/** `2026-01-31`. A year outside 0 to 9999 has a sign. */
export function dateToText(days: number): string {
  return isoText(days * MILLIS_PER_DAY).split("T")[0];
}

/** `2026-01-31 09:30:00.000000`. */
export function datetimeToText(micros: Integer): string {
  const fraction = ((BigInt(micros) % 1_000_000n) + 1_000_000n) % 1_000_000n;
  const second = isoText(Number((BigInt(micros) - fraction) / 1000n)).split(".")[0];
  return `${second.replace("T", " ")}.${String(fraction).padStart(6, "0")}`;
}

function isoText(millis: number): string {
  return new Date(millis).toISOString().replace(/^([+-])0{1,2}/, "$1");
}

/** ISO 8601, as every reader takes it: `2026-01-31`. */
export function isoDate(days: number): string {
  return new Date(days * MILLIS_PER_DAY).toISOString().split("T")[0];
}

/** As a `Date` writes itself, with three more digits where there are microseconds. */
export function isoDatetime(micros: Integer): string {
  const millis = millisOfMicros(micros);
  const rest = Number(BigInt(micros) - BigInt(millis) * 1000n);
  const text = new Date(millis).toISOString();
  return rest === 0 ? text : text.replace("Z", `${String(rest).padStart(3, "0")}Z`);
}

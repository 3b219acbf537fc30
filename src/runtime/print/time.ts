import type { Integer } from "../../core/scalar.js";
import { MILLIS_PER_DAY } from "../../core/time.js";

/** `2026-01-31`. A year outside 0 to 9999 has a sign. */
export function formatDate(days: number): string {
  return withShortYear(new Date(days * MILLIS_PER_DAY).toISOString().split("T")[0]);
}

/** `2026-01-31 09:30:00`, with three or six decimals where the second has a fraction. */
export function formatDatetime(micros: Integer): string {
  const fraction = ((BigInt(micros) % 1_000_000n) + 1_000_000n) % 1_000_000n;
  const second = new Date(Number((BigInt(micros) - fraction) / 1000n)).toISOString().split(".")[0];
  const decimals = fraction === 0n ? "" : `.${String(fraction).padStart(6, "0").replace(/000$/, "")}`;
  return withShortYear(second).replace("T", " ") + decimals;
}

function withShortYear(iso: string): string {
  return iso.replace(/^([+-])0{1,2}/, "$1");
}

import { fitsI64, type Integer, toInteger } from "./scalar.js";

// Lengths of time to and from text. A duration is held as microseconds, and its day is 24 hours.

const NANOS_PER_UNIT: Readonly<Record<string, bigint>> = {
  w: 604_800_000_000_000n,
  d: 86_400_000_000_000n,
  h: 3_600_000_000_000n,
  m: 60_000_000_000n,
  s: 1_000_000_000n,
  ms: 1_000_000n,
  us: 1000n,
  µs: 1000n,
  μs: 1000n,
  ns: 1n,
};

const TERM = /(\d{1,30})(?:[.,](\d{1,30}))?([mnuµμ]s|[wdhms])/g;
const COMPACT = /^([+-]?)((?:\d+(?:\.\d+)?(?:[mnuµμ]s|[wdhms]) ?)+)$/;
const ISO_8601 =
  /^([+-]?)P(?=.)((?:[\d.,]+W)?(?:[\d.,]+D)?(?:T(?=.)(?:[\d.,]+H)?(?:[\d.,]+M)?(?:[\d.,]+S)?)?)$/;

/** Reads `1h30m` or `PT90M`. It gives undefined for other text, and past 64 bits or below a microsecond. */
export function parseDuration(text: string): Integer | undefined {
  const [, sign, written] = COMPACT.exec(withOneSign(text)) ?? ISO_8601.exec(text) ?? [];
  const terms = written?.toLowerCase().replace(/[t ]/g, "");
  if (terms === undefined || terms.replace(TERM, "") !== "") return undefined;
  let nanos = 0n;
  for (const [, whole, fraction = "", unit] of terms.matchAll(TERM)) {
    const [scaled, scale] = [BigInt(whole + fraction) * NANOS_PER_UNIT[unit], 10n ** BigInt(fraction.length)];
    if (scaled % scale !== 0n) return undefined;
    nanos += scaled / scale;
  }
  const micros = (sign === "-" ? -nanos : nanos) / 1000n;
  return nanos % 1000n === 0n && fitsI64(micros) ? toInteger(micros) : undefined;
}

/** A negative duration is printed with a minus on every term: `-1h -30m`. */
function withOneSign(text: string): string {
  return text.startsWith("-") && !/ [^-]/.test(text) ? text.replaceAll(" -", " ") : text;
}

/** Whether text counts months, quarters or years, which no duration can. */
export function hasCalendarUnit(text: string): boolean {
  return /\d(mo|q|y)|^[+-]?P[^T]*[YM]/.test(text);
}

/** Whole days, hours, minutes and seconds, and the microseconds that are left, all without the sign. */
function partsOfDuration(micros: Integer): number[] {
  const size = micros < 0 ? -micros : micros;
  const rest = typeof size === "number" ? size % 1e6 : Number(size % 1_000_000n);
  const seconds = typeof size === "number" ? (size - rest) / 1e6 : Number(size / 1_000_000n);
  const [days, hours, minutes] = [86_400, 3600, 60].map((unit) => Math.floor(seconds / unit));
  return [days, hours % 24, minutes % 60, seconds % 60, rest];
}

/** ISO 8601: `P1DT2H30M0.5S`. */
export function isoDuration(micros: Integer): string {
  if (Number(micros) === 0) return "PT0S";
  const [days, hours, minutes, seconds, rest] = partsOfDuration(micros);
  const term = (count: number, unit: string): string => (count === 0 ? "" : `${count}${unit}`);
  const fraction = String(rest).padStart(6, "0").replace(/0+$/, "");
  const time =
    term(hours, "H") + term(minutes, "M") + (rest === 0 ? term(seconds, "S") : `${seconds}.${fraction}S`);
  return `${micros < 0 ? "-" : ""}P${term(days, "D")}${time === "" ? "" : `T${time}`}`;
}

/** As Polars shows it: `1d 2h 30m 500ms`. */
export function formatDuration(micros: Integer): string {
  if (micros === 0) return "0µs";
  const [days, hours, minutes, seconds, rest] = partsOfDuration(micros);
  const last = rest % 1000 === 0 ? { ms: rest / 1000 } : { µs: rest };
  return Object.entries({ d: days, h: hours, m: minutes, s: seconds, ...last })
    .filter(([, count]) => count !== 0)
    .map(([unit, count]) => `${micros < 0 ? "-" : ""}${count}${unit}`)
    .join(" ");
}

import { type Integer, toInteger } from "./scalar.js";
import { MAX_DAYS, millisOfMicros } from "./time.js";

/** Offsets are looked up, and remembered, this many seconds at a time: about seven weeks. */
const BLOCK = 2 ** 22;

/** No zone has changed its clocks and changed them back within this many seconds: three days. */
const SAMPLE = 2 ** 18;

const SECONDS_PER_DAY = 86_400;
const LAST_SECOND = MAX_DAYS * SECONDS_PER_DAY;

/** From `start` on, in seconds since 1970, the clocks are `offset` seconds ahead of UTC. */
interface Period {
  readonly start: number;
  readonly offset: number;
}

/** The instants at which the clocks show some time. They are one, unless the clocks skip or repeat that time. */
export interface Readings {
  readonly kind: "unique" | "skipped" | "repeated";
  readonly earlier: Integer;
  readonly later: Integer;
}

const zones = /* @__PURE__ */ new Map<string, Zone>();

/** The rules of a time zone. `Intl` is asked where the clocks change, and never about a row. */
export class Zone {
  readonly #format: Intl.DateTimeFormat;
  readonly #blocks = new Map<number, readonly Period[]>();

  private constructor(name: string) {
    this.#format = new Intl.DateTimeFormat("en-US", {
      timeZone: name,
      year: "numeric",
      timeZoneName: "longOffset",
    });
  }

  /** It throws a `RangeError` for a name that `isZone` refuses. */
  static named(name: string): Zone {
    if (!zones.has(name)) zones.set(name, new Zone(name));
    return zones.get(name)!;
  }

  /** How many seconds the clocks are ahead of UTC, this many seconds after 1970 began. */
  offsetAt(seconds: number): number {
    const block = Math.floor(seconds / BLOCK);
    if (!this.#blocks.has(block)) this.#blocks.set(block, this.#periodsFrom(block * BLOCK));
    return this.#blocks.get(block)!.findLast(({ start }) => start <= seconds)!.offset;
  }

  /** What the clocks show at an instant, in microseconds as if they showed UTC. */
  toLocal(instant: Integer): Integer {
    return plusSeconds(instant, this.offsetAt(secondsOf(instant)));
  }

  readingsOf(local: Integer): Readings {
    const seconds = secondsOf(local);
    const around = [this.offsetAt(seconds - SECONDS_PER_DAY), this.offsetAt(seconds + SECONDS_PER_DAY)];
    const fitting = [...new Set(around)].filter((offset) => this.offsetAt(seconds - offset) === offset);
    const offsets = fitting.length === 0 ? around : fitting;
    return {
      kind: (["skipped", "unique", "repeated"] as const)[fitting.length],
      earlier: plusSeconds(local, -Math.max(...offsets)),
      later: plusSeconds(local, -Math.min(...offsets)),
    };
  }

  /** The instant of a local time, settled as Temporal's "compatible" does: after a gap, and first of a repeat. */
  fromLocal(local: Integer): Integer {
    const { kind, earlier, later } = this.readingsOf(local);
    return kind === "skipped" ? later : earlier;
  }

  #periodsFrom(first: number): Period[] {
    const periods = [{ start: first, offset: this.#lookUp(first) }];
    for (let end = first + SAMPLE; end <= first + BLOCK; end += SAMPLE) {
      const [before, offset] = [periods[periods.length - 1].offset, this.#lookUp(end)];
      if (offset === before) continue;
      let [low, high] = [end - SAMPLE, end];
      while (high - low > 1) {
        const middle = Math.floor((low + high) / 2);
        if (this.#lookUp(middle) === before) low = middle;
        else high = middle;
      }
      periods.push({ start: high, offset });
    }
    return periods;
  }

  #lookUp(seconds: number): number {
    const text = this.#format.format(Math.max(-LAST_SECOND, Math.min(seconds, LAST_SECOND)) * 1000);
    const [, sign, hours = 0, minutes = 0, rest = 0] = /GMT(?:(\D)(\d+)(?::(\d+))?(?::(\d+))?)?/.exec(text)!;
    return (sign === "+" ? 1 : -1) * (+hours * 3600 + +minutes * 60 + +rest) + 0;
  }
}

/** Whether this names a zone of the IANA database. A fixed offset does not, since only some hosts know those. */
export function isZone(name: string): boolean {
  try {
    return /^[a-z]/i.test(name) && Zone.named(name) !== undefined;
  } catch (error) {
    if (error instanceof RangeError) return false;
    throw error;
  }
}

function secondsOf(micros: Integer): number {
  return Math.floor(millisOfMicros(micros) / 1000);
}

function plusSeconds(micros: Integer, seconds: number): Integer {
  const sum = Number(micros) + seconds * 1e6;
  return typeof micros === "number" && Number.isSafeInteger(sum)
    ? sum
    : toInteger(BigInt(micros) + BigInt(seconds * 1e6));
}

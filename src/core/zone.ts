import type { Integer } from "./scalar.js";
import { plusSeconds, SECONDS_PER_DAY, secondsOf } from "./seconds.js";
import { changeBetween, ZoneOffsets } from "./zone-offsets.js";

/** The instants at which the clocks show some time. They are one, unless the clocks skip or repeat that time. */
export interface Readings {
  readonly kind: "unique" | "skipped" | "repeated";
  readonly earlier: Integer;
  readonly later: Integer;
}

/** By their names in lower case, since `Intl` takes any case and there would be no end to the spellings. */
const zones = /* @__PURE__ */ new Map<string, Zone>();

/**
 * The clocks of a time zone. A local time is what they show, counted from 1970 as if they showed UTC.
 * An `Integer` counts microseconds, and a `number` seconds.
 */
export class Zone {
  readonly #offsets: ZoneOffsets;

  private constructor(name: string) {
    this.#offsets = new ZoneOffsets(name);
  }

  /** It throws a `RangeError` for a name that `Intl` does not know. */
  static named(name: string): Zone {
    const key = name.toLowerCase();
    if (!zones.has(key)) zones.set(key, new Zone(name));
    return zones.get(key)!;
  }

  /** How many seconds the clocks are ahead of UTC, this many seconds after 1970 began. */
  offsetAt(seconds: number): number {
    return this.#offsets.at(seconds);
  }

  toLocal(instant: Integer): Integer {
    return plusSeconds(instant, this.offsetAt(secondsOf(instant)));
  }

  /** The instant of a local time, settled as Temporal's "compatible" does: after a gap, and first of a repeat. */
  fromLocal(local: Integer): Integer {
    const offset = this.steadyOffset(secondsOf(local));
    if (offset !== undefined) return plusSeconds(local, -offset);
    const { kind, earlier, later } = this.readingsOf(local);
    return kind === "skipped" ? later : earlier;
  }

  /** The offset of a local time, unless the clocks change within a day of it: then ask `readingsOf`. */
  steadyOffset(local: number): number | undefined {
    const offset = this.offsetAt(local - SECONDS_PER_DAY);
    return offset === this.offsetAt(local + SECONDS_PER_DAY) ? offset : undefined;
  }

  readingsOf(local: Integer): Readings {
    const seconds = secondsOf(local);
    const [before, after] = [
      this.offsetAt(seconds - SECONDS_PER_DAY),
      this.offsetAt(seconds + SECONDS_PER_DAY),
    ];
    const fitsBefore = this.offsetAt(seconds - before) === before;
    const fitsAfter = before !== after && this.offsetAt(seconds - after) === after;
    if (fitsBefore !== fitsAfter) {
      const instant = plusSeconds(local, fitsBefore ? -before : -after);
      return { kind: "unique", earlier: instant, later: instant };
    }
    return {
      kind: fitsBefore ? "repeated" : "skipped",
      earlier: plusSeconds(local, -Math.max(before, after)),
      later: plusSeconds(local, -Math.min(before, after)),
    };
  }

  /** When the clocks first reach a local time, by showing it or by jumping over it. */
  firstReaching(local: number): number {
    const offset = this.steadyOffset(local);
    return offset === undefined ? this.#firstReachingNearChange(local) : local - offset;
  }

  #firstReachingNearChange(local: number): number {
    const { kind, earlier, later } = this.readingsOf(plusSeconds(0, local));
    if (kind !== "skipped") return secondsOf(earlier);
    return changeBetween(secondsOf(earlier), secondsOf(later), (seconds) => this.offsetAt(seconds));
  }

  /** The first instant of a date, which is not always a midnight. */
  startOfDay(days: number): Integer {
    return plusSeconds(0, this.firstReaching(days * SECONDS_PER_DAY));
  }
}

/** Whether this names a zone of the IANA database. A fixed offset does not, since only some hosts know those. */
export function isZone(name: string): boolean {
  try {
    return /^[a-z][\w/+-]*$/i.test(name) && Zone.named(name) !== undefined;
  } catch (error) {
    if (error instanceof RangeError) return false;
    throw error;
  }
}

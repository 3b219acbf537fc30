import { DATETIMES } from "../../core/bounds.js";
import type { Integer } from "../../core/scalar.js";
import { MICROS_PER_DAY } from "../../core/time.js";
import { Zone } from "../../core/zone.js";
import { DateParser, type DateSettings, twoDigits } from "./date-parser.js";
import { AMBIGUOUS, ANY_NOTATION, DATE_ORDERS, LONG, type Traits, WIDE_SHIFT } from "./parser.js";

const [PLUS, MINUS, COLON, Z] = [0x2b, 0x2d, 0x3a, 0x5a];
const SHORTEST_WITH_OFFSET = "2026-01-31T09:30:00+01:00".length;

const OFFSET = /:\d\d.*(?:Z|UTC|GMT|[+-]\d\d(?::?\d\d)?)$/i;
/** Temporal and Java name a zone after the offset, which alone fixes the instant. */
const ZONE_AFTER_OFFSET = /(?<=Z|[+-]\d\d:\d\d)\[[\w/+:-]+\]$/;

/** Reads the datetimes of a zone. A time with no offset is on its clocks, and a date alone is the start of that day. */
export class ZonedParser extends DateParser {
  readonly #name: string;
  readonly #zone: Zone;
  /** The offset of each local day so far, in microseconds. It is NaN where the clocks change on or near that day. */
  readonly #offsets = new Map<number, number>();

  constructor(zone: string, settings: DateSettings) {
    super(true, settings);
    this.#name = zone;
    this.#zone = Zone.named(zone);
  }

  override parseBytes(bytes: Uint8Array, start: number, end: number): Traits {
    const sign = end - start < SHORTEST_WITH_OFFSET ? 0 : bytes[end - 6];
    const hasOffset = (sign === PLUS || sign === MINUS) && bytes[end - 3] === COLON && bytes[end - 7] !== Z;
    if (super.parseBytes(bytes, start, hasOffset ? end - 6 : end) === 0) return 0;
    if (hasOffset) {
      const hours = twoDigits(bytes, end - 5);
      const minutes = twoDigits(bytes, end - 2);
      if (hours >>> 0 > 23 || minutes >>> 0 > 59) return 0;
      this.value -= (sign === PLUS ? 60e6 : -60e6) * (hours * 60 + minutes);
    } else if (bytes[end - 1] !== Z) this.value -= this.#offsetOn(Math.floor(this.value / MICROS_PER_DAY));
    return Number.isNaN(this.value) ? 0 : ANY_NOTATION;
  }

  override parseText(written: string, possible: number): Traits {
    const text = written.replace(ZONE_AFTER_OFFSET, "");
    const traits = super.parseText(text, possible) & ~(ANY_NOTATION << WIDE_SHIFT);
    if (traits === 0 || OFFSET.test(text)) return traits;
    // A gap in one order of day and month is no reason to choose the other, so each is judged by itself.
    let unfit = 0;
    for (const order of traits & AMBIGUOUS ? Object.values(DATE_ORDERS) : []) {
      if (traits & order && this.#instantOf(text, order) === undefined) unfit |= order;
    }
    const instant = this.#instantOf(text, possible);
    if (instant === undefined && !(traits & AMBIGUOUS)) unfit = traits & ANY_NOTATION;
    this.value = Number(instant ?? 0);
    if (typeof instant === "bigint") this.exact = instant;
    return (traits & ~LONG) | (unfit << WIDE_SHIFT) | (typeof instant === "bigint" ? LONG : 0);
  }

  causeOf(text: string, possible: number): string | undefined {
    if (super.parseText(text, possible) === 0) return undefined;
    const { kind } = this.#zone.readingsOf(this.#local());
    const fault = { unique: undefined, skipped: "skip that time", repeated: "show that time twice" }[kind];
    return fault === undefined
      ? "; it is too far from 1970"
      : `; the clocks of ${this.#name} ${fault}, so write its offset, or read it as datetime and use dt.replaceTimeZone`;
  }

  #instantOf(text: string, possible: number): Integer | undefined {
    super.parseText(text, possible);
    const local = this.#local();
    const quick = this.value - this.#offsetOn(Math.floor(this.value / MICROS_PER_DAY));
    if (typeof local === "number" && Number.isSafeInteger(quick)) return quick;
    const { kind, earlier } = this.#zone.readingsOf(local);
    if (kind !== "unique" && text.includes(":")) return undefined;
    const instant = kind === "unique" ? earlier : this.#zone.fromLocal(local);
    return instant >= DATETIMES.min && instant <= DATETIMES.max ? instant : undefined;
  }

  /** What the last text showed, as if it were in UTC. */
  #local(): Integer {
    return Number.isSafeInteger(this.value) ? this.value : this.exact;
  }

  #offsetOn(day: number): number {
    const known = this.#offsets.get(day);
    if (known !== undefined) return known;
    const [before, after] = [day - 1, day + 2].map((days) => this.#zone.offsetAt(days * 86_400));
    const offset = before === after ? before * 1e6 : NaN;
    this.#offsets.set(day, offset);
    return offset;
  }
}

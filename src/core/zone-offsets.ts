// Times here are seconds since 1970.

/** No zone had left its local mean time by 1800. */
const FIRST = -5_364_662_400;

/** By 2200 each zone follows one yearly rule, so it repeats as the calendar does: every 400 years. */
const CYCLE_START = 7_258_118_400;
const CYCLE = 12_622_780_800;

/** Offsets are looked up this many seconds at a time: about seven weeks. */
const BLOCK = 4_194_304;

/** No zone has changed its clocks and changed them back within this many seconds: three days. */
const SAMPLE = 262_144;

/**
 * A zone's offsets from UTC, as a table that is filled from `Intl` as its parts are first needed.
 * All of time folds into 800 years, which bounds both the table and the questions to `Intl`.
 */
export class ZoneOffsets {
  readonly #format: Intl.DateTimeFormat;
  /** Each block's first period, or 0 until it is looked up. Its others follow that one. */
  readonly #firstPeriods = new Uint16Array(Math.ceil((CYCLE_START + CYCLE - FIRST) / BLOCK));
  /** When each period ends. The last of a block never does. */
  readonly #ends = [Infinity];
  readonly #offsets = [0];

  /** It throws a `RangeError` for a name that `Intl` does not know. */
  constructor(timeZone: string) {
    this.#format = new Intl.DateTimeFormat("en-US", {
      timeZone,
      year: "numeric",
      timeZoneName: "longOffset",
    });
  }

  /** How many seconds the clocks are ahead of UTC. It takes any number, as the slot of a null may hold. */
  at(seconds: number): number {
    const time = seconds >= FIRST && seconds < CYCLE_START + CYCLE ? seconds : folded(seconds);
    const block = ((time - FIRST) / BLOCK) | 0;
    const ends = this.#ends;
    let period = this.#firstPeriods[block] || this.#fill(block);
    // Few blocks have a third period, so shuffled times seldom take the branch.
    period += +(time >= ends[period]);
    while (time >= ends[period]) period++;
    return this.#offsets[period];
  }

  #fill(block: number): number {
    const first = this.#ends.length;
    const ask = (seconds: number): number => this.#lookUp(seconds);
    let time = FIRST + block * BLOCK;
    let offset = ask(time);
    for (const end = time + BLOCK; time < end;) {
      const sample = Math.min(time + SAMPLE, end);
      if (ask(sample) === offset) {
        time = sample;
        continue;
      }
      time = changeBetween(time, sample, ask);
      this.#ends.push(time);
      this.#offsets.push(offset);
      offset = ask(time);
    }
    this.#ends.push(Infinity);
    this.#offsets.push(offset);
    return (this.#firstPeriods[block] = first);
  }

  #lookUp(seconds: number): number {
    const text = this.#format.format(seconds * 1000);
    const [, sign, hours = 0, minutes = 0, rest = 0] = /GMT(?:(\D)(\d+)(?::(\d+))?(?::(\d+))?)?/.exec(text)!;
    return ((sign === "+" ? 1 : -1) * (+hours * 3600 + +minutes * 60 + +rest)) | 0;
  }
}

/** A time within the table that has the same offset. */
function folded(seconds: number): number {
  return seconds > FIRST && seconds < Infinity ? CYCLE_START + ((seconds - CYCLE_START) % CYCLE) : FIRST;
}

/** The second at which the offset changes, given that it differs at these two. */
export function changeBetween(low: number, high: number, offsetAt: (seconds: number) => number): number {
  const before = offsetAt(low);
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    if (offsetAt(middle) === before) low = middle;
    else high = middle;
  }
  return high;
}

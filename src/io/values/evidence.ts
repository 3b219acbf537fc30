import type { Traits, ValueParser } from "./parser.js";
import {
  AMBIGUOUS,
  ANY_NOTATION,
  firstNotation,
  LONG,
  NEARLY_PLAIN,
  TRAITS_COUNT,
  WIDE_SHIFT,
} from "./parser.js";

/** A cell that a message can point to. */
export interface Sample {
  readonly text: string;
  readonly line: number;
  readonly row: number;
}

/** What the values of one column have shown so far about its notation and its dtype. */
export class Evidence {
  /** The notations in which every value is valid. */
  possible: number;
  /** What `possible` would be if no notation had been assumed for want of proof. */
  unrefuted: number;
  /** Whether values must fit the narrow or the wide dtype, or may still choose between them. */
  width: "narrow" | "wide" | "open";
  /** The first value that ruled a notation out. */
  decider: Sample | undefined;
  ambiguous: Sample | undefined;
  nearlyPlain: Sample | undefined;
  readonly #parser: ValueParser;
  #needsWide = 0;
  #hasLong = false;
  /** The notations on which stored values depend. */
  #used = 0;
  /** Marks the traits that were admitted and can show nothing new. Nearly every cell stops at this check. */
  readonly known = new Uint8Array(TRAITS_COUNT);

  constructor(parser: ValueParser, width: Evidence["width"]) {
    this.#parser = parser;
    this.possible = this.unrefuted = parser.notations;
    this.width = width;
  }

  get notation(): number {
    return firstNotation(this.possible);
  }

  get isSettled(): boolean {
    return this.possible === this.notation;
  }

  /** Whether the notation is settled only because nothing spoke against the likeliest one. */
  get isAssumed(): boolean {
    return this.isSettled && this.unrefuted !== this.possible;
  }

  get isWide(): boolean {
    return this.width === "open" ? (this.#needsWide & this.notation) !== 0 : this.width === "wide";
  }

  /** Whether values were stored in a way that later values have proved wrong. */
  get isStale(): boolean {
    const misfit = this.width === "narrow" && (this.#needsWide & this.notation) !== 0;
    return misfit || (this.#used & ~this.notation) !== 0;
  }

  /** Takes a value into account or, if it cannot belong with those before it, gives false. */
  admit(traits: Traits, sample: Sample): boolean {
    const possible = this.possible & traits;
    const wide = (traits >> WIDE_SHIFT) & ANY_NOTATION;
    if ((this.width === "narrow" ? possible & ~wide : possible) === 0) return false;
    const hasLong = this.#hasLong || (traits & LONG) !== 0;
    const isFloat = this.width === "wide" || ((this.#needsWide | wide) & firstNotation(possible)) !== 0;
    if (hasLong && isFloat && this.width !== "narrow" && this.#parser.wide === "f64") return false;

    if (possible !== this.possible) {
      this.decider ??= sample;
      this.settleOn(possible);
    }
    this.unrefuted &= traits;
    this.#needsWide |= wide;
    this.#hasLong = hasLong;
    if (traits & AMBIGUOUS) this.ambiguous ??= sample;
    if (traits & NEARLY_PLAIN) this.nearlyPlain ??= sample;
    if (traits & (AMBIGUOUS | NEARLY_PLAIN)) this.#used |= this.notation;
    this.known[traits] = 1;
    return true;
  }

  settleOn(possible: number): void {
    this.possible = possible;
    this.known.fill(0);
  }

  /** Forgets what concerns only the stored values, which are gone. */
  forgetValues(): void {
    this.#used = 0;
    if (this.width === "narrow") this.#needsWide = 0;
    this.known.fill(0);
  }
}

import type { Traits, ValueParser } from "./parser.js";

/** The bit that turns an ASCII capital into its small letter, in each of four bytes. */
const SMALL = 0x20202020;
const TRUE = 0x74727565;
const FALS = 0x66616c73;
const E = 0x65;

/** What a column that is declared bool may hold. Inference leaves all but the first two as text or numbers. */
const SPELLINGS: ReadonlyMap<string, 0 | 1> = new Map([
  ["true", 1],
  ["false", 0],
  ["t", 1],
  ["f", 0],
  ["yes", 1],
  ["no", 0],
  ["y", 1],
  ["n", 0],
  ["1", 1],
  ["0", 0],
]);

/** Reads `true` and `false` in any letter case. Given the dtype it also takes `t`, `yes`, `y`, `1` and their opposites. */
export class BoolParser implements ValueParser {
  readonly narrow = "bool";
  readonly wide = "bool";
  readonly notations = 1;
  readonly exact = 0n;
  value = 0;
  readonly #isDeclared: boolean;

  constructor(isDeclared: boolean) {
    this.#isDeclared = isDeclared;
  }

  parseBytes(bytes: Uint8Array, start: number, end: number): Traits {
    if (end - start !== 4 && end - start !== 5) return 0;
    const word = (bytes[start] << 24) | (bytes[start + 1] << 16) | (bytes[start + 2] << 8) | bytes[start + 3];
    this.value = +(end - start === 4);
    return end - start === 4
      ? +((word | SMALL) === TRUE)
      : +((word | SMALL) === FALS && (bytes[end - 1] | 32) === E);
  }

  parseText(text: string): Traits {
    const value = SPELLINGS.get(text.toLowerCase());
    if (value === undefined || (!this.#isDeclared && text.length < "true".length)) return 0;
    this.value = value;
    return 1;
  }
}

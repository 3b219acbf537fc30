import type { Traits, ValueParser } from "./parser.js";

/** The bit that turns an ASCII capital into its small letter, in each of four bytes. */
const SMALL = 0x20202020;
const TRUE = 0x74727565;
const FALS = 0x66616c73;
const E = 0x65;

/** Reads `true` and `false` in any letter case. */
export class BoolParser implements ValueParser {
  readonly narrow = "bool";
  readonly wide = "bool";
  readonly notations = 1;
  readonly exact = 0n;
  value = 0;

  parseBytes(bytes: Uint8Array, start: number, end: number): Traits {
    if (end - start !== 4 && end - start !== 5) return 0;
    const word = (bytes[start] << 24) | (bytes[start + 1] << 16) | (bytes[start + 2] << 8) | bytes[start + 3];
    this.value = +(end - start === 4);
    return end - start === 4
      ? +((word | SMALL) === TRUE)
      : +((word | SMALL) === FALS && (bytes[end - 1] | 32) === E);
  }

  parseText(text: string): Traits {
    this.value = +(text.length === 4);
    return +/^(?:true|false)$/i.test(text);
  }
}

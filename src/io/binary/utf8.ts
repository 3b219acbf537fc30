import { describeValue } from "../../core/describe-value.js";
import { dataError } from "../place.js";
import { Damage, expectIntact } from "./damage.js";
import type { Decoding } from "./decoding.js";

// A byte-order mark at the start of a value is part of the value.
const strict = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
const lenient = new TextDecoder("utf-8", { ignoreBOM: true });

/** Well under the longest string that an engine can make. */
const LONGEST_DECODED_AT_ONCE = 1 << 27;

export type DecodeText = (bytes: Uint8Array) => string;

/** Stands for bytes that are not UTF-8. It is half of a surrogate pair, which no UTF-8 decodes to. */
export const NOT_UTF8 = "\ud800";

/** For bytes that never claimed to be text. */
export function utf8OrMark(bytes: Uint8Array): string {
  const text = lenient.decode(bytes);
  if (!text.includes("\ufffd")) return text;
  try {
    return strict.decode(bytes);
  } catch {
    return NOT_UTF8;
  }
}

export function decodeUtf8(bytes: Uint8Array): string {
  try {
    return strict.decode(bytes);
  } catch {
    throw new Damage("its text is not valid UTF-8");
  }
}

export type TextReader = (start: number, length: number) => string;

/** Reads texts out of one buffer. Slicing its decoded whole is several times quicker, and right for ASCII. */
export function textReader(bytes: Uint8Array, decode: DecodeText, decoding: Decoding): TextReader {
  const decoded = bytes.length > LONGEST_DECODED_AT_ONCE ? "" : lenient.decode(bytes);
  const whole = decoded.length === bytes.length ? decoded : undefined;
  let longest = 0;
  return (start, length) => {
    const end = start + length;
    expectIntact(start >= 0 && length >= 0 && end <= bytes.length, "a text lies outside its buffer");
    if (length > longest) decoding.checkLimit("maxFieldBytes", (longest = length));
    let bits = 0;
    for (let i = start; i < end; i++) bits |= bytes[i];
    return whole !== undefined && bits < 0x80 ? whole.slice(start, end) : decode(bytes.subarray(start, end));
  };
}

const HALF_PAIR = /\p{Surrogate}/u;

export function isEncodable(text: string): boolean {
  return !HALF_PAIR.test(text);
}

/** Refuses half of a surrogate pair, which UTF-8 would quietly turn into U+FFFD. */
export function checkEncodable(text: string, column: string, row?: number): void {
  if (isEncodable(text)) return;
  const reason = `${describeValue(text)} has half of a surrogate pair, which UTF-8 cannot hold`;
  throw dataError(reason, { column, row, value: text });
}

import type { Utf8Texts } from "../../columns/utf8-texts.js";
import { quadsOf } from "../../columns/words.js";
import { describeValue } from "../../core/describe-value.js";
import { dataError } from "../place.js";
import { Damage, expectIntact } from "./damage.js";

// A byte-order mark at the start of a value is part of the value.
const strict = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
const lenient = new TextDecoder("utf-8", { ignoreBOM: true });

/** Checking makes a string of about this many bytes, and drops it. */
const CHECKED_AT_ONCE = 1 << 15;

const NOT_VALID = "its text is not valid UTF-8";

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
    throw new Damage(NOT_VALID);
  }
}

/** Each text is valid if all of them together are, and none starts in the middle of a character. */
export function checkUtf8({ bytes, offsets }: Utf8Texts): void {
  if (isAscii(bytes)) return;
  let checked = 0;
  for (let i = 1; i < offsets.length; i++) {
    const end = offsets[i];
    expectIntact((bytes[end] & 0xc0) !== 0x80, NOT_VALID);
    if (end - checked >= CHECKED_AT_ONCE || i === offsets.length - 1)
      decodeUtf8(bytes.subarray(checked, (checked = end)));
  }
}

function isAscii(bytes: Uint8Array): boolean {
  const quads = quadsOf(bytes);
  const end = quads.length & ~3;
  let bits = 0;
  for (let at = end * 4; at < bytes.length; at++) bits |= bytes[at];
  for (let i = 0; i < end; i += 4) bits |= quads[i] | quads[i + 1] | quads[i + 2] | quads[i + 3];
  return (bits & (0x80808080 | 0)) === 0;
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

import { dataError } from "../place.js";
import type { Reading } from "../reading.js";

/** Windows-1252 differs from Latin-1 only from 0x80 to 0x9f. Some versions of Node's decoder miss that. */
const WINDOWS_1252_FROM_0X80 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** What other encodings look like in Windows-1252: unused bytes, a run of odd letters, or a part in UTF-8. */
const NOT_WESTERN = /[\x81\x8d\x8f\x90\x9d]|(?:([¡-ÿ])(?!\1)){4}|[ÂÃ][¡-¿]|â€/u;

const LONGEST_BY_HAND = 48;
const codesOfLength = Array.from({ length: LONGEST_BY_HAND + 1 }, (_, length) =>
  Array<number>(length).fill(0),
);
const utf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** The encodings that are read as they are. Any other is first turned into UTF-8. */
export type ByteEncoding = "utf-8" | "windows-1252";

/**
 * Makes strings from parts of a file. Each is a string of its own, never a slice that would keep a whole chunk
 * alive. If the encoding is unknown, the first text beyond ASCII decides it and all later text must agree.
 */
export class Decoder {
  encoding: ByteEncoding | undefined;
  readonly #reading: Reading;
  #decidedOn: number | undefined;

  constructor(reading: Reading, encoding: ByteEncoding | undefined) {
    this.#reading = reading;
    this.encoding = encoding;
  }

  text(bytes: Uint8Array, start: number, end: number, line: number): string {
    if (end - start <= LONGEST_BY_HAND) {
      const codes = codesOfLength[end - start];
      let bits = 0;
      for (let at = start; at < end; at++) bits |= codes[at - start] = bytes[at];
      if (bits < 0x80) return String.fromCharCode.apply(null, codes);
    }
    return this.#decode(bytes.subarray(start, end), line);
  }

  #decode(bytes: Uint8Array, line: number): string {
    if (this.encoding === "windows-1252" && this.#decidedOn === undefined) return fromWindows1252(bytes);
    const text = fromUtf8(bytes);
    if (text?.length === bytes.length) return text;
    const found = text === undefined ? "windows-1252" : "utf-8";
    if (this.encoding !== undefined && this.encoding !== found) {
      const clash = this.#decidedOn
        ? `, unlike line ${this.#decidedOn}, so the file mixes two encodings`
        : "";
      throw this.#error(`the text is ${text === undefined ? "not " : ""}valid UTF-8${clash}`, line);
    }
    const result = text ?? fromWindows1252(bytes);
    if (text === undefined && NOT_WESTERN.test(result)) {
      throw this.#error("the text is neither UTF-8 nor, by the look of it, Windows-1252", line);
    }
    if (this.encoding === undefined) {
      [this.encoding, this.#decidedOn] = [found, line];
      const reason = `line ${line} is not UTF-8, so the file is read as Windows-1252`;
      if (text === undefined)
        this.#reading.warn(`${reason}; if its letters look wrong, set the option encoding`);
    }
    return result;
  }

  #error(reason: string, line: number): Error {
    const advice = 'save the file as UTF-8, or set the option encoding, such as to "windows-1251" or "gbk"';
    return dataError(`${reason}; ${advice}`, { file: this.#reading.input.name, line });
  }
}

/** Text for looking at, where a wrong guess at its encoding does no harm. */
export function roughText(bytes: Uint8Array): string {
  return fromUtf8(bytes) ?? fromWindows1252(bytes);
}

function fromUtf8(bytes: Uint8Array): string | undefined {
  // Failing costs a stack trace, so the usual sign of another encoding is looked for first.
  for (let at = 0; at < Math.min(bytes.length, 256); at++) {
    if (bytes[at] >= 0xc0 && (bytes[at + 1] & 0xc0) !== 0x80) return undefined;
  }
  try {
    return utf8.decode(bytes);
  } catch {
    return undefined;
  }
}

function fromWindows1252(bytes: Uint8Array): string {
  const character = (byte: number): string =>
    WINDOWS_1252_FROM_0X80[byte - 0x80] ?? String.fromCharCode(byte);
  return Array.from(bytes, character).join("");
}

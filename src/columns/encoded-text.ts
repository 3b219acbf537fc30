import { type TextColumn, textColumn } from "./column.js";
import { usedCodes } from "./compact-text.js";
import { decodeTexts } from "./decode-texts.js";
import { fillWithPositions } from "./positions.js";
import { countOf, gatherTexts, type Utf8Texts } from "./utf8-texts.js";

/** The rows of a text column that is still UTF-8: for each, the code of one of `texts`. */
export class Encoded {
  readonly texts: Utf8Texts;
  readonly codes: Int32Array;
  #used: ReturnType<typeof usedCodes> | undefined;
  /** Weak, so that the strings last while some work needs them, and a frame does not pin them. */
  #strings: WeakRef<readonly string[]> | undefined;

  constructor(texts: Utf8Texts, codes: Int32Array) {
    this.texts = texts;
    this.codes = codes;
  }

  /** Whether it has more texts than rows, as a filter or a slice leaves it. */
  get hasSpareTexts(): boolean {
    return countOf(this.texts) > this.codes.length && this.codes.length > 0;
  }

  /** Codes into `ownTexts`. */
  get ownCodes(): Int32Array {
    return this.hasSpareTexts
      ? (this.#used ??= usedCodes(this.codes, countOf(this.texts))).codes
      : this.codes;
  }

  /** No more texts than there are rows, but at least one. */
  get ownTexts(): Utf8Texts {
    if (this.codes.length === 0) return { bytes: new Uint8Array(), offsets: new Int32Array(2) };
    if (!this.hasSpareTexts) return this.texts;
    return gatherTexts(this.texts, (this.#used ??= usedCodes(this.codes, countOf(this.texts))).used);
  }

  get strings(): readonly string[] {
    let strings = this.#strings?.deref();
    if (strings === undefined) this.#strings = new WeakRef((strings = decodeTexts(this.ownTexts)));
    return strings;
  }
}

/** It looks like any other text column to whoever reads its `dictionary`, and only then are its own rows decoded. */
class EncodedColumn implements TextColumn {
  readonly storage = "text";
  readonly dtype = "str";
  readonly length: number;
  readonly validity: Uint8Array | null;
  readonly distinct = false;
  readonly encoded: Encoded;

  constructor(encoded: Encoded, validity: Uint8Array | null) {
    this.length = encoded.codes.length;
    this.validity = validity;
    this.encoded = encoded;
  }

  get values(): Int32Array {
    return this.encoded.ownCodes;
  }

  get dictionary(): readonly string[] {
    return this.encoded.strings;
  }
}

export function encodedColumn(encoded: Encoded, validity: Uint8Array | null): TextColumn {
  return new EncodedColumn(encoded, validity);
}

/** The same texts as strings, which last only as long as the result does. A weak reference holds them until the job ends. */
export function decodedColumn(column: TextColumn): TextColumn {
  const { encoded, validity } = column;
  if (encoded === null) return column;
  const { codes, texts } = encoded;
  if (!areConsecutive(codes))
    return textColumn(encoded.ownCodes, validity, decodeTexts(encoded.ownTexts), false);
  // Such texts lie together already, as those of a slice do, and need no gathering.
  const offsets = texts.offsets.subarray(codes[0], codes[0] + codes.length + 1);
  const strings = decodeTexts({ bytes: texts.bytes, offsets });
  return textColumn(fillWithPositions(new Int32Array(codes.length)), validity, strings, false);
}

function areConsecutive(codes: Int32Array): boolean {
  for (let row = 1; row < codes.length; row++) if (codes[row] !== codes[0] + row) return false;
  return codes.length > 0;
}

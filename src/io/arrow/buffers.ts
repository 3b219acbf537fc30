import type * as arrow from "@uwdata/flechette";
import type { BoolColumn, Column, FloatColumn, IntColumn, TextColumn } from "../../columns/column.js";
import { bothValid } from "../../columns/derive.js";
import { gatherTexts, MOST_TEXT_BYTES, sizeOfTexts } from "../../columns/utf8-texts.js";
import { wordsOf, writeWords } from "../../columns/words.js";
import { LimitError } from "../../core/errors.js";
import { packBits } from "../binary/bits.js";

// Flat columns as Arrow's buffers, in which the slots of null rows are zero or empty.

export type Buffers = Pick<ConstructorParameters<typeof arrow.Batch>[0], "values" | "offsets" | "children">;

/** Batches of this many rows let a reader work through a large file in little memory. */
export const BATCH_ROWS = 1 << 17;

export function flags(column: Column): Buffers {
  return { values: packBits(bothValid((column as BoolColumn).values, column.validity)!) };
}

export function floats(column: Column): Buffers {
  return { values: zeroedNulls((column as FloatColumn).values, column.validity) };
}

export function narrowIntegers(column: Column): Buffers {
  const { values, validity } = column as IntColumn;
  const numbers = values instanceof BigInt64Array ? Float64Array.from(values, Number) : values;
  // A u32 past 2^31 wraps to the same 32 bits.
  return { values: new Int32Array(zeroedNulls(numbers, validity)) };
}

export function wideIntegers(column: Column): { values: BigInt64Array } {
  const { values, validity } = column as IntColumn;
  if (values instanceof BigInt64Array) {
    return { values: validity === null ? values : values.map((value, row) => (validity[row] ? value : 0n)) };
  }
  const wide = new BigInt64Array(values.length);
  writeWords(zeroedNulls(values, validity), wordsOf(wide));
  return { values: wide };
}

/** Extends each sign to 128 bits. */
export function decimals(column: Column): Buffers {
  const words = wordsOf(wideIntegers(column).values);
  const values = new Int32Array(2 * words.length);
  for (let row = 0; row < column.length; row++) {
    values[4 * row] = words[2 * row];
    values[4 * row + 1] = words[2 * row + 1];
    values[4 * row + 2] = values[4 * row + 3] = words[2 * row + 1] >> 31;
  }
  return { values };
}

/** The slot of a null may hold anything, and equal frames should give equal bytes. */
function zeroedNulls<Values extends Int32Array | Float64Array>(
  values: Values,
  validity: Uint8Array | null,
): Values {
  if (validity === null) return values;
  const copy = values.slice() as Values;
  for (let row = 0; row < copy.length; row++) if (validity[row] === 0) copy[row] = 0;
  return copy;
}

export function textBuffers(column: Column): Buffers {
  const { encoded, validity } = column as TextColumn;
  if (encoded === null) return stringBuffers(column);
  const codes =
    validity === null ? encoded.codes : encoded.codes.map((code, row) => (validity[row] === 0 ? -1 : code));
  checkSize(sizeOfTexts(encoded.texts, codes));
  const { bytes, offsets } = gatherTexts(encoded.texts, codes);
  return { offsets, values: bytes };
}

function checkSize(size: number): void {
  if (size > MOST_TEXT_BYTES) throw new LimitError(`Arrow holds at most 2 GiB of text in ${BATCH_ROWS} rows`);
}

function stringBuffers(column: Column): Buffers {
  const { values: codes, validity, dictionary, length } = column as TextColumn;
  const texts = Array.from(codes, (code, row) => (validity?.[row] === 0 ? "" : dictionary[code]));
  const offsets = new Int32Array(length + 1);
  let size = 0;
  for (let row = 0; row < length; row++) offsets[row + 1] = size += utf8Length(texts[row]);
  checkSize(size);
  const values = new Uint8Array(size);
  const encoder = new TextEncoder();
  texts.forEach((text, row) => {
    const start = offsets[row];
    if (offsets[row + 1] - start > text.length) encoder.encodeInto(text, values.subarray(start));
    else for (let i = 0; i < text.length; i++) values[start + i] = text.charCodeAt(i);
  });
  return { offsets, values };
}

function utf8Length(text: string): number {
  let bytes = text.length;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    // Each half of a surrogate pair takes two bytes.
    if (unit >= 0x80) bytes += unit < 0x800 || (unit & 0xf800) === 0xd800 ? 1 : 2;
  }
  return bytes;
}

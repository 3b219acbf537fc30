import { bytesAt, Damage, expectIntact, viewOf } from "../binary/damage.js";
import type { Decoding } from "../binary/decoding.js";
import { integersIn } from "../binary/numbers.js";
import { type DecodeText, textReader } from "../binary/utf8.js";
import type { ColumnData } from "./record-batch.js";
import type { ArrowType } from "./schema.js";

/** The values of a column of text or of bytes. */
export function decodeTexts(
  type: ArrowType,
  data: ColumnData,
  decode: DecodeText,
  decoding: Decoding,
): string[] {
  const { name } = type;
  if (data.length === 0) return [];
  if (name === "Utf8" || name === "Binary") return offsetTexts(data, 32, decode, decoding);
  if (name === "LargeUtf8" || name === "LargeBinary") return offsetTexts(data, 64, decode, decoding);
  if (name === "Utf8View" || name === "BinaryView") return viewedTexts(data, decode, decoding);
  if (name === "FixedSizeBinary") return fixedTexts(data, type.byteWidth, decode, decoding);
  throw new Damage(`${name} values are not text`);
}

function offsetTexts(
  { buffers, length, validity }: ColumnData,
  bitWidth: number,
  decode: DecodeText,
  decoding: Decoding,
): string[] {
  const offsets = integersIn(buffers[1], { bitWidth, signed: true }, length + 1, null).values;
  expectIntact(!(offsets instanceof BigInt64Array), "a text lies outside its buffer");
  const read = textReader(buffers[2], decode, decoding);
  const texts = new Array<string>(length);
  for (let row = 0; row < length; row++) {
    texts[row] = validity?.[row] === 0 ? "" : read(offsets[row], offsets[row + 1] - offsets[row]);
  }
  return texts;
}

function fixedTexts(
  { buffers, length }: ColumnData,
  width: number,
  decode: DecodeText,
  decoding: Decoding,
): string[] {
  const read = textReader(bytesAt(buffers[1], 0, length * width), decode, decoding);
  // Values of no width take no room in the file, however many there are.
  decoding.expand("values", 8 * length);
  return Array.from({ length }, (_, row) => read(row * width, width));
}

const VIEW_BYTES = 16;
const LONGEST_INLINE = 12;

/** A view holds a text's length and then the text itself or, for a longer one, its buffer and offset. */
function viewedTexts(
  { buffers, length, validity }: ColumnData,
  decode: DecodeText,
  decoding: Decoding,
): string[] {
  const views = viewOf(bytesAt(buffers[1], 0, length * VIEW_BYTES));
  const [inline, ...pointed] = buffers.slice(1).map((bytes) => textReader(bytes, decode, decoding));
  const texts = new Array<string>(length);
  for (let row = 0, at = 0; row < length; row++, at += VIEW_BYTES) {
    const size = validity?.[row] === 0 ? 0 : views.getInt32(at, true);
    if (size <= LONGEST_INLINE) texts[row] = inline(at + 4, size);
    else {
      // Any number of views can point at the same bytes.
      decoding.expand("values", size);
      texts[row] = pointed[views.getInt32(at + 8, true)](views.getInt32(at + 12, true), size);
    }
  }
  return texts;
}

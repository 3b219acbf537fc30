import type { Utf8Texts } from "../../columns/utf8-texts.js";
import { bytesAt, Damage, expectIntact, viewOf } from "../binary/damage.js";
import type { Decoding } from "../binary/decoding.js";
import { integersIn } from "../binary/numbers.js";
import { TextBuilder } from "../binary/text-builder.js";
import type { ColumnData } from "./record-batch.js";
import type { ArrowType } from "./schema.js";

/** The values of a column of text or of bytes that has rows. That of a null row is empty. */
export function byteArraysIn(type: ArrowType, data: ColumnData, decoding: Decoding): Utf8Texts {
  const { name } = type;
  const texts = new TextBuilder(decoding);
  if (name === "Utf8" || name === "Binary") addByOffsets(data, 32, texts);
  else if (name === "LargeUtf8" || name === "LargeBinary") addByOffsets(data, 64, texts);
  else if (name === "Utf8View" || name === "BinaryView") addViewed(data, texts, decoding);
  else if (name === "FixedSizeBinary") addFixed(data, type.byteWidth, texts, decoding);
  else throw new Damage(`${name} values are not text`);
  return texts.finish();
}

function addByOffsets({ buffers, length, validity }: ColumnData, bitWidth: number, texts: TextBuilder): void {
  const offsets = integersIn(buffers[1], { bitWidth, signed: true }, length + 1, null).values;
  expectIntact(!(offsets instanceof BigInt64Array), "a text lies outside its buffer");
  const view = viewOf(buffers[2]);
  texts.expect(length, view.byteLength);
  for (let row = 0; row < length; row++) {
    if (validity?.[row] === 0) texts.add(view, 0, 0);
    else texts.add(view, offsets[row], offsets[row + 1] - offsets[row]);
  }
}

function addFixed(
  { buffers, length, validity }: ColumnData,
  width: number,
  texts: TextBuilder,
  decoding: Decoding,
): void {
  const view = viewOf(bytesAt(buffers[1], 0, length * width));
  // Values of no width take no room in the file, however many there are.
  decoding.expand("values", 8 * length);
  texts.expect(length, view.byteLength);
  for (let row = 0; row < length; row++) texts.add(view, row * width, validity?.[row] === 0 ? 0 : width);
}

const VIEW_BYTES = 16;
const LONGEST_INLINE = 12;

/** A view holds a text's length and then the text itself or, for a longer one, its buffer and offset. */
function addViewed({ buffers, length, validity }: ColumnData, texts: TextBuilder, decoding: Decoding): void {
  const views = viewOf(bytesAt(buffers[1], 0, length * VIEW_BYTES));
  const pointed = buffers.slice(2).map(viewOf);
  texts.expect(length, 0);
  for (let row = 0, at = 0; row < length; row++, at += VIEW_BYTES) {
    const size = validity?.[row] === 0 ? 0 : views.getInt32(at, true);
    if (size <= LONGEST_INLINE) texts.add(views, at + 4, size);
    else {
      // Any number of views can point at the same bytes.
      decoding.expand("values", size);
      texts.add(pointed[views.getInt32(at + 8, true)], views.getInt32(at + 12, true), size);
    }
  }
}

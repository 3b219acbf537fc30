import { type DataType, DateUnit, Type } from "@uwdata/flechette";
import { textColumnFrom } from "../../columns/build.js";
import { boolColumn, type Column, floatColumn, type IntColumn, structColumn } from "../../columns/column.js";
import { repeatScalar } from "../../columns/repeat.js";
import { takeOrNull } from "../../columns/take.js";
import { structOf } from "../../core/dtype.js";
import { countNulls, unpackBits } from "../binary/bits.js";
import { bytesAt, expectIntact, viewOf } from "../binary/damage.js";
import type { Decoding } from "../binary/decoding.js";
import { floatsIn, integersIn } from "../binary/numbers.js";
import { textReader } from "../binary/utf8.js";
import { type ArrowColumn, bufferCount } from "./columns.js";
import type { ColumnData, RecordBatch } from "./record-batch.js";

/** The entries of each dictionary, by its id. */
export type Dictionaries = ReadonlyMap<number, Column>;

export async function decodeColumn(
  column: ArrowColumn,
  batch: RecordBatch,
  dictionaries: Dictionaries,
  decoding: Decoding,
): Promise<Column> {
  const { type, path } = column;
  const data = await batch.load(column, bufferCount(type), type.typeId === Type.Utf8View);
  const fields = new Map<string, Column>();
  for (const field of column.fields)
    fields.set(field.name, await decodeColumn(field, batch, dictionaries, decoding));
  return decoding.attempt(path, () => {
    if (type.typeId === Type.Null) {
      decoding.expand("values", 8 * data.length);
      return repeatScalar("str", null, data.length);
    }
    const validity = validityOf(data);
    if (type.typeId === Type.Struct) return structColumn(structOf({}), fields, validity, data.length);
    if (type.typeId !== Type.Dictionary) return decodeValues(type, data, validity, decoding);
    const entries = dictionaries.get(type.id);
    expectIntact(entries !== undefined, "a dictionary is missing");
    return lookUp(entries, integersIn(data.buffers[1], type.indices, data.length, validity));
  });
}

function validityOf({ buffers, length, nullCount }: ColumnData): Uint8Array | null {
  if (nullCount === 0) return null;
  const validity = unpackBits(buffers[0], length);
  expectIntact(countNulls(validity) === nullCount, "a count of nulls is wrong");
  return validity;
}

function decodeValues(
  type: DataType,
  data: ColumnData,
  validity: Uint8Array | null,
  decoding: Decoding,
): Column {
  const { length, buffers } = data;
  const values = buffers[1];
  switch (type.typeId) {
    case Type.Bool:
      return boolColumn(unpackBits(values, length), validity);
    case Type.Int:
      return integersIn(values, type, length, validity);
    case Type.Float:
      return floatColumn(floatsIn(values, 16 << type.precision, length), validity);
    case Type.Date:
    case Type.Timestamp: {
      const bitWidth = type.typeId === Type.Date && type.unit === DateUnit.DAY ? 32 : 64;
      return integersIn(values, { bitWidth, signed: true }, length, validity);
    }
    case Type.Utf8View:
      return textColumnFrom(viewedTexts(data, validity, decoding), validity);
    default:
      return textColumnFrom(
        offsetTexts(data, type.typeId === Type.Utf8 ? 32 : 64, validity, decoding),
        validity,
      );
  }
}

function offsetTexts(
  { buffers, length }: ColumnData,
  bitWidth: number,
  validity: Uint8Array | null,
  decoding: Decoding,
): string[] {
  if (length === 0) return [];
  const offsets = integersIn(buffers[1], { bitWidth, signed: true }, length + 1, null).values;
  expectIntact(!(offsets instanceof BigInt64Array), "a text lies outside its buffer");
  const read = textReader(buffers[2], decoding);
  const texts = new Array<string>(length);
  for (let row = 0; row < length; row++) {
    texts[row] = validity?.[row] === 0 ? "" : read(offsets[row], offsets[row + 1] - offsets[row]);
  }
  return texts;
}

const VIEW_BYTES = 16;
const LONGEST_INLINE = 12;

/** A view holds a text's length and then the text itself or, for a longer one, its buffer and offset. */
function viewedTexts(
  { buffers, length }: ColumnData,
  validity: Uint8Array | null,
  decoding: Decoding,
): string[] {
  const views = viewOf(bytesAt(buffers[1], 0, length * VIEW_BYTES));
  const [inline, ...pointed] = buffers.slice(1).map((bytes) => textReader(bytes, decoding));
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

function lookUp(entries: Column, { values, validity, min, max, length }: IntColumn): Column {
  const inRange = countNulls(validity) === length || (min >= 0 && max < entries.length);
  expectIntact(inRange && values instanceof Int32Array, "an index lies outside its dictionary");
  return takeOrNull(entries, validity === null ? values : values.map((at, row) => (validity[row] ? at : -1)));
}

import * as arrow from "@uwdata/flechette";
import { textColumnFrom } from "../../columns/build.js";
import type { Column, IntColumn, StructColumn, TextColumn } from "../../columns/column.js";
import { bothValid, withValidity } from "../../columns/derive.js";
import { sliceColumn } from "../../columns/slice.js";
import type { Table } from "../../columns/table.js";
import { wordsOf, writeWords } from "../../columns/words.js";
import { type Dtype, isNullable, kindOf, type Primitive } from "../../core/dtype.js";
import { LimitError } from "../../core/errors.js";
import { countNulls, packBits } from "../binary/bits.js";
import { checkWritable } from "../binary/writable.js";

/** Batches of this many rows let a reader work through a large file in little memory. */
const BATCH_ROWS = 1 << 17;

/** Offsets into the text of one batch are 32 bits. */
const MOST_TEXT_BYTES = 2 ** 31 - 1;

const TYPES: Readonly<Record<Primitive, () => arrow.DataType>> = {
  i64: arrow.int64,
  u32: arrow.uint32,
  f64: arrow.float64,
  str: arrow.utf8,
  bool: arrow.bool,
  date: arrow.dateDay,
  datetime: () => arrow.timestamp(arrow.TimeUnit.MICROSECOND, "UTC"),
};

type Batch = arrow.Batch<unknown>;
type Buffers = Pick<ConstructorParameters<typeof arrow.Batch>[0], "values" | "offsets" | "children">;

/** The type of a column, and how to turn some of its rows into a batch. */
interface Encoder {
  readonly field: arrow.Field;
  encode(column: Column): Batch;
}

export function encodeArrow(table: Table, format: "file" | "stream"): Uint8Array<ArrayBuffer> {
  checkWritable(table);
  const { height } = table;
  const encoders = Array.from(table.fields, ([name, dtype]) => encoderOf(name, dtype));
  // Some readers need at least one batch, even of no rows.
  const starts = Array.from({ length: Math.ceil(height / BATCH_ROWS) || 1 }, (_, i) => i * BATCH_ROWS);
  const columns = encoders.map(({ field, encode }) => {
    const column = table.columns.get(field.name)!;
    const batches = starts.map((at) => encode(sliceColumn(column, at, Math.min(at + BATCH_ROWS, height))));
    return new arrow.Column(batches, field.type);
  });
  const schema = { version: arrow.Version.V5, fields: encoders.map(({ field }) => field) };
  return arrow.tableToIPC(new arrow.Table(schema, columns), { format }) as Uint8Array<ArrayBuffer>;
}

function encoderOf(name: string, dtype: Dtype): Encoder {
  const encoder = (type: arrow.DataType, buffers: (column: Column) => Buffers, extra = {}): Encoder => ({
    field: arrow.field(name, type, isNullable(dtype)),
    encode(column) {
      const { length } = column;
      const nullCount = countNulls(column.validity);
      const validity = nullCount === 0 ? new Uint8Array() : packBits(column.validity!);
      return Object.assign(new arrow.Batch({ length, nullCount, type, validity, ...buffers(column) }), extra);
    },
  });
  if (typeof dtype === "string") return encoder(TYPES[kindOf(dtype) as Primitive](), flatBuffers);
  if (dtype.kind === "enum") {
    const { field, encode } = encoderOf(name, "str");
    const dictionary = new arrow.Column([encode(textColumnFrom(dtype.values, null))], field.type);
    return encoder(arrow.dictionary(field.type, arrow.int32(), true), flatBuffers, { dictionary });
  }
  const fields = Object.entries(dtype.fields).map(([name, field]) => encoderOf(name, field));
  return encoder(arrow.struct(fields.map(({ field }) => field)), (struct) => ({
    children: fields.map(({ field, encode }) => {
      const column = (struct as StructColumn).fields.get(field.name)!;
      // Under a null struct a field's slots hold no meaning, so they are written as null.
      return encode(withValidity(column, bothValid(column.validity, struct.validity)));
    }),
  }));
}

function flatBuffers(column: Column): Buffers {
  if (column.storage === "text") return textBuffers(column);
  if (column.storage === "int") return { values: integers(column) };
  if (column.storage === "bool") return { values: packBits(bothValid(column.values, column.validity)!) };
  return column.storage === "float" ? { values: zeroedNulls(column.values, column.validity) } : {};
}

function integers({ dtype, values, validity }: IntColumn): Int32Array | BigInt64Array {
  const isWide = dtype === "i64" || dtype === "datetime";
  if (values instanceof BigInt64Array) {
    const exact = validity === null ? values : values.map((value, row) => (validity[row] ? value : 0n));
    return isWide ? exact : Int32Array.from(exact, Number);
  }
  const numbers = zeroedNulls(values, validity);
  // A u32 past 2^31 wraps to the same 32 bits.
  if (!isWide) return new Int32Array(numbers);
  const wide = new BigInt64Array(values.length);
  writeWords(numbers, wordsOf(wide));
  return wide;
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

function textBuffers({ values: codes, validity, dictionary, length }: TextColumn): Buffers {
  const texts = Array.from(codes, (code, row) => (validity?.[row] === 0 ? "" : dictionary[code]));
  const offsets = new Int32Array(length + 1);
  let size = 0;
  for (let row = 0; row < length; row++) offsets[row + 1] = size += utf8Length(texts[row]);
  if (size > MOST_TEXT_BYTES) throw new LimitError(`Arrow holds at most 2 GiB of text in ${BATCH_ROWS} rows`);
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

import * as arrow from "@uwdata/flechette";
import { textColumnFrom } from "../../columns/build.js";
import type {
  BoolColumn,
  Column,
  FloatColumn,
  IntColumn,
  StructColumn,
  TextColumn,
} from "../../columns/column.js";
import { bothValid, withValidity } from "../../columns/derive.js";
import { sliceColumn } from "../../columns/slice.js";
import type { Table } from "../../columns/table.js";
import { wordsOf, writeWords } from "../../columns/words.js";
import {
  type Dtype,
  type EnumDtype,
  isNullable,
  type Kind,
  kindOf,
  type StructDtype,
} from "../../core/dtype.js";
import { LimitError } from "../../core/errors.js";
import { countNulls, packBits } from "../binary/bits.js";
import { checkWritable } from "../binary/writable.js";

/** Batches of this many rows let a reader work through a large file in little memory. */
const BATCH_ROWS = 1 << 17;

/** Offsets into the text of one batch are 32 bits. */
const MOST_TEXT_BYTES = 2 ** 31 - 1;

type Batch = arrow.Batch<unknown>;
type Buffers = Pick<ConstructorParameters<typeof arrow.Batch>[0], "values" | "offsets" | "children">;

/** A field, and how to turn some of its rows into a batch. `present` marks those whose structs are not null. */
interface Encoder {
  readonly field: arrow.Field;
  encode(column: Column, present: Uint8Array | null): Batch;
}

/** How Arrow holds a dtype. `buffers` leaves the slots of null rows zero or empty. */
interface Layout {
  readonly type: arrow.DataType;
  buffers(column: Column): Buffers;
  readonly dictionary?: arrow.Column<unknown>;
}

const LAYOUTS: Readonly<Record<Kind, (dtype: Dtype) => Layout>> = {
  i64: () => ({ type: arrow.int64(), buffers: wideIntegers }),
  u32: () => ({ type: arrow.uint32(), buffers: narrowIntegers }),
  f64: () => ({ type: arrow.float64(), buffers: floats }),
  str: () => ({ type: arrow.utf8(), buffers: textBuffers }),
  bool: () => ({ type: arrow.bool(), buffers: flags }),
  date: () => ({ type: arrow.dateDay(), buffers: narrowIntegers }),
  datetime: () => ({ type: arrow.timestamp(arrow.TimeUnit.MICROSECOND, "UTC"), buffers: wideIntegers }),
  enum(dtype) {
    const { field, encode } = encoderOf("", "str");
    const entries = encode(textColumnFrom((dtype as EnumDtype).values, null), null);
    const dictionary = new arrow.Column([entries], field.type);
    return { type: arrow.dictionary(field.type, arrow.int32(), true), buffers: narrowIntegers, dictionary };
  },
  struct(dtype) {
    const members = Object.entries((dtype as StructDtype).fields).map(([name, field]) =>
      encoderOf(name, field),
    );
    const buffers = (struct: Column): Buffers => ({
      children: members.map(({ field, encode }) =>
        encode((struct as StructColumn).fields.get(field.name)!, struct.validity),
      ),
    });
    return { type: arrow.struct(members.map(({ field }) => field)), buffers };
  },
};

export function encodeArrow(table: Table, format: "file" | "stream"): Uint8Array<ArrayBuffer> {
  checkWritable(table);
  const { height } = table;
  const encoders = Array.from(table.fields, ([name, dtype]) => encoderOf(name, dtype));
  // Some readers need at least one batch, even of no rows.
  const starts = Array.from({ length: Math.ceil(height / BATCH_ROWS) || 1 }, (_, i) => i * BATCH_ROWS);
  const columns = encoders.map(({ field, encode }) => {
    const column = table.columns.get(field.name)!;
    const batches = starts.map((at) =>
      encode(sliceColumn(column, at, Math.min(at + BATCH_ROWS, height)), null),
    );
    return new arrow.Column(batches, field.type);
  });
  const schema = { version: arrow.Version.V5, fields: encoders.map(({ field }) => field) };
  return arrow.tableToIPC(new arrow.Table(schema, columns), { format }) as Uint8Array<ArrayBuffer>;
}

function encoderOf(name: string, dtype: Dtype): Encoder {
  const { type, buffers, dictionary } = LAYOUTS[kindOf(dtype)](dtype);
  const field = arrow.field(name, type, isNullable(dtype));
  function encode(column: Column, present: Uint8Array | null): Batch {
    const masked = withValidity(column, bothValid(column.validity, present));
    // A field that is declared non-null must have no nulls, even under a null struct.
    const nullCount = field.nullable ? countNulls(masked.validity) : 0;
    const validity = nullCount === 0 ? new Uint8Array() : packBits(masked.validity!);
    const batch = new arrow.Batch({ length: column.length, nullCount, type, validity, ...buffers(masked) });
    return Object.assign(batch, dictionary && { dictionary });
  }
  return { field, encode };
}

function flags(column: Column): Buffers {
  return { values: packBits(bothValid((column as BoolColumn).values, column.validity)!) };
}

function floats(column: Column): Buffers {
  return { values: zeroedNulls((column as FloatColumn).values, column.validity) };
}

function narrowIntegers(column: Column): Buffers {
  const { values, validity } = column as IntColumn;
  const numbers = values instanceof BigInt64Array ? Float64Array.from(values, Number) : values;
  // A u32 past 2^31 wraps to the same 32 bits.
  return { values: new Int32Array(zeroedNulls(numbers, validity)) };
}

function wideIntegers(column: Column): Buffers {
  const { values, validity } = column as IntColumn;
  if (values instanceof BigInt64Array) {
    return { values: validity === null ? values : values.map((value, row) => (validity[row] ? value : 0n)) };
  }
  const wide = new BigInt64Array(values.length);
  writeWords(zeroedNulls(values, validity), wordsOf(wide));
  return { values: wide };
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

function textBuffers(column: Column): Buffers {
  const { values: codes, validity, dictionary, length } = column as TextColumn;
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

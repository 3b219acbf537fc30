import { textColumnFrom } from "../../columns/build.js";
import { boolColumn, type Column, floatColumn, type IntColumn, structColumn } from "../../columns/column.js";
import { repeatScalar } from "../../columns/repeat.js";
import { takeOrNull } from "../../columns/take.js";
import { structOf } from "../../core/dtype.js";
import { countNulls, unpackBits } from "../binary/bits.js";
import { Damage, expectIntact } from "../binary/damage.js";
import type { Decoding } from "../binary/decoding.js";
import { intervalColumn } from "../binary/durations.js";
import { everyNth, floatsIn, integersIn, narrowed, narrowedWide, valuesIn } from "../binary/numbers.js";
import { markedColumn, utf8Column } from "../binary/text-builder.js";
import { unscaledIntegers } from "../binary/unscaled.js";
import type { ArrowColumn } from "./columns.js";
import { listLayout } from "./decode-lists.js";
import { byteArraysIn } from "./decode-texts.js";
import type { ColumnData, RecordBatch } from "./record-batch.js";
import type { IntType } from "./schema.js";

/** The entries of each dictionary, by its id. */
export type Dictionaries = ReadonlyMap<number, Column>;

/** Within a list, it decodes the first `items` values. */
export async function decodeColumn(
  column: ArrowColumn,
  batch: RecordBatch,
  dictionaries: Dictionaries,
  decoding: Decoding,
  items?: number,
): Promise<Column> {
  const data = await batch.load(column, items);
  // Items of some types take no room in the file.
  if (items !== undefined) decoding.attempt(column.path, () => decoding.expand("values", 4 * items));
  if (column.content.kind === "list") {
    const { reach, around } = decoding.attempt(column.path, () => listLayout(column.type, data, decoding));
    const decoded = await decodeColumn(column.fields[0], batch, dictionaries, decoding, reach);
    return decoding.attempt(column.path, () => around(decoded));
  }
  const fields = new Map<string, Column>();
  for (const field of column.fields)
    fields.set(field.name, await decodeColumn(field, batch, dictionaries, decoding, items));
  return decoding.attempt(column.path, () => {
    const { dictionary } = column;
    if (dictionary === undefined) return decodeValues(column, data, fields, decoding);
    const entries = dictionaries.get(dictionary.id);
    expectIntact(entries !== undefined, "a dictionary is missing");
    return lookUp(entries, integersIn(data.buffers[1], dictionary.indexes, data.length, data.validity));
  });
}

function decodeValues(
  { content, type }: ArrowColumn,
  data: ColumnData,
  fields: ReadonlyMap<string, Column>,
  decoding: Decoding,
): Column {
  const { length, validity } = data;
  const values = data.buffers[1];
  switch (content.kind) {
    case "nothing":
      decoding.expand("values", 8 * length);
      return repeatScalar("str", null, length);
    case "struct":
      return structColumn(structOf({}), fields, validity, length);
    case "bool":
      return boolColumn(unpackBits(values, length), validity);
    case "integer":
    case "u32":
    case "u64":
      return integersIn(values, type as IntType, length, validity);
    case "days":
      return integersIn(values, { bitWidth: 32, signed: true }, length, validity);
    case "date in milliseconds":
    case "timestamp":
      return integersIn(values, { bitWidth: 64, signed: true }, length, validity);
    case "duration":
      return integersIn(values, { bitWidth: (type as IntType).bitWidth, signed: true }, length, validity);
    case "interval":
      return decodeIntervals(values, content.unit === "nanoseconds", length, validity);
    case "float":
      return floatColumn(floatsIn(values, (type as IntType).bitWidth, length), validity);
    case "decimal":
      return unscaledIntegers(values, (type as IntType).bitWidth / 8, "little-endian", length, validity);
    case "text":
    case "bytes":
      if (length === 0) return textColumnFrom([], validity);
      return (content.kind === "text" ? utf8Column : markedColumn)(
        byteArraysIn(type, data, decoding),
        validity,
      );
    case "julian timestamp":
    case "list":
    case "unsupported":
      throw new Damage(`${type.name} values cannot be decoded`);
  }
}

/** Each is 32 bits of months, 32 of days and 64 of nanoseconds, or else 32 of days and 32 of milliseconds. */
function decodeIntervals(
  bytes: Uint8Array,
  hasMonths: boolean,
  length: number,
  validity: Uint8Array | null,
): Column {
  const stride = hasMonths ? 4 : 2;
  const words = valuesIn(bytes, Int32Array, stride * length);
  const [first, second] = [0, 1].map((word) => everyNth(words, stride, word));
  if (!hasMonths) {
    return intervalColumn(
      { months: narrowed(new Float64Array(length), null), days: first, time: second },
      validity,
    );
  }
  const nanos = valuesIn(bytes, BigInt64Array, 2 * length).filter((_, index) => index % 2 === 1);
  return intervalColumn({ months: first, days: second, time: narrowedWide(nanos, validity) }, validity);
}

function lookUp(entries: Column, { values, validity, min, max, length }: IntColumn): Column {
  const inRange = countNulls(validity) === length || (min >= 0 && max < entries.length);
  expectIntact(inRange && values instanceof Int32Array, "an index lies outside its dictionary");
  return takeOrNull(entries, validity === null ? values : values.map((at, row) => (validity[row] ? at : -1)));
}

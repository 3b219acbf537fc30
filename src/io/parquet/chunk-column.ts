import { textColumnFrom } from "../../columns/build.js";
import { boolColumn, type Column, floatColumn, structColumn } from "../../columns/column.js";
import { withValidity } from "../../columns/derive.js";
import { repeatScalar } from "../../columns/repeat.js";
import { take, takeOrNull } from "../../columns/take.js";
import { structOf } from "../../core/dtype.js";
import { Damage, viewOf } from "../binary/damage.js";
import { intervalColumn } from "../binary/durations.js";
import { everyNth, floatsIn, integersIn, narrowed, narrowedWide, valuesIn } from "../binary/numbers.js";
import { fixedValues, mapValues, markedColumn, utf8Column } from "../binary/text-builder.js";
import { digitsOf, unscaledFromDigits, unscaledIntegers } from "../binary/unscaled.js";
import type { ParquetColumn } from "./columns.js";
import type { Chunk } from "./decode-chunk.js";
import { widthOf } from "./encodings.js";
import { validityAt } from "./levels.js";

/** A column with a row for each entry of a chunk. */
export function columnOfChunk(source: ParquetColumn, chunk: Chunk): Column {
  const { entries, levels, count, codes } = chunk;
  if (source.content.kind === "nothing") return repeatScalar("str", null, entries);
  if (count === 0)
    return takeOrNull(columnOfValues(source, new Uint8Array(), 0), new Int32Array(entries).fill(-1));
  const values = columnOfValues(source, chunk.values, count);
  return withValidity(codes ? take(values, codes) : values, validityAt(levels.definitions, source.level));
}

/** A column of stored values, none of them null. */
export function columnOfValues(source: ParquetColumn, values: Chunk["values"], count: number): Column {
  if (values instanceof Uint8Array) return fixedColumn(source, values, count);
  const { kind } = source.content;
  if (kind === "decimal") return unscaledFromDigits(mapValues(values, digitsOf));
  return kind === "text" ? utf8Column(values, null) : markedColumn(values, null);
}

function fixedColumn({ content, element }: ParquetColumn, slots: Uint8Array, height: number): Column {
  const width = widthOf(element);
  switch (content.kind) {
    case "bool":
      return boolColumn(slots, null);
    case "float":
      return floatColumn(floatsIn(slots, 8 * width, height), null);
    case "julian timestamp":
      return julianTimestamps(slots, height);
    case "text":
      return textColumnFrom(uuids(slots, height), null);
    case "bytes":
      return height === 0 ? textColumnFrom([], null) : markedColumn(fixedValues(slots, width, height), null);
    case "decimal": {
      // Byte arrays come here only from a chunk of nulls, which must have the shape of the other chunks.
      if (element.type === "BYTE_ARRAY") return unscaledFromDigits([]);
      const order = element.type === "FIXED_LEN_BYTE_ARRAY" ? "big-endian" : "little-endian";
      return unscaledIntegers(slots, width, order, height, null);
    }
    case "u32":
      return integersIn(slots, { bitWidth: 32, signed: false }, height, null);
    case "integer":
    case "u64":
    case "days":
    case "date in milliseconds":
    case "timestamp":
    case "duration":
      return integersIn(slots, { bitWidth: 8 * width, signed: true }, height, null);
    case "interval": {
      const words = valuesIn(slots, Uint32Array, 3 * height);
      const [months, days, time] = [0, 1, 2].map((word) => everyNth(words, 3, word));
      return intervalColumn({ months, days, time }, null);
    }
    case "nothing":
    case "struct":
    case "list":
    case "unsupported":
      throw new Damage("its values cannot be decoded");
  }
}

/** Each is 8 bytes of nanoseconds into a day, and then 4 of the day. */
function julianTimestamps(slots: Uint8Array, height: number): Column {
  const view = viewOf(slots);
  const nanos = BigInt64Array.from({ length: height }, (_, row) => view.getBigInt64(12 * row, true));
  const days = Float64Array.from({ length: height }, (_, row) => view.getInt32(12 * row + 8, true));
  const fields = new Map([
    ["day", narrowed(days, null)],
    ["nanos", narrowedWide(nanos, null)],
  ]);
  return structColumn(structOf({ day: "i64", nanos: "i64" }), fields, null, height);
}

const HEX = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, "0"));

function uuids(slots: Uint8Array, height: number): string[] {
  return Array.from({ length: height }, (_, row) => {
    const digits = Array.from(slots.subarray(16 * row, 16 * row + 16), (byte) => HEX[byte]).join("");
    return digits.replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
  });
}

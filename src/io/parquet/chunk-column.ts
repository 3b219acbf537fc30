import { textColumnFrom } from "../../columns/build.js";
import { boolColumn, type Column, floatColumn, structColumn } from "../../columns/column.js";
import { withValidity } from "../../columns/derive.js";
import { repeatScalar } from "../../columns/repeat.js";
import { take, takeOrNull } from "../../columns/take.js";
import { structOf } from "../../core/dtype.js";
import { Damage, viewOf } from "../binary/damage.js";
import type { Decoding } from "../binary/decoding.js";
import { intervalColumn } from "../binary/durations.js";
import { everyNth, floatsIn, integersIn, narrowed, narrowedWide, valuesIn } from "../binary/numbers.js";
import { unscaledFromDigits, unscaledIntegers } from "../binary/unscaled.js";
import { textReader, utf8OrMark } from "../binary/utf8.js";
import type { ParquetColumn } from "./columns.js";
import type { Chunk } from "./decode-chunk.js";
import { widthOf } from "./encodings.js";
import { validityAt } from "./levels.js";

/** A column with a row for each entry of a chunk. */
export function columnOfChunk(
  { content, element, level }: ParquetColumn,
  { slots, texts, levels, entries: height }: Chunk,
  decoding: Decoding,
): Column {
  const validity = validityAt(levels.definitions, level);
  const width = widthOf(element);
  const isCoded = element.type === "BYTE_ARRAY";
  function lookUp(entries: Column): Column {
    if (entries.length === 0) return takeOrNull(entries, new Int32Array(height).fill(-1));
    return withValidity(take(entries, valuesIn(slots, Int32Array, height)), validity);
  }
  switch (content.kind) {
    case "nothing":
      return repeatScalar("str", null, height);
    case "bool":
      return boolColumn(slots, validity);
    case "float":
      return floatColumn(floatsIn(slots, 8 * width, height), validity);
    case "julian timestamp":
      return julianTimestamps(slots, height, validity);
    case "text":
      return isCoded ? lookUp(textColumnFrom(texts, null)) : textColumnFrom(uuids(slots, height), validity);
    case "bytes": {
      if (isCoded) return lookUp(textColumnFrom(texts, null));
      const read = textReader(slots, utf8OrMark, decoding);
      const fixed = Array.from({ length: height }, (_, row) => read(row * width, width));
      return textColumnFrom(fixed, validity);
    }
    case "decimal": {
      if (isCoded) return lookUp(unscaledFromDigits(texts));
      const order = element.type === "FIXED_LEN_BYTE_ARRAY" ? "big-endian" : "little-endian";
      return unscaledIntegers(slots, width, order, height, validity);
    }
    case "u32":
      return integersIn(slots, { bitWidth: 32, signed: false }, height, validity);
    case "integer":
    case "u64":
    case "days":
    case "date in milliseconds":
    case "timestamp":
    case "duration":
      return integersIn(slots, { bitWidth: 8 * width, signed: true }, height, validity);
    case "interval": {
      const words = valuesIn(slots, Uint32Array, 3 * height);
      const [months, days, time] = [0, 1, 2].map((word) => everyNth(words, 3, word));
      return intervalColumn({ months, days, time }, validity);
    }
    case "struct":
    case "list":
    case "unsupported":
      throw new Damage("its values cannot be decoded");
  }
}

/** Each is 8 bytes of nanoseconds into a day, and then 4 of the day. */
function julianTimestamps(slots: Uint8Array, height: number, validity: Uint8Array | null): Column {
  const view = viewOf(slots);
  const nanos = BigInt64Array.from({ length: height }, (_, row) => view.getBigInt64(12 * row, true));
  const days = Float64Array.from({ length: height }, (_, row) => view.getInt32(12 * row + 8, true));
  const fields = new Map([
    ["day", narrowed(days, validity)],
    ["nanos", narrowedWide(nanos, validity)],
  ]);
  return structColumn(structOf({ day: "i64", nanos: "i64" }), fields, validity, height);
}

const HEX = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, "0"));

function uuids(slots: Uint8Array, height: number): string[] {
  return Array.from({ length: height }, (_, row) => {
    const digits = Array.from(slots.subarray(16 * row, 16 * row + 16), (byte) => HEX[byte]).join("");
    return digits.replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
  });
}

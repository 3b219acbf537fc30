import { textColumnFrom } from "../../columns/build.js";
import { boolColumn, type Column, floatColumn, structColumn } from "../../columns/column.js";
import { withValidity } from "../../columns/derive.js";
import { repeatScalar } from "../../columns/repeat.js";
import { take } from "../../columns/take.js";
import { structOf } from "../../core/dtype.js";
import { viewOf } from "../binary/damage.js";
import { floatsIn, integersIn, narrowed, narrowedWide, valuesIn } from "../binary/numbers.js";
import type { ParquetColumn } from "./columns.js";
import type { Chunk } from "./decode-chunk.js";
import { widthOf } from "./encodings.js";

/** The rows that have a value at `level`, or null when all do. */
export function validityAt(levels: Int32Array | undefined, level: number): Uint8Array | null {
  if (levels === undefined) return null;
  let row = 0;
  while (row < levels.length && levels[row] >= level) row++;
  if (row === levels.length) return null;
  const validity = new Uint8Array(levels.length).fill(1);
  for (; row < levels.length; row++) if (levels[row] < level) validity[row] = 0;
  return validity;
}

export function columnOfChunk(
  { content, element, level }: ParquetColumn,
  chunk: Chunk,
  height: number,
): Column {
  const { slots, texts } = chunk;
  const validity = validityAt(chunk.levels, level);
  const bitWidth = 8 * widthOf(element);
  switch (content) {
    case "nothing":
      return repeatScalar("str", null, height);
    case "bool":
      return boolColumn(slots, validity);
    case "float":
      return floatColumn(floatsIn(slots, bitWidth, height), validity);
    case "julian timestamp":
      return julianTimestamps(slots, height, validity);
    case "text":
      if (element.type !== "BYTE_ARRAY") return textColumnFrom(uuids(slots, height), validity);
      if (texts.length === 0) return repeatScalar("str", null, height);
      return withValidity(take(textColumnFrom(texts, null), valuesIn(slots, Int32Array, height)), validity);
    default:
      return integersIn(slots, { bitWidth, signed: content !== "u32" }, height, validity);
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

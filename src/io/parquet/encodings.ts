import type { DataReader, SchemaElement } from "hyparquet";
import { alpDecode } from "hyparquet/src/alp.js";
import { deltaBinaryUnpack } from "hyparquet/src/delta.js";
import { byteStreamSplit } from "hyparquet/src/encoding.js";
import { readVarInt, readZigZagBigInt } from "hyparquet/src/thrift.js";
import { unpackBits } from "../binary/bits.js";
import { bytesAt, Damage, expectIntact, viewOf } from "../binary/damage.js";
import type { Decoding } from "../binary/decoding.js";
import type { TextBuilder } from "../binary/text-builder.js";
import { joinBytes } from "../source/bytes.js";
import { lengthPrefixed, type Page } from "./pages.js";
import { decodeRuns } from "./run-lengths.js";

const WIDTHS = { BOOLEAN: 1, INT32: 4, FLOAT: 4, INT64: 8, DOUBLE: 8, INT96: 12, BYTE_ARRAY: 4 };

/** The bytes that one decoded value takes. A text is decoded to a code. */
export function widthOf({ type, type_length: length }: SchemaElement): number {
  return type === "FIXED_LEN_BYTE_ARRAY" ? length! : WIDTHS[type!];
}

/** The `count` values of a page that holds them itself, end to end at their fixed width. */
export function decodeFixed({ encoding, values }: Page, count: number, element: SchemaElement): Uint8Array {
  const type = element.type!;
  const reader = { view: viewOf(values), offset: 0 };
  if (encoding === "PLAIN") {
    return type === "BOOLEAN" ? unpackBits(values, count) : bytesAt(values, 0, count * widthOf(element));
  }
  if (encoding === "RLE" && type === "BOOLEAN") {
    const flags = new Int32Array(count);
    decodeRuns(lengthPrefixed(values), 1, flags);
    return new Uint8Array(flags);
  }
  if (encoding === "DELTA_BINARY_PACKED" && (type === "INT32" || type === "INT64")) {
    return bytesOf(unpackDeltas(reader, type === "INT32" ? new Int32Array(count) : new BigInt64Array(count)));
  }
  if (encoding === "DELTA_BYTE_ARRAY" && type === "FIXED_LEN_BYTE_ARRAY") {
    const width = widthOf(element);
    return joinBytes(prefixed(values, count, (length) => expectIntact(length === width, BAD_DELTAS)));
  }
  if (encoding === "BYTE_STREAM_SPLIT") {
    const joined = byteStreamSplit(reader, count, type, element.type_length);
    return Array.isArray(joined) ? joinBytes(joined) : bytesOf(joined);
  }
  if (encoding === "ALP") return bytesOf(alpDecode(reader, count, type) as ArrayBufferView);
  throw new Damage(`${type} values cannot have the encoding ${encoding}`);
}

/** Adds the `count` byte arrays of a page that holds them itself. */
export function addByteArrays(
  { encoding, values }: Page,
  count: number,
  arrays: TextBuilder,
  decoding: Decoding,
): void {
  const view = viewOf(values);
  if (encoding === "PLAIN") {
    expectIntact(count >= 0 && 4 * count <= values.length, "a part of it ends too soon");
    arrays.expect(count, values.length - 4 * count);
    for (let i = 0, at = 0; i < count; i++) {
      const length = view.getInt32(at, true);
      arrays.add(view, at + 4, length);
      at += 4 + length;
    }
  } else if (encoding === "DELTA_LENGTH_BYTE_ARRAY") {
    const reader = { view, offset: 0 };
    const lengths = unpackDeltas(reader, new Int32Array(count));
    arrays.expect(count, values.length - reader.offset);
    for (let i = 0, at = reader.offset; i < count; at += lengths[i++]) arrays.add(view, at, lengths[i]);
  } else {
    expectIntact(encoding === "DELTA_BYTE_ARRAY", `text cannot have the encoding ${encoding}`);
    const whole = prefixed(values, count, (length) => {
      decoding.checkLimit("maxFieldBytes", length);
      decoding.expand("values", length);
    });
    arrays.expect(count, 0);
    for (const value of whole) arrays.add(viewOf(value), 0, value.length);
  }
}

const BAD_DELTAS = "its deltas are not valid";

/** Values that each begin with some of the one before. `check` sees each length before it is allocated. */
function prefixed(bytes: Uint8Array, count: number, check: (length: number) => void): Uint8Array[] {
  const reader = { view: viewOf(bytes), offset: 0 };
  const shared = unpackDeltas(reader, new Int32Array(count));
  const own = unpackDeltas(reader, new Int32Array(count));
  let value: Uint8Array = new Uint8Array();
  return Array.from(own, (length, index) => {
    const parts = [bytesAt(value, 0, shared[index]), bytesAt(bytes, reader.offset, length)];
    check(shared[index] + length);
    reader.offset += length;
    return (value = joinBytes(parts));
  });
}

/** Checks the header first: the library trusts it, and on a wrong one walks backwards for ever. */
function unpackDeltas<Values extends Int32Array | BigInt64Array>(reader: DataReader, output: Values): Values {
  const header = { ...reader };
  const [blockSize, miniblocks, count] = [readVarInt(header), readVarInt(header), readVarInt(header)];
  expectIntact(blockSize > 0 && miniblocks > 0 && blockSize % (8 * miniblocks) === 0, BAD_DELTAS);
  expectIntact(count === output.length && (count < 2 || miniblocks <= reader.view.byteLength), BAD_DELTAS);
  deltaBinaryUnpack(reader, count, output);
  if (output instanceof Int32Array) {
    // DuckDB writes a first u32 past 2^31 in 33 bits, of which the library drops the highest.
    const lost = Number(BigInt.asIntN(32, readZigZagBigInt(header))) - output[0];
    if (lost !== 0) for (let i = 0; i < count; i++) output[i] += lost;
  }
  return output;
}

function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

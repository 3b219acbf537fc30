import type { Vector } from "@duckdb/node-bindings";
import { textColumnFrom } from "../columns/build.js";
import { boolColumn, type Column, floatColumn, listColumn, structColumn } from "../columns/column.js";
import { intColumnFrom, wideIntColumn } from "../columns/integers.js";
import { offsetsOf } from "../columns/offsets.js";
import { take } from "../columns/take.js";
import { wordsOf } from "../columns/words.js";
import {
  type BaseDtype,
  baseOf,
  type EnumDtype,
  type Kind,
  kindOf,
  type ListDtype,
  type StructDtype,
} from "../core/dtype.js";
import { enumParser } from "../core/dtypes/texts.js";
import { I64_MAX } from "../core/scalar.js";
import { unpackBits } from "../io/binary/bits.js";
import { misfit, outOfRange, type Path, unknownEnumValue } from "../sql/database/check-result.js";
import type { Raw } from "./library.js";
import { readStrings } from "./strings.js";

/** One of the vectors that make up a column. */
export interface Piece {
  readonly vector: Vector;
  readonly length: number;
}

/** The pieces of a column, end to end. Their type is the one that a plan holds the dtype as. */
interface Vectors {
  readonly raw: Raw;
  readonly pieces: readonly Piece[];
  readonly length: number;
  readonly validity: Uint8Array | null;
  readonly dtype: BaseDtype;
  readonly path: Path;
}

export function readVectors(raw: Raw, pieces: readonly Piece[], dtype: BaseDtype, path: Path): Column {
  const length = pieces.reduce((sum, piece) => sum + piece.length, 0);
  const filled = pieces.filter((piece) => piece.length > 0);
  const validity = validityOf(raw, filled, length);
  return READERS[kindOf(dtype)]({ raw, pieces: filled, length, validity, dtype, path });
}

function validityOf(raw: Raw, pieces: readonly Piece[], total: number): Uint8Array | null {
  let validity: Uint8Array | null = null;
  let start = 0;
  for (const { vector, length } of pieces) {
    const bits = raw.vector_get_validity(vector, Math.ceil(length / 64) * 8) as Uint8Array | null;
    if (bits !== null) (validity ??= new Uint8Array(total).fill(1)).set(unpackBits(bits, length), start);
    start += length;
  }
  return validity?.includes(0) ? validity : null;
}

/** A copy of the values, each `width` bytes long. Those of null rows, which may be anything, are cleared. */
function bytesOf({ raw, pieces, length, validity }: Vectors, width: number): ArrayBuffer {
  const bytes = new Uint8Array(length * width);
  let start = 0;
  for (const piece of pieces) {
    bytes.set(raw.vector_get_data(piece.vector, piece.length * width), start);
    start += piece.length * width;
  }
  for (let row = 0; validity !== null && row < length; row++) {
    if (validity[row] === 0) for (let i = row * width; i < (row + 1) * width; i++) bytes[i] = 0;
  }
  return bytes.buffer;
}

const integers = (vectors: Vectors): Column =>
  wideIntColumn(vectors.dtype, new BigInt64Array(bytesOf(vectors, 8)), vectors.validity);

const texts = (vectors: Vectors): string[] => readStrings(vectors.raw, bytesOf(vectors, 16));

const INFINITE_DAYS = 0x7fff_ffff;

const READERS = {
  i64: integers,
  u32: integers,
  duration: integers,
  f64: (vectors) => floatColumn(new Float64Array(bytesOf(vectors, 8)), vectors.validity),
  bool: (vectors) => boolColumn(new Uint8Array(bytesOf(vectors, 1)), vectors.validity),
  str: (vectors) => textColumnFrom(texts(vectors), vectors.validity),
  date(vectors) {
    const column = intColumnFrom("date", new Int32Array(bytesOf(vectors, 4)), vectors.validity);
    if (column.max === INFINITE_DAYS || column.min === -INFINITE_DAYS)
      throw misfit(vectors.path, "an infinite date");
    return column;
  },
  datetime(vectors) {
    const micros = new BigInt64Array(bytesOf(vectors, 8));
    const column = wideIntColumn(vectors.dtype, micros, vectors.validity);
    if (column.values === micros && (micros.includes(I64_MAX) || micros.includes(-I64_MAX))) {
      throw misfit(vectors.path, "an infinite date");
    }
    return column;
  },
  decimal(vectors) {
    const wide = new Int32Array(bytesOf(vectors, 16));
    const units = new BigInt64Array(vectors.length);
    const words = wordsOf(units);
    for (let row = 0; row < units.length; row++) {
      words[2 * row] = wide[4 * row];
      const sign = (words[2 * row + 1] = wide[4 * row + 1]) >> 31;
      if (wide[4 * row + 2] !== sign || wide[4 * row + 3] !== sign)
        throw outOfRange(vectors.path, vectors.dtype);
    }
    return wideIntColumn(vectors.dtype, units, vectors.validity);
  },
  enum(vectors) {
    const { validity, path } = vectors;
    const dtype = vectors.dtype as EnumDtype;
    const positionOf = enumParser(dtype.values);
    const positions = texts(vectors).map((text, row) => {
      const position = validity?.[row] === 0 ? 0 : positionOf(text);
      if (position === undefined) throw unknownEnumValue(path, text, dtype);
      return position;
    });
    return intColumnFrom(dtype, positions, validity);
  },
  struct({ raw, pieces, length, validity, dtype, path }) {
    const fields = Object.entries((dtype as StructDtype).fields).map(([name, field], index) => {
      const children = pieces.map((piece) => ({
        ...piece,
        vector: raw.struct_vector_get_child(piece.vector, index),
      }));
      return [name, readVectors(raw, children, baseOf(field), [...path, name])] as const;
    });
    return structColumn(dtype, new Map(fields), validity, length);
  },
  list(vectors) {
    const { raw, pieces, length, validity, dtype, path } = vectors;
    // Each list is a place and a size, of 64 bits each, among the items of its own piece. They need not be in order.
    const entries = new Int32Array(bytesOf(vectors, 16));
    const offsets = offsetsOf(Int32Array.from({ length }, (_, row) => entries[4 * row + 2]));
    const children = pieces.map(({ vector }) => ({
      vector: raw.list_vector_get_child(vector),
      length: raw.list_vector_get_size(vector),
    }));
    const places = new Int32Array(offsets[length]);
    let [row, before] = [0, 0];
    pieces.forEach((piece, index) => {
      for (const end = row + piece.length; row < end; row++) {
        const shift = before + entries[4 * row] - offsets[row];
        for (let item = offsets[row]; item < offsets[row + 1]; item++) places[item] = item + shift;
      }
      before += children[index].length;
    });
    const items = readVectors(raw, children, baseOf((dtype as ListDtype).item), path);
    return listColumn(dtype, offsets, take(items, places), validity);
  },
} satisfies Record<Kind, (vectors: Vectors) => Column>;

import type { DuckDBType, DuckDBTypeId } from "@duckdb/node-api";
import type { Vector } from "@duckdb/node-bindings";
import type {
  BoolColumn,
  Column,
  FloatColumn,
  IntColumn,
  ListColumn,
  StructColumn,
} from "../columns/column.js";
import { compactList } from "../columns/compact-list.js";
import { bothValid, withValidity } from "../columns/derive.js";
import { scalarReader } from "../columns/read.js";
import { wordsOf, writeWords } from "../columns/words.js";
import { type Dtype, type EnumDtype, type ListDtype, type StructDtype } from "../core/dtype.js";
import { packBits } from "../io/binary/bits.js";
import type { Path } from "../sql/database/check-result.js";
import { storable } from "../sql/database/json-rows.js";
import type { Library } from "./library.js";
import { writeStrings } from "./strings.js";

/** A vector to fill. Its type is the one that holds its dtype in a plan, or the one that `createTable` gives it. */
export interface Destination {
  readonly vector: Vector;
  readonly type: DuckDBType;
  readonly dtype: Dtype;
  readonly path: Path;
}

export function writeVector(
  library: Library,
  column: Column,
  { vector, type, dtype, path }: Destination,
): void {
  const { raw, api } = library;
  const { DuckDBTypeId: Id } = api;
  const { length, validity } = column;
  if (length === 0) return;
  const copy = ({ buffer, byteOffset, byteLength }: ArrayBufferView): void =>
    raw.copy_data_to_vector(vector, 0, buffer as ArrayBuffer, byteOffset, byteLength);

  if (type.typeId === Id.LIST) {
    const { offsets, items } = compactList(column as ListColumn);
    const entries = new Int32Array(4 * length);
    for (let row = 0; row < length; row++) {
      entries[4 * row] = offsets[row];
      entries[4 * row + 2] = offsets[row + 1] - offsets[row];
    }
    copy(entries);
    raw.list_vector_reserve(vector, items.length);
    raw.list_vector_set_size(vector, items.length);
    const child = raw.list_vector_get_child(vector);
    writeVector(library, items, {
      vector: child,
      type: type.valueType,
      dtype: (dtype as ListDtype).item,
      path,
    });
  } else if (type.typeId === Id.STRUCT) {
    Object.entries((dtype as StructDtype).fields).forEach(([name, field], index) => {
      const member = (column as StructColumn).fields.get(name)!;
      const child = { vector: raw.struct_vector_get_child(vector, index), type: type.entryTypes[index] };
      // The fields of a null struct must be null too.
      const masked = withValidity(member, bothValid(member.validity, validity));
      writeVector(library, masked, { ...child, dtype: field, path: [...path, name] });
    });
  } else if (type.typeId === Id.VARCHAR) {
    const read = scalarReader(column);
    const labels = typeof dtype === "string" ? null : (dtype as EnumDtype).values;
    writeStrings(raw, vector, length, (row) => {
      const value = read(row);
      return value === null
        ? ""
        : storable(labels === null ? (value as string) : labels[value as number], path, true);
    });
  } else if (column.storage === "int") {
    copy(integersAs(type.typeId === Id.ENUM ? type.internalTypeId : type.typeId, column, library));
  } else {
    copy((column as FloatColumn | BoolColumn).values);
  }

  if (validity === null) return;
  const bits = packBits(validity);
  raw.vector_ensure_validity_writable(vector);
  raw.copy_data_to_vector_validity(vector, 0, bits.buffer as ArrayBuffer, 0, bits.length);
}

function integersAs(id: DuckDBTypeId, { values, length }: IntColumn, { api }: Library): ArrayBufferView {
  const { DuckDBTypeId: Id } = api;
  const numbers = (): ArrayLike<number> =>
    values instanceof BigInt64Array ? Float64Array.from(values, Number) : values;
  if (id === Id.UTINYINT) return new Uint8Array(numbers());
  if (id === Id.USMALLINT) return new Uint16Array(numbers());
  if (id === Id.UINTEGER || id === Id.DATE) return new Int32Array(numbers());

  const words = wordsOf(values instanceof BigInt64Array ? values : new BigInt64Array(length));
  if (!(values instanceof BigInt64Array)) writeWords(values, words);
  if (id !== Id.DECIMAL && id !== Id.INTERVAL) return words;

  // A decimal has 128 bits. An interval is months and days, of 32 bits each, and then microseconds.
  const wide = new Int32Array(4 * length);
  const start = id === Id.DECIMAL ? 0 : 2;
  for (let row = 0; row < length; row++) {
    wide[4 * row + start] = words[2 * row];
    wide[4 * row + start + 1] = words[2 * row + 1];
    if (id === Id.DECIMAL) wide[4 * row + 2] = wide[4 * row + 3] = words[2 * row + 1] >> 31;
  }
  return wide;
}

import { baseOf, type StructDtype } from "../../core/dtype.js";
import type { StructScalar } from "../../core/scalar.js";
import { boolColumn, type Column, type StructColumn, structColumn } from "../column.js";
import type { StorageDefinition, Validity } from "./definition.js";

export const structStorage: StorageDefinition<StructColumn> = {
  fromScalars(dtype, scalars, validity, inner) {
    const structs = scalars as readonly (StructScalar | null)[];
    const fields = Object.entries((dtype as StructDtype).fields).map(([name, field]): [string, Column] => {
      const members = structs.map((struct) => struct?.get(name) ?? null);
      return [name, inner(baseOf(field), members)];
    });
    return structColumn(dtype, new Map(fields), validity, structs.length);
  },
  placeholder: () => new Map(),
  reader({ fields }, inner) {
    const readers = Array.from(fields, ([name, field]) => [name, inner(field)] as const);
    return (row) => new Map(readers.map(([name, read]) => [name, read(row)]));
  },
  withValidity: ({ dtype, fields, length }, validity) => structColumn(dtype, fields, validity, length),
  take: (column, rows, validity, inner) =>
    mapFields(column, rows.length, validity, (field) => inner(field, rows)),
  slice: (column, start, end, validity, inner) =>
    mapFields(column, Math.max(end - start, 0), validity, (field) => inner(field, start, end)),
  // The parts may list their fields in different orders.
  concat: (parts, { length, validity }, inner) =>
    mapFields(parts[0], length, validity, (_, name) => inner(parts.map(({ fields }) => fields.get(name)!))),
  repeatFirst: (column, length, validity, inner) =>
    mapFields(column, length, validity, (field) => inner(field, length)),
  keys({ fields, length, validity }, inner) {
    const keys = [...fields.values()].flatMap((field) => inner(field, validity));
    if (validity === null && keys.length > 0) return keys;
    // This one tells a null struct from a struct of nulls.
    return [boolColumn(new Uint8Array(length), validity), ...keys];
  },
};

function mapFields(
  { dtype, fields }: StructColumn,
  length: number,
  validity: Validity,
  change: (field: Column, name: string) => Column,
): StructColumn {
  const changed = new Map(Array.from(fields, ([name, field]) => [name, change(field, name)]));
  return structColumn(dtype, changed, validity, length);
}

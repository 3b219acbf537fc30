import { columnFromScalars } from "../columns/build.js";
import { scalarReader } from "../columns/read.js";
import type { Table } from "../columns/table.js";
import { baseOf, type Fields } from "../core/dtype.js";
import type { Scalar } from "../core/scalar.js";

// A module holds a frame as a list of scalars for each field.

export function scalarsOfTable({ fields, columns, height }: Table): Scalar[][] {
  return [...fields.keys()].map((name) => {
    const read = scalarReader(columns.get(name)!);
    return Array.from({ length: height }, (_, row) => read(row));
  });
}

export function tableOfScalars(
  fields: Fields,
  height: number,
  scalars: readonly (readonly unknown[])[],
): Table {
  const columns = [...fields].map(
    ([name, dtype], i) => [name, columnFromScalars(baseOf(dtype), scalars[i] as Scalar[])] as const,
  );
  return { fields, height, columns: new Map(columns) };
}

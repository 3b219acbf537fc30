import { scalarReader } from "../../columns/read.js";
import type { Table } from "../../columns/table.js";
import { baseOf, type Dtype, type ListDtype, storageOf, type StructDtype } from "../../core/dtype.js";
import { definitionOf } from "../../core/dtypes/kinds.js";
import { isFailure } from "../../core/failure.js";
import { coerced, EXACT_FORMS, jsConverter, USUAL_FORMS } from "../../core/js-values.js";
import type { ListScalar, Scalar, StructScalar } from "../../core/scalar.js";
import { readAll } from "./read-all.js";
import { recordReader } from "./value-reader.js";

// A frame's own JSON. It is that of its rows, save that what JSON's numbers would lose is written as text.

export function tableToJsonRows({ fields, columns, height }: Table): Record<string, unknown>[] {
  const readers = [...fields].map(([name, dtype]): [string, (row: number) => unknown] => {
    const [read, write] = [scalarReader(columns.get(name)!), jsonWriter(dtype)];
    return [name, (row) => write(read(row))];
  });
  return readAll(recordReader(readers), height);
}

function jsonWriter(dtype: Dtype): (scalar: Scalar) => unknown {
  switch (storageOf(dtype)) {
    case "int":
    case "float":
    case "bool":
    case "text": {
      const usual = jsConverter(dtype, { ...USUAL_FORMS, datetime: "text" });
      const exact = jsConverter(dtype, EXACT_FORMS);
      return (scalar) => {
        const value = usual(scalar);
        return isFailure(value) || isPastJson(value) ? String(exact(scalar)) : value;
      };
    }
    case "struct": {
      const writers = Object.entries((dtype as StructDtype).fields).map(
        ([name, field]) => [name, jsonWriter(field)] as const,
      );
      return (struct) =>
        struct &&
        Object.fromEntries(
          writers.map(([name, write]) => [name, write((struct as StructScalar).get(name)!)]),
        );
    }
    case "list": {
      const write = jsonWriter((dtype as ListDtype).item);
      return (list) => list && (list as ListScalar).map(write);
    }
  }
}

/** A value with each number that was written as text read back. No other text is taken for a number. */
export function revived(value: unknown, dtype: Dtype): unknown {
  switch (storageOf(dtype)) {
    case "int":
    case "float": {
      const number = typeof value === "string" ? coerced(value, dtype) : value;
      return isPastJson(number) && String(number) === value ? number : value;
    }
    case "bool":
    case "text":
      return value;
    case "struct":
    case "list":
      return definitionOf(dtype).coerce(value, baseOf(dtype), revived);
  }
}

function isPastJson(value: unknown): boolean {
  return typeof value === "bigint" || (typeof value === "number" && !Number.isFinite(value));
}

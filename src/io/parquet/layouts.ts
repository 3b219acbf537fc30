import type { SchemaElement } from "hyparquet-writer";
import type { Column, IntColumn, ListColumn, StructColumn } from "../../columns/column.js";
import {
  type Dtype,
  type EnumDtype,
  isNullable,
  type Kind,
  kindOf,
  type ListDtype,
  listOf,
  scaleOf,
  type StructDtype,
  structOf,
  withNullability,
  zoneOf,
} from "../../core/dtype.js";
import { SchemaError } from "../../core/errors.js";
import type { Integer, Scalar } from "../../core/scalar.js";
import { quoteName } from "../place.js";

const TEXT = { type: "BYTE_ARRAY", converted_type: "UTF8", logical_type: { type: "STRING" } } as const;

/** How Parquet holds a dtype. */
interface Layout {
  readonly element: Partial<SchemaElement>;
  /** Turns a value that is not null into what the library writes. */
  readonly stored?: (scalar: Scalar) => Scalar;
  readonly children?: readonly Node[];
  /** The dtype that an Arrow schema declares for it, where that is not its own. */
  readonly declared?: Dtype;
  /** Whether Parquet's own types leave out something that only an Arrow schema can say. */
  readonly needsDeclaring?: boolean;
}

/** A column, a struct's field or a list's item, with its place in the file's schema. */
export interface Node extends Required<Layout> {
  readonly element: SchemaElement;
}

const asBigInt = (scalar: Scalar): bigint => BigInt(scalar as Integer);

const LAYOUTS: Readonly<Record<Kind, (dtype: Dtype, column: Column | undefined, name: string) => Layout>> = {
  i64: () => ({ element: { type: "INT64" }, stored: asBigInt }),
  // The library writes the logical type of an integer in a way that DuckDB and Polars refuse.
  u32: () => ({ element: { type: "INT32", converted_type: "UINT_32" } }),
  f64: () => ({ element: { type: "DOUBLE" } }),
  str: () => ({ element: TEXT }),
  enum: (dtype) => ({
    element: TEXT,
    stored: (position) => (dtype as EnumDtype).values[position as number],
    declared: "str",
  }),
  bool: () => ({ element: { type: "BOOLEAN" } }),
  date: () => ({ element: { type: "INT32", converted_type: "DATE", logical_type: { type: "DATE" } } }),
  datetime: (dtype) => ({
    element: {
      type: "INT64",
      converted_type: "TIMESTAMP_MICROS",
      logical_type: { type: "TIMESTAMP", isAdjustedToUTC: true, unit: "MICROS" },
    },
    stored: asBigInt,
    needsDeclaring: zoneOf(dtype) !== null,
  }),
  // Parquet's INTERVAL has no sign and no microseconds, so this is as pyarrow and Polars write a duration.
  duration: () => ({ element: { type: "INT64" }, stored: asBigInt, needsDeclaring: true }),
  decimal(dtype, column) {
    const scale = scaleOf(dtype);
    const { precision, ...physical } =
      column && fitsEighteenDigits(column as IntColumn) ? SHORT_DECIMAL : LONG_DECIMAL;
    const annotation = {
      converted_type: "DECIMAL",
      logical_type: { type: "DECIMAL", precision, scale },
    } as const;
    return { element: { ...physical, ...annotation, precision, scale }, stored: asBigInt };
  },
  struct(dtype, column, name) {
    const children = Object.entries((dtype as StructDtype).fields).map(([field, member]) =>
      nodeOf(field, member, (column as StructColumn | undefined)?.fields.get(field)),
    );
    if (children.length === 0) {
      throw new SchemaError(`Parquet cannot hold ${quoteName(name)}, a struct with no fields`);
    }
    const declared = structOf(
      Object.fromEntries(children.map((child) => [child.element.name, child.declared])),
    );
    return { element: { num_children: children.length }, children, declared };
  },
  list(dtype, column, name) {
    const item = nodeOf(
      "element",
      (dtype as ListDtype).item,
      (column as ListColumn | undefined)?.items,
      name,
    );
    const element = { num_children: 1, converted_type: "LIST", logical_type: { type: "LIST" } } as const;
    return { element, children: [item], declared: listOf(item.declared) };
  },
};

/** The group between a list and its item. */
export const REPEATED: SchemaElement = { name: "list", repetition_type: "REPEATED", num_children: 1 };

/** An INT64 may declare only 18 digits, though 64 bits hold some numbers of 19. */
const SHORT_DECIMAL = { type: "INT64", precision: 18 } as const;
const LONG_DECIMAL = { type: "FIXED_LEN_BYTE_ARRAY", type_length: 9, precision: 19 } as const;

function fitsEighteenDigits({ values, validity }: IntColumn): boolean {
  if (!(values instanceof BigInt64Array)) return true;
  const bound = 10n ** 18n;
  return values.every((units, row) => (units > -bound && units < bound) || validity?.[row] === 0);
}

/**
 * @param column all of its values, if they are known
 * @param shown how messages name it
 */
export function nodeOf(name: string, dtype: Dtype, column: Column | undefined, shown = name): Node {
  const layout = LAYOUTS[kindOf(dtype)](dtype, column, shown);
  const {
    element,
    stored = (scalar) => scalar,
    children = [],
    declared = dtype,
    needsDeclaring = false,
  } = layout;
  return {
    element: { name, repetition_type: isNullable(dtype) ? "OPTIONAL" : "REQUIRED", ...element },
    stored,
    children,
    declared: withNullability(declared, isNullable(dtype)),
    needsDeclaring: needsDeclaring || children.some((child) => child.needsDeclaring),
  };
}

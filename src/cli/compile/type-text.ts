import { type Dtype, isNullable, kindOf, type Primitive } from "../../core/dtype.js";
import { bracketed, nameText, literalText } from "./source-text.js";

type Members = Iterable<readonly [string, Dtype]>;

const VALUE_TYPES: Readonly<Record<Primitive, string>> = {
  i64: "number",
  u32: "number",
  f64: "number",
  str: "string",
  bool: "boolean",
  date: "Date",
  datetime: "Date",
};

/** The type of a row, as `toRows` gives it. */
export function rowType(members: Members): string {
  return objectType(members, valueType);
}

export function valueType(dtype: Dtype): string {
  const orNull = isNullable(dtype) ? " | null" : "";
  if (typeof dtype === "string") return VALUE_TYPES[kindOf(dtype) as Primitive] + orNull;
  if (dtype.kind === "enum") return dtype.values.map(literalText).join(" | ") + orNull;
  return rowType(Object.entries(dtype.fields)) + orNull;
}

/** The type of a schema's `dtypes`. */
export function dtypesType(members: Members): string {
  return objectType(members, dtypeType);
}

function dtypeType(dtype: Dtype): string {
  if (typeof dtype === "string") return literalText(dtype);
  if (dtype.kind === "enum") return `EnumDtype<readonly ${literalText(dtype.values)}, ${dtype.isNullable}>`;
  return `StructDtype<${dtypesType(Object.entries(dtype.fields))}, ${dtype.isNullable}>`;
}

function objectType(members: Members, typeOf: (dtype: Dtype) => string): string {
  const lines = [...members].map(([name, dtype]) => `${nameText(name)}: ${typeOf(dtype)}`);
  return bracketed("{", lines, "}", ";");
}

import {
  baseOf,
  type CompositeDtype,
  type Dtype,
  type DtypeOfKind,
  isNullable,
  isOf,
  type Kind,
  kindOf,
} from "../../core/dtype.js";
import { bracketed, literalText, nameText } from "./source-text.js";

type Members = Iterable<readonly [string, Dtype]>;

/** The type of each kind's values, as `toRows` gives them. */
const VALUE_TYPES: { readonly [K in Kind]: (dtype: DtypeOfKind<K>) => string } = {
  i64: () => "number",
  u32: () => "number",
  f64: () => "number",
  str: () => "string",
  bool: () => "boolean",
  date: () => "Date",
  datetime: () => "Date",
  duration: () => "number",
  decimal: () => "string",
  enum: ({ values }) => values.map(literalText).join(" | "),
  struct: ({ fields }) => rowType(Object.entries(fields)),
  list: ({ item }) =>
    isNullable(item) || isOf(item, "enum") ? `(${valueType(item)})[]` : `${valueType(item)}[]`,
};

export function rowType(members: Members): string {
  return objectType(members, valueType);
}

export function valueType(dtype: Dtype): string {
  const type = VALUE_TYPES[kindOf(dtype)](baseOf(dtype) as never);
  return isNullable(dtype) ? `${type} | null` : type;
}

/**
 * The type of a schema's `dtypes`.
 * @param imports takes the types that it needs from typeframe
 */
export function dtypesType(members: Members, imports: Set<string>): string {
  return objectType(members, (dtype) => dtypeType(dtype, imports));
}

function dtypeType(dtype: Dtype, imports: Set<string>): string {
  if (typeof dtype === "string") return literalText(dtype);
  const [name, parameter] = genericOf(dtype, imports);
  imports.add(name);
  return `${name}<${parameter}, ${dtype.isNullable}>`;
}

function genericOf(dtype: CompositeDtype, imports: Set<string>): [name: string, parameter: string] {
  switch (dtype.kind) {
    case "enum":
      return ["EnumDtype", `readonly ${literalText(dtype.values)}`];
    case "struct":
      return ["StructDtype", dtypesType(Object.entries(dtype.fields), imports)];
    case "list":
      return ["ListDtype", dtypeType(dtype.item, imports)];
  }
}

function objectType(members: Members, typeOf: (dtype: Dtype) => string): string {
  const lines = [...members].map(([name, dtype]) => `${nameText(name)}: ${typeOf(dtype)}`);
  return bracketed("{", lines, "}", ";");
}

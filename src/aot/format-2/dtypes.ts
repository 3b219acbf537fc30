import {
  type CompositeDtype,
  type Dtype,
  enumFromList,
  isDtype,
  listOf,
  structOf,
  withNullability,
} from "../../core/dtype.js";
import type { Options } from "../../ops/parameter.js";
import { type OpName, ruleOf } from "../../ops/table.js";
import { refuseLater } from "../format.js";
import type { StoredComposite, StoredDtype } from "./shape.js";

/** @param inner writes a dtype that this one holds */
export function writeDtype(dtype: Dtype, inner: (dtype: Dtype) => StoredDtype): StoredDtype {
  return typeof dtype === "string" ? dtype : { ...writeComposite(dtype, inner), nullable: dtype.isNullable };
}

function writeComposite(dtype: CompositeDtype, inner: (dtype: Dtype) => StoredDtype): StoredComposite {
  switch (dtype.kind) {
    case "enum":
      return { kind: "enum", values: dtype.values };
    case "struct":
      return {
        kind: "struct",
        fields: Object.entries(dtype.fields).map(([name, field]) => [name, inner(field)]),
      };
    case "list":
      return { kind: "list", item: inner(dtype.item) };
  }
}

export function readDtype(stored: StoredDtype, inner: (stored: StoredDtype) => Dtype): Dtype {
  if (typeof stored === "string") return isDtype(stored) ? stored : refuseLater(`has the dtype ${stored}`);
  // A later release may have written a kind that the switch lacks.
  const dtype = readComposite(stored, inner) ?? refuseLater(`has the dtype ${stored.kind}`);
  return withNullability(dtype, stored.nullable);
}

function readComposite(stored: StoredComposite, inner: (stored: StoredDtype) => Dtype): Dtype {
  switch (stored.kind) {
    case "enum":
      return enumFromList(stored.values);
    case "struct":
      return structOf(Object.fromEntries(stored.fields.map(([name, field]) => [name, inner(field)])));
    case "list":
      return listOf(inner(stored.item));
  }
}

/** The options with each that is a dtype or a body changed. The others are plain data already. */
export function mapOptions(
  op: OpName,
  options: Options,
  change: (dtype: never) => unknown,
  changeBody: (body: never) => unknown,
): Options {
  const { parameters = [], settings = [] } = ruleOf(op);
  const changed = { ...options };
  for (const { name, accepts } of [...parameters, ...settings]) {
    if (accepts === "dtype" && (options[name] ?? null) !== null)
      changed[name] = change(options[name] as never);
  }
  if (options.body !== undefined) changed.body = changeBody(options.body as never);
  return changed;
}

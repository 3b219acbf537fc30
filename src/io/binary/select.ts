import { type Dtype, dtypeInFull, kindOf, type ListDtype, type StructDtype } from "../../core/dtype.js";
import { chooseColumns } from "../choose-columns.js";
import type { Reading } from "../reading.js";
import { mayBeMissing, refusalAt } from "../schema-rules.js";
import { type FileColumn, isNested, pathOf } from "./file-column.js";
import { meaningOf } from "./interpret.js";
import type { ColumnarOptions } from "./options.js";
import { ruledDtype } from "./ruled-dtype.js";

export interface SelectOptions extends ColumnarOptions {
  /** For a first look at a file: leaves out, with a warning, the columns and fields that no dtype holds. */
  skipsUnsupported?: boolean | undefined;
}

/** A column of the result. */
export interface Selected<C extends FileColumn> {
  readonly name: string;
  /** What the schema asks for, if there is one. */
  readonly dtype: Dtype | undefined;
  /** Where it is read from. Without one, which is a problem unless options allow it, it is all null. */
  readonly source: C | undefined;
}

/** Decides which columns, and which fields of structs, to decode, and records those that cannot be. */
export function selectColumns<C extends FileColumn>(
  reading: Reading<ColumnarOptions>,
  columns: readonly C[],
): Selected<C>[] {
  const names = columns.map((column) => column.name);
  return chooseColumns(reading, names).map(({ name, index, dtype: asked }) => {
    if (index === undefined) return { name, dtype: asked, source: undefined };
    const dtype = ruledDtype(reading.options, columns[index], [name], asked);
    return { name, dtype, source: pruned(reading, columns[index], dtype, [name]) };
  });
}

/** Why a column cannot be read, and what could be done about it. */
export interface Obstacle {
  readonly reason: string;
  readonly advice: string | undefined;
}

/** What stands in the way of a column's type, with a dtype from a schema or without. */
export function obstacle({ content, typeName }: FileColumn, dtype: Dtype | undefined): Obstacle | undefined {
  if (isNested(content)) return undefined;
  const reason = `no dtype holds ${typeName} exactly`;
  const meaning = meaningOf(content);
  if (meaning === undefined) return { reason, advice: undefined };
  return meaning.dtype === undefined && dtype === undefined ? { reason, advice: meaning.advice } : undefined;
}

function pruned<C extends FileColumn>(
  reading: Reading,
  column: C,
  dtype: Dtype | undefined,
  keys: readonly string[],
): C | undefined {
  const found = obstacle(column, dtype);
  if (found !== undefined) {
    const remedy = dtype === undefined ? "with the columns option or a schema" : "of the schema";
    const advice = found.advice ? `${found.advice}; or else ` : "";
    reading.problems.add("wrong-dtype", column.path, () => ({
      expected: dtype && dtypeInFull(dtype),
      reason: `${found.reason}; ${advice}leave the column out ${remedy}`,
    }));
    return undefined;
  }
  if (column.content.kind === "list") {
    if (dtype !== undefined && kindOf(dtype) !== "list") {
      const expected = dtypeInFull(dtype);
      const reason = `expected ${expected}, found lists, whose dtype is made by listOf`;
      reading.problems.add("wrong-dtype", column.path, () => ({ expected, reason }));
      return undefined;
    }
    const item = pruned(reading, column.fields[0], (dtype as ListDtype | undefined)?.item, keys);
    return item && { ...column, fields: [item] };
  }
  if (column.content.kind !== "struct") return column;
  const asked = dtype && kindOf(dtype) === "struct" ? (dtype as StructDtype).fields : undefined;
  const wanted = asked && new Map(Object.entries(asked));
  const fields = wantedFields(reading, column, wanted, keys);
  return {
    ...column,
    fields: fields.flatMap(
      (field) => pruned(reading, field, wanted?.get(field.name), [...keys, field.name]) ?? [],
    ),
  };
}

function wantedFields<C extends FileColumn>(
  { problems, options, extraFields }: Reading,
  struct: C,
  wanted: ReadonlyMap<string, Dtype> | undefined,
  keys: readonly string[],
): C[] {
  const found = new Map<string, C>();
  for (const field of struct.fields) {
    if (wanted?.has(field.name) === false) {
      extraFields.add(field.path);
      const reason = refusalAt(options, keys);
      if (reason !== undefined) problems.add("extra-column", field.path, () => ({ reason }));
    } else if (found.has(field.name)) {
      problems.add("malformed", field.path, () => ({ reason: "the name is repeated" }));
    } else found.set(field.name, field);
  }
  for (const [name, dtype] of wanted ?? []) {
    if (found.has(name) || mayBeMissing(options, pathOf(struct.path, name), dtype)) continue;
    problems.add("missing-column", pathOf(struct.path, name), () => ({
      expected: dtypeInFull(dtype),
      reason: "the file has no such field",
    }));
  }
  return [...found.values()];
}

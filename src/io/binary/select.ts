import { type Dtype, dtypeInFull } from "../../core/dtype.js";
import { chooseColumns } from "../choose-columns.js";
import type { ReadOptions } from "../options.js";
import type { Reading } from "../reading.js";
import { mayBeMissing } from "../schema-rules.js";
import { type FileColumn, pathOf } from "./file-column.js";

export interface SelectOptions extends ReadOptions {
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
  reading: Reading<SelectOptions>,
  all: readonly C[],
): Selected<C>[] {
  const columns = reading.options.skipsUnsupported ? supported(reading, all) : all;
  const names = columns.map((column) => column.name);
  return chooseColumns(reading, names).map(({ name, index, dtype }) => ({
    name,
    dtype,
    source: index === undefined ? undefined : pruned(reading, columns[index], dtype),
  }));
}

function supported<C extends FileColumn>(reading: Reading, columns: readonly C[]): C[] {
  return columns.flatMap((column) => {
    const { content, path, fields } = column;
    if (typeof content !== "object") return { ...column, fields: supported(reading, fields) };
    reading.warn(`it is left out, since no dtype holds ${content.unsupported} exactly`, path);
    return [];
  });
}

function pruned<C extends FileColumn>(reading: Reading, column: C, dtype: Dtype | undefined): C | undefined {
  const { content, path } = column;
  if (typeof content === "object") {
    const remedy = dtype === undefined ? "with the columns option or a schema" : "of the schema";
    reading.problems.add("wrong-dtype", path, () => ({
      expected: dtype && dtypeInFull(dtype),
      reason: `no dtype holds ${content.unsupported} exactly; leave the column out ${remedy}`,
    }));
    return undefined;
  }
  if (content !== "struct") return column;
  const asked = typeof dtype === "object" && dtype.kind === "struct" ? dtype.fields : undefined;
  const wanted = asked && new Map(Object.entries(asked));
  const fields = wantedFields(reading, column, wanted);
  return {
    ...column,
    fields: fields.flatMap((field) => pruned(reading, field, wanted?.get(field.name)) ?? []),
  };
}

function wantedFields<C extends FileColumn>(
  { problems, options, extraFields }: Reading,
  struct: C,
  wanted: ReadonlyMap<string, Dtype> | undefined,
): C[] {
  const found = new Map<string, C>();
  for (const field of struct.fields) {
    if (wanted?.has(field.name) === false) {
      extraFields.add(field.path);
      if (options.extraColumns !== "error") continue;
      problems.add("extra-column", field.path, () => ({ reason: "the schema has no such field" }));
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

import { textColumnFrom } from "./build.js";
import type { ArrayType, Column, IntColumn, StructColumn, TextColumn } from "./column.js";
import { intArrayFor, structColumn, textColumn } from "./column.js";
import { compactText } from "./compact-text.js";
import { type FlatColumn, mapFields, withValues } from "./derive.js";
import { gatherInts } from "./gather.js";
import { wordsOf, writeWords } from "./words.js";

type Allocate = <Values>(Type: ArrayType<Values>, length: number) => Values;

/** One or more columns of one dtype, end to end. The result has the dtype of the first. */
export function concatColumns(
  columns: readonly Column[],
  allocate: Allocate = (Type, length) => new Type(length),
): Column {
  const [first] = columns;
  if (columns.length === 1) return first;
  const length = columns.reduce((sum, column) => sum + column.length, 0);
  const validity = concatValidity(columns, length);
  if (first.storage === "struct") {
    const parts = (name: string): Column[] => (columns as StructColumn[]).map((c) => c.fields.get(name)!);
    return structColumn(
      first.dtype,
      mapFields(first, (_, name) => concatColumns(parts(name))),
      validity,
      length,
    );
  }
  if (
    first.storage === "text" &&
    (columns as TextColumn[]).some(({ dictionary }) => dictionary !== first.dictionary)
  ) {
    return mergeTexts(columns as TextColumn[], validity, length);
  }
  let [like, Type] = [first, first.values.constructor as ArrayType<FlatColumn["values"]>];
  if (first.storage === "int") {
    const min = (columns as IntColumn[]).reduce((least, column) => Math.min(least, column.min), Infinity);
    const max = (columns as IntColumn[]).reduce((most, column) => Math.max(most, column.max), -Infinity);
    [like, Type] = [{ ...first, min, max }, intArrayFor(min, max)];
  }
  const all = allocate(Type, length);
  forEachPart(columns as FlatColumn[], ({ values }, start) => copyInto(all.subarray(start), values));
  return withValues(like, all, validity);
}

function copyInto(target: FlatColumn["values"], values: FlatColumn["values"]): void {
  if (!(target instanceof BigInt64Array)) {
    target.set(values instanceof BigInt64Array ? Float64Array.from(values, Number) : values);
  } else if (values instanceof BigInt64Array) target.set(values);
  else writeWords(values, wordsOf(target));
}

function forEachPart<C extends Column>(columns: readonly C[], visit: (part: C, start: number) => void): void {
  let start = 0;
  for (const column of columns) {
    visit(column, start);
    start += column.length;
  }
}

function concatValidity(columns: readonly Column[], length: number): Uint8Array | null {
  if (columns.every(({ validity }) => validity === null)) return null;
  const all = new Uint8Array(length).fill(1);
  forEachPart(columns, ({ validity }, start) => validity && all.set(validity, start));
  return all;
}

function mergeTexts(columns: readonly TextColumn[], validity: Uint8Array | null, length: number): TextColumn {
  const codes = new Int32Array(length);
  const parts = columns.map(compactText);
  const entries: string[] = [];
  for (const part of parts) for (const entry of part.dictionary) entries.push(entry);
  const merged = textColumnFrom(entries, null);
  let firstEntry = 0;
  forEachPart(parts, (part, start) => {
    gatherInts(merged.values.subarray(firstEntry), part.values, codes.subarray(start));
    firstEntry += part.dictionary.length;
  });
  return textColumn(codes, validity, merged.dictionary, merged.distinct);
}

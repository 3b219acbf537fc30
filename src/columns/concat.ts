import { textColumnFrom } from "./build.js";
import type { BoolColumn, Column, FloatColumn, IntColumn, StructColumn, TextColumn } from "./column.js";
import { boolColumn, floatColumn, intArrayFor, intColumn, structColumn, textColumn } from "./column.js";
import { compactText } from "./compact-text.js";
import { mapFields } from "./derive.js";
import { gatherInts } from "./gather.js";
import { wordsOf, writeWords } from "./words.js";

/** One or more columns of one dtype, end to end. The result has the dtype of the first. */
export function concatColumns(columns: readonly Column[]): Column {
  const [first] = columns;
  if (columns.length === 1) return first;
  const length = columns.reduce((sum, column) => sum + column.length, 0);
  const validity = concatValidity(columns, length);
  switch (first.storage) {
    case "int":
      return concatInts(columns as IntColumn[], validity, length);
    case "float":
      return floatColumn(copyValues(columns as FloatColumn[], new Float64Array(length)), validity);
    case "bool":
      return boolColumn(copyValues(columns as BoolColumn[], new Uint8Array(length)), validity);
    case "text":
      return concatTexts(columns as TextColumn[], validity, length);
    case "struct": {
      const parts = (name: string): Column[] => (columns as StructColumn[]).map((c) => c.fields.get(name)!);
      const fields = mapFields(first, (_, name) => concatColumns(parts(name)));
      return structColumn(first.dtype, fields, validity, length);
    }
  }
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

function copyValues<Target extends Uint8Array | Int32Array | Float64Array>(
  columns: readonly (FloatColumn | BoolColumn | TextColumn)[],
  target: Target,
): Target {
  forEachPart(columns, ({ values }, start) => target.set(values, start));
  return target;
}

function concatInts(columns: readonly IntColumn[], validity: Uint8Array | null, length: number): IntColumn {
  const min = columns.reduce((least, column) => Math.min(least, column.min), Infinity);
  const max = columns.reduce((most, column) => Math.max(most, column.max), -Infinity);
  const all = new (intArrayFor(min, max))(length);
  forEachPart(columns, ({ values }, start) => {
    if (!(values instanceof BigInt64Array)) {
      if (all instanceof BigInt64Array) writeWords(values, wordsOf(all.subarray(start)));
      else all.set(values, start);
    } else if (all instanceof BigInt64Array) all.set(values, start);
    else all.set(Float64Array.from(values, Number), start);
  });
  return intColumn(columns[0].dtype, all, validity, min, max);
}

function concatTexts(
  columns: readonly TextColumn[],
  validity: Uint8Array | null,
  length: number,
): TextColumn {
  const codes = new Int32Array(length);
  const { dictionary, distinct } = columns[0];
  if (columns.every((column) => column.dictionary === dictionary)) {
    return textColumn(copyValues(columns, codes), validity, dictionary, distinct);
  }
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

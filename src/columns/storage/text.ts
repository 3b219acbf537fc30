import { type TextColumn, textColumn } from "../column.js";
import { compactText } from "../compact-text.js";
import { gatherInts } from "../gather.js";
import { textColumnFrom } from "../texts.js";
import type { StorageDefinition, Validity, Whole } from "./definition.js";
import { concatValues, forEachPart } from "./parts.js";

export const textStorage: StorageDefinition<TextColumn> = {
  fromScalars: (_, scalars, validity) => textColumnFrom(scalars as readonly string[], validity),
  placeholder: () => "",
  reader:
    ({ values, dictionary }) =>
    (row) =>
      dictionary[values[row]],
  withValidity: (column, validity) => withCodes(column, column.values, validity),
  take: (column, rows, validity) => withCodes(column, gatherInts(column.values, rows), validity),
  slice: (column, start, end, validity) => withCodes(column, column.values.subarray(start, end), validity),
  concat(parts, whole) {
    const [first] = parts;
    if (parts.some(({ dictionary }) => dictionary !== first.dictionary)) return merge(parts, whole);
    return withCodes(first, concatValues<Int32Array>(Int32Array, parts, whole), whole.validity);
  },
  repeatFirst: (column, length, validity) =>
    withCodes(column, new Int32Array(length).fill(column.values[0]), validity),
  keys: (column) => [column],
};

/** Other codes into the same dictionary. */
function withCodes({ dictionary, distinct }: TextColumn, codes: Int32Array, validity: Validity): TextColumn {
  return textColumn(codes, validity, dictionary, distinct);
}

/** The dictionaries become one, in which a text that several have has one code. */
function merge(columns: readonly TextColumn[], { length, validity }: Whole): TextColumn {
  const parts = columns.map(compactText);
  const entries: string[] = [];
  for (const part of parts) for (const entry of part.dictionary) entries.push(entry);
  const merged = textColumnFrom(entries, null);
  const codes = new Int32Array(length);
  let firstEntry = 0;
  forEachPart(parts, (part, start) => {
    gatherInts(merged.values.subarray(firstEntry), part.values, codes.subarray(start));
    firstEntry += part.dictionary.length;
  });
  return withCodes(merged, codes, validity);
}

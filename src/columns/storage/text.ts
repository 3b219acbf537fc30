import { type TextColumn, textColumn } from "../column.js";
import { compactText } from "../compact-text.js";
import { textReader } from "../decode-texts.js";
import { Encoded, encodedColumn } from "../encoded-text.js";
import { gatherInts } from "../gather.js";
import { textColumnFrom } from "../texts.js";
import { countOf, encodeTexts, joinTexts } from "../utf8-texts.js";
import type { StorageDefinition, Validity, Whole } from "./definition.js";
import { forEachPart } from "./parts.js";

export const textStorage: StorageDefinition<TextColumn> = {
  fromScalars: (_, scalars, validity) => textColumnFrom(scalars as readonly string[], validity),
  placeholder: () => "",
  reader(column) {
    if (column.encoded !== null) return textReader(column.encoded.texts, column.encoded.codes);
    const { values, dictionary } = column;
    return (row) => dictionary[values[row]];
  },
  withValidity: (column, validity) => withCodes(column, codesOf(column), validity),
  take: (column, rows, validity) => withCodes(column, gatherInts(codesOf(column), rows), validity),
  slice: (column, start, end, validity) => withCodes(column, codesOf(column).subarray(start, end), validity),
  concat(parts, whole) {
    const [first] = parts;
    if (parts.some((part) => textsOf(part) !== textsOf(first)))
      return joinEncoded(parts, whole) ?? merge(parts, whole);
    const codes = whole.allocate(Int32Array, whole.length);
    forEachPart(parts, (part, start) => codes.set(codesOf(part), start));
    return withCodes(first, codes, whole.validity);
  },
  repeatFirst: (column, length, validity) =>
    withCodes(column, new Int32Array(length).fill(codesOf(column)[0]), validity),
  keys: (column) => [column],
};

// Moving rows moves codes, whether they point at strings or at UTF-8, and decodes nothing.

const codesOf = (column: TextColumn): Int32Array => column.encoded?.codes ?? column.values;
const textsOf = (column: TextColumn): unknown => column.encoded?.texts ?? column.dictionary;

/** Other codes for the same texts. */
function withCodes(column: TextColumn, codes: Int32Array, validity: Validity): TextColumn {
  const { encoded } = column;
  if (encoded === null) return textColumn(codes, validity, column.dictionary, column.distinct);
  return encodedColumn(codes === encoded.codes ? encoded : new Encoded(encoded.texts, codes), validity);
}

/** Where most rows are UTF-8, the rest become so too, if they can. */
function joinEncoded(
  columns: readonly TextColumn[],
  { length, validity, allocate }: Whole,
): TextColumn | undefined {
  const encodedRows = columns.reduce((sum, part) => sum + (part.encoded === null ? 0 : part.length), 0);
  if (encodedRows * 2 <= length) return undefined;
  const parts = columns.map(compactText);
  const own = parts.map((part) => part.encoded?.ownTexts ?? encodeTexts(part.dictionary));
  const texts = own.every((one) => one !== undefined) ? joinTexts(own) : undefined;
  if (texts === undefined) return undefined;
  const codes = allocate(Int32Array, length);
  let [index, firstCode] = [0, 0];
  forEachPart(parts, ({ values }, start) => {
    copyShifted(values, firstCode, codes.subarray(start));
    firstCode += countOf(own[index++]!);
  });
  return encodedColumn(new Encoded(texts, codes), validity);
}

function copyShifted(codes: Int32Array, shift: number, target: Int32Array): void {
  for (let row = 0; row < codes.length; row++) target[row] = codes[row] + shift;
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

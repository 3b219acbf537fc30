// What the first rows look like, which is all that there is to tell names from data by.
import { DateParser } from "../values/date-parser.js";
import { inferringParsers } from "../values/options.js";
import { ANY_NOTATION, type ValueParser } from "../values/parser.js";
import type { SampleField, SampleRow } from "./sample.js";

/** What a text is, if it is not words. Figures are numbers in the widest sense, such as `$5` and `09:30`. */
export type Sort = "figure" | "date" | "bool" | "code" | "email";

const JUDGED_ROWS = 20;
/** The share of a column's texts that must agree, which allows for a stray value or a row of totals. */
const MOST = 0.8;
const LONGEST_SORTED = 100;

let valueParsers: ValueParser[] | undefined;
let dateParser: DateParser | undefined;

/** Whether trimmed text stands for null outside a text column, unless the option `nullValues` is set. */
export function isUsualNull(text: string): boolean {
  return /^(?:|na|#?n\/a|null)$/i.test(text);
}

/** Whether inference would read the field as a number, a date or a bool. */
export function isValue({ text }: SampleField): boolean {
  return (valueParsers ??= inferringParsers("", {})).some(
    (parser) => parser.parseText(text, ANY_NOTATION) !== 0,
  );
}

export function sortOf(text: string): Sort | undefined {
  if (text.length > LONGEST_SORTED) return undefined;
  if (/^(?:true|false)$/i.test(text)) return "bool";
  if (/^[^\s@]+@[^\s@]+\.[a-z]+$/i.test(text)) return "email";
  if (!/\d/.test(text)) return undefined;
  if (/^-?\d+(?:[.,]\d+)?(?:e[+-]?\d+)?$/i.test(text)) return "figure";
  dateParser ??= new DateParser(false, { centuryFrom: 2000, truncates: true });
  if (dateParser.parseText(text, ANY_NOTATION) !== 0) return "date";
  if (!/\p{L}/u.test(text)) return "figure";
  return /^(?:[a-z]+[-_]?\d{3,}|[\da-f]{8}(?:-[\da-f]+){4})$/i.test(text) ? "code" : undefined;
}

/** The sort that most of a column's first texts have, if any. */
export function columnSort(rows: readonly SampleRow[], index: number): Sort | undefined {
  const sorts = textsAt(rows, index).map(sortOf);
  const middle = sorts.toSorted()[sorts.length >> 1];
  return sorts.filter((sort) => sort === middle).length >= sorts.length * MOST ? middle : undefined;
}

/** Whether a row has only words, and at least one of them stands over a column of figures, dates or the like. */
export function namesValues({ fields }: SampleRow, below: readonly SampleRow[]): boolean {
  return (
    fields.every(({ text }) => isYear(text) || sortOf(text) === undefined) &&
    fields.some(
      ({ text }, index) => !isUsualNull(text) && !isYear(text) && columnSort(below, index) !== undefined,
    )
  );
}

/** Whether a row that is taken for the header is more like the rows below it. */
export function looksLikeData({ fields }: SampleRow, below: readonly SampleRow[]): boolean {
  const sorts = fields.map((field, index) =>
    isQuotedAlone(field, below[0]?.fields[index]) ? undefined : sortOf(field.text),
  );
  const sorted = [...sorts.keys()].filter((index) => sorts[index] !== undefined);
  const alike = sorted.filter((index) => below.length === 0 || sorts[index] === columnSort(below, index));
  if (below.length > 0 && alike.some((index) => sorts[index] !== "figure")) return true;
  if (
    areLabels(
      sorted.map((index) => [fields[index].text, textsAt(below, index)]),
      fields[0],
    )
  )
    return false;
  if (sorted.length === fields.length) return true;

  const recurs = ({ text }: SampleField, index: number): boolean =>
    text.length > 2 &&
    below.some((row) => row.fields[index]?.text === text && row.fields[0].text !== fields[0].text);
  const isName = ({ text }: SampleField, index: number): boolean =>
    !isUsualNull(text) && ![undefined, sorts[index]].includes(columnSort(below, index));
  return !fields.some(isName) && (alike.length > 0 || fields.some(recurs));
}

export function isYear(text: string): boolean {
  return /^(?:1[89]|2[01])\d\d$/.test(text);
}

/** Numbers name columns when they are years over other figures, or the positions that pandas writes. */
function areLabels(columns: readonly [name: string, texts: string[]][], first: SampleField): boolean {
  if (columns.length < 2) return false;
  if (first.text === "" && columns.every(([name], index) => name === String(index))) return true;
  return columns.every(([name, texts]) => isYear(name) && !(texts.length > 0 && texts.every(isYear)));
}

/** Quotes that the field below lacks, and that no delimiter calls for, mark a name. */
function isQuotedAlone({ isQuoted, text }: SampleField, below: SampleField | undefined): boolean {
  return isQuoted && below?.isQuoted !== true && !/[,;]/.test(text);
}

export function textsAt(rows: readonly SampleRow[], index: number): string[] {
  const texts = rows.slice(0, JUDGED_ROWS).map(({ fields }) => fields[index]?.text ?? "");
  return texts.filter((text) => !isUsualNull(text));
}

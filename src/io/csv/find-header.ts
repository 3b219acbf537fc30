import { inferringParsers } from "../values/options.js";
import { ANY_NOTATION } from "../values/parser.js";
import type { SampleField, SampleRow } from "./sample.js";

const MOST_TITLE_ROWS = 30;

/** A name less its letter case and stray spaces, by which a header matches a schema. */
export function looseName(name: string): string {
  return name.normalize("NFC").trim().replace(/\s+/g, " ").toLowerCase();
}

/** How many of the `wanted` loose names a row has. */
export function countNames({ fields }: SampleRow, wanted: ReadonlySet<string>): number {
  return wanted.size === 0
    ? 0
    : new Set(fields.map(({ text }) => looseName(text)).filter((name) => wanted.has(name))).size;
}

/** Which row is the header: the first that has most of the wanted names, or else the first below a title. */
export function findHeader(rows: readonly SampleRow[], wanted: ReadonlySet<string>): number {
  const counts = rows.map((row) => countNames(row, wanted));
  const most = Math.max(...counts);
  return most > 0 ? counts.indexOf(most) : belowTitle(rows);
}

/** The share of `rows` that have this many fields. */
export function agreement(rows: readonly SampleRow[], width: number): number {
  return (
    rows.filter(({ fields, fault }) => fields.length === width && !fault).length / Math.max(1, rows.length)
  );
}

export function isValue({ text }: SampleField): boolean {
  return inferringParsers("", {}).some((parser) => parser.parseText(text, ANY_NOTATION) !== 0);
}

/** A ragged first row must never pass for a title, so this asks for signs of both a title and a header. */
function belowTitle(rows: readonly SampleRow[]): number {
  const width = usualWidth(rows);
  const table = rows.filter(({ fields }) => fields.length === width);
  const used = Math.max(...table.map(({ fields }) => fields.findLastIndex(({ text }) => text !== "") + 1));
  const filled = ({ fields }: SampleRow): number => fields.filter(({ text }) => text !== "").length;
  const isFull = (row: SampleRow): boolean =>
    row.fields.length === width && row.fields.slice(1, used).every(({ text }) => text !== "");

  const index = rows.slice(0, MOST_TITLE_ROWS).findIndex(isFull);
  if (index <= 0) return 0;
  const [above, header, below] = [rows.slice(0, index), rows[index], rows.slice(index + 1)];
  if (isValue(header.fields[0])) return 0;
  if (below.length === 0 ? !header.followsBlank : agreement(below, width) < 0.8) return 0;
  if (above.some((row) => row.fields.length === width && filled(row) * 2 > used + 1)) return 0;

  const isSetApart = header.followsBlank;
  const hasOnlyTitles = above.every((row) => filled(row) === 1 && (row.fields.length === 1 || used > 2));
  const standsOverValues = !header.fields.some(isValue) && below[0]?.fields.some(isValue);
  return isSetApart || hasOnlyTitles || standsOverValues ? index : 0;
}

/** The number of fields in the rows that hold most of the sample's fields. */
function usualWidth(rows: readonly SampleRow[]): number {
  const totals = new Map<number, number>();
  for (const { fields } of rows) totals.set(fields.length, (totals.get(fields.length) ?? 0) + fields.length);
  return [...totals].sort((a, b) => b[1] - a[1])[0][0];
}

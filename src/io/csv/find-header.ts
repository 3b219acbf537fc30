import { isUnfilled, type SampleRow, usedWidth } from "./sample.js";
import { columnSort, isValue, isYear, namesValues, sortOf } from "./sorts.js";

const MOST_TITLE_ROWS = 30;

const USUAL_NAME =
  /^(?:(?:first|last|full)?[ _]?name|id|code|city|country|email|status|category|description)$/i;

/** The name of a column whose texts often hold commas. */
const NAME_OF_PROSE = /(?:name|address|city|place|location|title|description|comment|note|text|author)$/i;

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
  if (wanted.size > 0 && countNames(rows[0], wanted) === wanted.size) return 0;
  const counts = rows.map((row) => countNames(row, wanted));
  const most = Math.max(...counts);
  if (most > 0) return counts.indexOf(most);
  const index = belowTitle(rows);
  if (index === 1 && isOneColumn(rows)) return 0;
  const table = laterTable(rows.slice(index));
  return table !== undefined && isPreamble(rows.slice(index, index + table.index), table.rows)
    ? index + table.index
    : index;
}

/** The share of `rows` that have the header's fields, give or take trailing delimiters. */
export function agreement(rows: readonly SampleRow[], header: SampleRow): number {
  const used = usedWidth(header);
  const fits = (row: SampleRow): boolean =>
    row.fields.length === header.fields.length ||
    (used > 1 && row.fields.length >= used && usedWidth(row) <= used);
  return rows.filter((row) => fits(row) && !row.fault).length / Math.max(1, rows.length);
}

/** The longest run of rows that follows a blank line and seems to have a header of its own, and where it starts. */
export function laterTable(rows: readonly SampleRow[]): { index: number; rows: SampleRow[] } | undefined {
  const starts = [...rows.keys()].filter((index) => index > 0 && rows[index].followsBlank);
  const tables = starts
    .map((index, at) => ({ index, rows: rows.slice(index, starts[at + 1]) }))
    .filter(({ index, rows: [header, ...below] }) => {
      const names = header.fields.slice(0, usedWidth(header));
      if (names.length < 2 || names.slice(1).some(isUnfilled)) return false;
      if (agreement(below, header) < 0.8) return false;
      const followsDetails = index < MOST_TITLE_ROWS && isDetailAbove(rows[0], header);
      return namesValues(header, below) || (followsDetails && names.every(({ text }) => !sortOf(text)));
    });
  return tables.sort((a, b) => b.rows.length - a.rows.length)[0];
}

/** Whether the rows above a later table are details of the export, rather than a table like it. */
function isPreamble(
  [first, ...others]: readonly SampleRow[],
  [header, ...below]: readonly SampleRow[],
): boolean {
  if (others.length === 0 || isDetailAbove(first, header)) return true;
  return header.fields.some((_, index) => {
    const sort = columnSort(below, index);
    return sort !== undefined && others.every(({ fields }) => sortOf(fields[index]?.text ?? "") !== sort);
  });
}

/** Whether the first row is less like a header than a later one, which is all that a table of words shows. */
function isDetailAbove(first: SampleRow, header: SampleRow): boolean {
  const usualNames = ({ fields }: SampleRow): number =>
    fields.filter(({ text }) => USUAL_NAME.test(text)).length;
  return hasDetail(first) || (usualNames(first) === 0 && usualNames(header) * 2 >= usedWidth(header));
}

/** Whether a row is like `Account,12345` or `Owner:,Ann`, and so unlike a header. */
function hasDetail({ fields: [key, value] }: SampleRow): boolean {
  if (value === undefined || sortOf(key.text) !== undefined) return false;
  return key.text.endsWith(":") || (sortOf(value.text) !== undefined && !isYear(value.text));
}

/** Whether what passes for a title is rather the name of one column, whose texts hold the delimiter. */
function isOneColumn([title, header, ...below]: readonly SampleRow[]): boolean {
  if (title.fields.length > 1 || header.followsBlank || namesValues(header, below)) return false;
  const { text } = title.fields[0];
  const isProse = header.fields.slice(1).every(({ bytes }) => bytes[0] === 0x20) && /^\D+$/.test(text);
  return /^[a-z][a-z_]*$/.test(text) || NAME_OF_PROSE.test(text) || (isProse && text.split(" ").length <= 2);
}

/** A header may have more or fewer trailing delimiters than its rows, but so may a title have as many names. */
function belowTitle(rows: readonly SampleRow[]): number {
  const exact = countTitleRows(rows, false);
  const isEven = rows.every(({ fields }) => fields.length === rows[0].fields.length);
  const loose = isEven ? exact : countTitleRows(rows, true);
  if (exact === loose || exact === 0) return loose;
  const header = rows[exact];
  const isSetApart = header.followsBlank && !header.fields.some(isValue);
  return isSetApart || namesValues(header, rows.slice(exact + 1)) ? exact : loose;
}

/** A ragged first row must never pass for a title, so this asks for signs of both a title and a header. */
function countTitleRows(rows: readonly SampleRow[], allowsPadding: boolean): number {
  const width = usualWidth(rows);
  const table = rows.filter(({ fields }) => fields.length === width);
  const used = Math.max(...table.map(({ fields }) => fields.findLastIndex(({ text }) => text !== "") + 1));
  const filled = ({ fields }: SampleRow): number => fields.filter(({ text }) => text !== "").length;
  const isFull = (row: SampleRow): boolean =>
    (row.fields.length === width || (allowsPadding && used > 1 && usedWidth(row) === used)) &&
    row.fields.slice(1, used).every(({ text }) => text !== "");

  const index = rows.slice(0, MOST_TITLE_ROWS).findIndex(isFull);
  if (index <= 0) return 0;
  const [above, header, below] = [rows.slice(0, index), rows[index], rows.slice(index + 1)];
  if (isValue(header.fields[0])) return 0;
  if (below.length === 0 ? !header.followsBlank : agreement(below, header) < 0.8) return 0;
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

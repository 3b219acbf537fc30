// Warnings about the guesses that the first rows of a file leave in doubt.
import { describeValue } from "../../core/describe-value.js";
import { roughText } from "../text/decoder.js";
import { laterTable } from "./find-header.js";
import type { CsvOptions } from "./options.js";
import { delimiterAdvice } from "./other-delimiter.js";
import { ESCAPE_ADVICE, joinedRowsWarning, joinsRows } from "./quoting.js";
import { isUnfilled, type SampleField, type SampleRow, usedWidth } from "./sample.js";
import type { Candidate } from "./sniff.js";
import { isValue, namesValues } from "./sorts.js";
import type { Widths } from "./widths.js";

/** What is known of the first rows, beyond the rows themselves. */
export interface Signs {
  /** Whether the header is more like the rows below it. */
  readonly headerIsData: boolean;
  /** A character that may be the real delimiter. */
  readonly otherDelimiter: string | undefined;
}

const BACKSLASH = 0x5c;

export const HEADER_ADVICE = "set the option header: false if it is, and header: true if it is not";

export function remarksOn(found: Candidate, signs: Signs, widths: Widths, options: CsvOptions): string[] {
  const { line } = found.rows[0];
  return [
    onDelimiter(found, signs),
    onTitle(found),
    signs.headerIsData && `line ${line} is read as the header, but looks like data; ${HEADER_ADVICE}`,
    options.skipRows === undefined && onLaterTable(found),
    options.quote === undefined && options.header !== false && onQuotedHeader(found, widths),
    options.escape === undefined && onBackslashes(found),
  ].filter((remark) => remark !== false);
}

function onDelimiter({ dialect, rival, rows }: Candidate, { otherDelimiter }: Signs): string | false {
  const other = otherDelimiter ?? rival;
  const split =
    rows[0].fields.length === 1 ? "as one column" : `as split by ${describeValue(dialect.delimiter)}`;
  return other !== undefined && `the file is read ${split}; ${delimiterAdvice(other)}`;
}

/** A schema's names confirm the header, but not that rows like the table's own above it are no data. */
function onTitle({ title, rows: [header], matches }: Candidate): string | false {
  const width = usedWidth(header);
  const mayBeData = ({ fields }: SampleRow): boolean =>
    fields.length >= width &&
    (isValue(fields[0]) || fields.filter((field) => !isUnfilled(field)).length * 2 > width);
  if (title.length === 0 || (matches > 0 && !title.some(mayBeData))) return false;
  const start = describeValue(title[0].fields.find(({ text }) => text !== "")?.text ?? "");
  const advice = "if that is wrong, set the option skipRows";
  return `line ${header.line} is read as the header, and the title above it, from ${start}, is left out; ${advice}`;
}

function onLaterTable({ rows }: Candidate): string | false {
  const [header, ...below] = laterTable(rows)?.rows ?? [];
  if (header === undefined || !namesValues(header, below)) return false;
  const advice = `to read from there, set the option skipRows to ${header.line - 1}`;
  return `line ${header.line} is read as a row, but looks like the header of another table; ${advice}`;
}

function onQuotedHeader({ rows: [header], dialect }: Candidate, widths: Widths): string | false {
  const { fields, line, nextLine } = header;
  if (fields.every(({ text, isQuoted }) => !isQuoted && /^'.*'$/s.test(text))) {
    return `the names on line ${line} are in single quotes, which are read as text; if they are not, set the option quote to "'"`;
  }
  if (nextLine === line + 1 || fields.length === 1) return false;
  const inFull = fields.map(({ bytes, isQuoted }) => ({ text: roughText(bytes), isQuoted }));
  return joinsRows(inFull, dialect, widths) && joinedRowsWarning(line, nextLine - 1);
}

/** Within quotes an escaped quote breaks the row, and the error says so. Outside them it passes for text. */
function onBackslashes({ rows, dialect: { quote } }: Candidate): string | false {
  const hasEscape = ({ text, isQuoted }: SampleField): boolean => !isQuoted && text.includes(`\\${quote}`);
  const row =
    quote === false
      ? undefined
      : rows.find(({ bytes, fields }) => bytes.includes(BACKSLASH) && fields.some(hasEscape));
  return (
    row !== undefined &&
    `line ${row.line} has a backslash before a quote, and both are read as text; ${ESCAPE_ADVICE}`
  );
}

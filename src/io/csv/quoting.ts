// Signs that a file's quotes do not mean what they are taken to.
import { roughText } from "../text/decoder.js";
import type { Dialect } from "./row-scanner.js";
import { isUsualNull, sortOf } from "./sorts.js";
import type { Widths } from "./widths.js";

interface Field {
  readonly text: string;
  readonly isQuoted: boolean;
}

const LINE_BREAK = /\r\n?|\n/;
const JUDGED_LINES = 20;
const JUDGED_BYTES = 1 << 16;

export const ESCAPE_ADVICE = 'if a backslash escapes the character after it, set the option escape: "\\\\"';
export const QUOTE_ADVICE = "if quotes are ordinary text, set the option quote: false";

/** Ends the message about a row that is broken, if its quotes or backslashes may be the cause. */
export function quotingHint(
  row: Uint8Array,
  { delimiter, quote, escape }: Dialect,
  blamesQuotes: boolean,
): string {
  const text = roughText(row.subarray(0, JUDGED_BYTES));
  const hasEscape = [delimiter, quote || delimiter, "\n", "\r"].some((mark) => text.includes(`\\${mark}`));
  if (hasEscape && escape === false) return `; ${ESCAPE_ADVICE}`;
  return blamesQuotes ? `; ${QUOTE_ADVICE}` : "";
}

/** Whether the lines of one row would each be a row of the same table, if its quotes were ordinary text. */
export function joinsRows(
  fields: readonly Field[],
  { delimiter }: Dialect,
  { least, most }: Widths,
): boolean {
  const lines = linesOf(fields, delimiter);
  if (lines.length < 2 || lines.some(({ length }) => length < least || length > most)) return false;
  // Any text fits a table of one column, so only a closing quote that reads as inches is a sign.
  if (least === 1) return /(?<![\d-])\d\d?$/.test(fields[0].text);

  const sorts = fields.map(({ text }) => (LINE_BREAK.test(text) ? undefined : sortOf(text.trim())));
  // With only words to go by, a second pair of quotes shows that they are meant.
  if (!sorts.some(Boolean))
    return delimiter === "\t" || fields.filter(({ isQuoted }) => isQuoted).length === 1;
  return sorts.every((sort, index) => {
    if (sort === undefined) return true;
    const column = lines.slice(0, JUDGED_LINES).map((line) => line[index]?.trim() ?? "");
    return column.filter((text) => isUsualNull(text) || sortOf(text) === sort).length * 2 > column.length;
  });
}

/** The fields of each line of a row, less the blank lines within it. */
function linesOf(fields: readonly Field[], delimiter: string): string[][] {
  const lines: string[][] = [[]];
  for (const { text } of fields) {
    const parts = text.split(LINE_BREAK);
    for (const [index, part] of parts.entries()) {
      if (index > 0 && index < parts.length - 1 && part.trim() === "") continue;
      if (index > 0) lines.push([]);
      for (const field of parts.length === 1 ? [part] : part.split(delimiter)) lines.at(-1)!.push(field);
    }
  }
  return lines;
}

export function joinedRowsWarning(first: number, last: number): string {
  return `a quote on line ${first} joins the lines up to ${last} into one row, though each looks like a row; ${QUOTE_ADVICE}`;
}

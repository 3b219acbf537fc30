// Signs that a file's quotes do not mean what they are taken to.
import { roughText } from "../text/decoder.js";
import type { Dialect } from "./row-scanner.js";
import { isUsualNull, sortOf } from "./sorts.js";
import type { Widths } from "./widths.js";

const LINE_BREAK = /\r\n?|\n/;
const JUDGED_LINES = 20;
const JUDGED_BYTES = 1 << 16;

export const ESCAPE_ADVICE = 'if a backslash escapes the character after it, set the option escape: "\\\\"';
export const QUOTE_ADVICE = "if quotes are ordinary text, set the option quote: false";

/** Ends the message about a row that is broken, if its quotes or backslashes may be the cause. */
export function quotingHint(row: Uint8Array, { delimiter, quote, escape }: Dialect, blamesQuotes: boolean): string {
  const text = roughText(row.subarray(0, JUDGED_BYTES));
  const hasEscape = [delimiter, quote || delimiter, "\n", "\r"].some((mark) => text.includes(`\\${mark}`));
  if (hasEscape && escape === false) return `; ${ESCAPE_ADVICE}`;
  return blamesQuotes ? `; ${QUOTE_ADVICE}` : "";
}

/** Whether the lines of one row would each be a row of the same table, if its quotes were ordinary text. */
export function joinsRows(texts: readonly string[], { delimiter }: Dialect, { least, most }: Widths): boolean {
  const lines: string[][] = [[]];
  for (const text of texts) {
    const parts = text.split(LINE_BREAK);
    for (const [index, part] of parts.entries()) {
      if (index > 0) lines.push([]);
      const line = lines.at(-1)!;
      for (const field of parts.length === 1 ? [part] : part.split(delimiter)) line.push(field.trim());
    }
  }
  const rows = lines.filter((line, index) => index === 0 || index === lines.length - 1 || line.join("") !== "");
  if (rows.length < 2 || rows.some(({ length }) => length < least || length > most)) return false;
  // Any text fits a table of one column, so only a closing quote that reads as inches is a sign.
  if (least === 1) return /(?<![\d-])\d\d?$/.test(texts[0]);
  return texts.every((text, index) => {
    const sort = LINE_BREAK.test(text) ? undefined : sortOf(text.trim());
    if (sort === undefined) return true;
    const column = rows.slice(0, JUDGED_LINES).map((row) => row[index] ?? "");
    return column.filter((other) => isUsualNull(other) || sortOf(other) === sort).length * 2 > column.length;
  });
}

export function joinedRowsWarning(first: number, last: number): string {
  return `a quote on line ${first} joins the lines up to ${last} into one row, though each looks like a row; ${QUOTE_ADVICE}`;
}

import { DataError, type DataErrorDetails, type DataProblem } from "../core/errors.js";

export type Place = Pick<DataProblem, "file" | "line" | "row" | "column">;

const LONGEST_NAME = 80;

/** A column's name as messages show it: short, and with no control characters. */
export function quoteName(name: string): string {
  const short = name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME)}…` : name;
  return `'${escapeControls(short)}'`;
}

export function escapeControls(text: string): string {
  return text.replace(/\p{Cc}/gu, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** The start of a message, such as `orders.csv, line 3, column 'id': `. It is empty when nothing is known. */
export function placeOf({ file, line, row, column }: Place): string {
  const parts = [
    file,
    line !== undefined ? `line ${line}` : row !== undefined ? `row ${row}` : undefined,
    column === undefined ? undefined : `column ${quoteName(column)}`,
  ].filter((part) => part !== undefined);
  return parts.length === 0 ? "" : `${parts.join(", ")}: `;
}

/** The error for input that cannot be read any further. */
export function dataError(reason: string, details: DataErrorDetails): DataError {
  return new DataError(escapeControls(placeOf(details) + reason), details);
}

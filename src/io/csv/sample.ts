import { roughText } from "../text/decoder.js";
import { windowOf } from "../text/windows.js";
import { type Dialect, RowScanner, UNFINISHED } from "./row-scanner.js";

/** The first bytes of a file, from a known line on. */
export interface Head {
  readonly bytes: Uint8Array;
  readonly offset: number;
  readonly line: number;
  readonly isWhole: boolean;
}

export interface SampleField {
  readonly bytes: Uint8Array;
  /** Trimmed, and good enough to judge by. */
  readonly text: string;
  readonly isQuoted: boolean;
}

/** One of the first rows that are not blank. */
export interface SampleRow {
  readonly fields: readonly SampleField[];
  /** As it is in the file. */
  readonly bytes: Uint8Array;
  readonly fault: RowScanner["fault"];
  readonly followsBlank: boolean;
  readonly line: number;
  /** Where in the head, and on which line, the next row starts. */
  readonly end: number;
  readonly nextLine: number;
}

const MOST_ROWS = 100;
const JUDGED_BYTES = 1024;

export function sampleRows(head: Head, dialect: Dialect): SampleRow[] {
  const scanner = new RowScanner(dialect, head.line);
  scanner.load(windowOf(head.bytes), head.isWhole);
  const rows: SampleRow[] = [];
  let followsBlank = false;
  while (rows.length < MOST_ROWS && !scanner.isAtEnd) {
    const { line, position } = scanner;
    const count = scanner.scan(0);
    if (count === UNFINISHED) break;
    const length = scanner.isBlank(position) ? 0 : count;
    const fields = Array.from({ length }, (_, index) => fieldAt(scanner, index * 2));
    const isBlank = fields.every(isUnfilled);
    if (!isBlank) {
      const { fault, position: end, line: nextLine } = scanner;
      const bytes = head.bytes.subarray(position, end);
      rows.push({ fields, bytes, fault, followsBlank, line, end, nextLine });
    }
    followsBlank = isBlank;
  }
  return rows;
}

/** Whether a field has no text and no quotes, as one that a trailing delimiter makes. */
export function isUnfilled(field: SampleField | undefined): boolean {
  return field === undefined || (field.text === "" && !field.isQuoted && field.bytes.length <= JUDGED_BYTES);
}

/** How many fields a row has, less those that trailing delimiters make. */
export function usedWidth({ fields }: SampleRow): number {
  return fields.findLastIndex((field) => !isUnfilled(field)) + 1;
}

const EMPTY: SampleField = { bytes: new Uint8Array(0), text: "", isQuoted: false };

function fieldAt(scanner: RowScanner, slot: number): SampleField {
  const start = scanner.bounds[slot];
  if (start < 0) return EMPTY;
  const bytes = scanner.bytes.subarray(start, scanner.bounds[slot + 1]);
  return { bytes, text: roughText(bytes.subarray(0, JUDGED_BYTES)).trim(), isQuoted: scanner.isQuoted(slot) };
}

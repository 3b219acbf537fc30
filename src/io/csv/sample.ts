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
  readonly fault: RowScanner["fault"];
  readonly followsBlank: boolean;
  readonly line: number;
  /** Where in the head, and on which line, the next row starts. */
  readonly end: number;
  readonly nextLine: number;
}

const MOST_ROWS = 100;

export function sampleRows(head: Head, dialect: Dialect): SampleRow[] {
  const scanner = new RowScanner(dialect, head.line);
  scanner.load(windowOf(head.bytes), head.isWhole);
  const rows: SampleRow[] = [];
  let followsBlank = false;
  while (rows.length < MOST_ROWS && !scanner.isAtEnd) {
    const { line } = scanner;
    const count = scanner.scan(0);
    if (count === UNFINISHED) break;
    if (count === 1 && scanner.bounds[0] < 0) {
      followsBlank = true;
      continue;
    }
    const fields = Array.from({ length: count }, (_, index) => fieldAt(scanner, index, dialect));
    const isBlank = fields.every(({ text, isQuoted }) => text === "" && !isQuoted);
    const { fault, position: end, line: nextLine } = scanner;
    if (!isBlank) rows.push({ fields, fault, followsBlank, line, end, nextLine });
    followsBlank = isBlank;
  }
  return rows;
}

const EMPTY: SampleField = { bytes: new Uint8Array(0), text: "", isQuoted: false };

function fieldAt({ bytes: window, bounds }: RowScanner, index: number, { quote }: Dialect): SampleField {
  const start = bounds[index * 2];
  if (start < 0) return EMPTY;
  const bytes = window.subarray(start, bounds[index * 2 + 1]);
  const isQuoted = quote !== false && window[start - 1] === quote.charCodeAt(0);
  return { bytes, text: roughText(bytes.subarray(0, 1024)).trim(), isQuoted };
}

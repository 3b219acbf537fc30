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

/** Most fields are only counted, so their bytes and text wait until they are asked for. */
export class SampleField {
  readonly isQuoted: boolean;
  readonly #window: Uint8Array;
  readonly #start: number;
  readonly #end: number;
  #text: string | undefined;

  constructor(scanner: RowScanner, slot: number) {
    this.isQuoted = scanner.isQuoted(slot);
    this.#window = scanner.bytes;
    this.#end = scanner.bounds[slot + 1];
    this.#start = scanner.bounds[slot] < 0 ? this.#end : scanner.bounds[slot];
  }

  get bytes(): Uint8Array {
    return this.#window.subarray(this.#start, this.#end);
  }

  /** Trimmed, and good enough to judge by. */
  get text(): string {
    return (this.#text ??= roughText(this.bytes.subarray(0, JUDGED_BYTES)).trim());
  }

  /** Whether it has no text and no quotes, as a field that a trailing delimiter makes. */
  get isUnfilled(): boolean {
    if (this.#start === this.#end) return !this.isQuoted;
    const first = this.#window[this.#start];
    if (this.isQuoted || (first > 0x20 && first < 0x80)) return false;
    return this.#end - this.#start <= JUDGED_BYTES && this.text === "";
  }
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
    const fields: SampleField[] = [];
    const slots = scanner.isBlank(position) ? 0 : count * 2;
    for (let slot = 0; slot < slots; slot += 2) fields.push(new SampleField(scanner, slot));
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

/** A field that a row is too short to have is unfilled too. */
export function isUnfilled(field: SampleField | undefined): boolean {
  return field?.isUnfilled ?? true;
}

/** How many fields a row has, less those that trailing delimiters make. */
export function usedWidth({ fields }: SampleRow): number {
  return fields.findLastIndex((field) => !isUnfilled(field)) + 1;
}

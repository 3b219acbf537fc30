import type { DataProblem } from "../../core/errors.js";
import { roughText } from "../text/decoder.js";
import type { BadRow } from "./options.js";

/** The rows of the file behind one table, as they were written. */
export class Page {
  /** Those that could not be parsed, and so are not in the table. */
  readonly unparsed: BadRow[] = [];
  /** By row of the table. */
  readonly lines: number[] = [];
  readonly #windows: Uint8Array[] = [];
  readonly #bounds: number[] = [];

  add(line: number, window: Uint8Array, start: number, end: number): void {
    this.lines.push(line);
    this.#windows.push(window);
    this.#bounds.push(start, end);
  }

  textOf(row: number): string {
    return textIn(this.#windows[row], this.#bounds[row * 2], this.#bounds[row * 2 + 1]);
  }
}

/** Where a scanner notes every row that it passes, since which of them are bad shows only later. */
export class Ledger {
  #page = new Page();
  #window: Uint8Array = new Uint8Array(0);

  /** Later places are within this window. It is copied, because scanners reuse and rewrite theirs. */
  load(window: Uint8Array): void {
    this.#window = window.slice();
  }

  noteRow(line: number, start: number, end: number): void {
    this.#page.add(line, this.#window, start, end);
  }

  noteUnparsed(line: number, start: number, end: number, problem: DataProblem): void {
    this.#page.unparsed.push({ line, text: this.textAt(start, end), problems: [problem] });
  }

  textAt(start: number, end: number): string {
    return textIn(this.#window, start, end);
  }

  /** What has been noted since the last table. */
  turnPage(): Page {
    const page = this.#page;
    this.#page = new Page();
    return page;
  }
}

function textIn(window: Uint8Array, start: number, end: number): string {
  // A window's last byte is a line feed that the file does not have.
  return roughText(window.subarray(start, Math.min(end, window.length - 1))).replace(/\r\n$|[\r\n]$/, "");
}

// Warnings that have to wait for the last row of a file.
import { isNullable } from "../../core/dtype.js";
import type { Reading } from "../reading.js";
import { roughText } from "../text/decoder.js";
import type { Rows } from "./block-scanner.js";
import type { CsvOptions } from "./options.js";

/** The last row of data. `label` is the start of its first field. */
interface LastRow {
  readonly line: number;
  readonly label: string;
}

const TOTAL = /^\s*(?:grand )?totals?:?\s*$/i;

export function lastRowOf({ bytes, bounds, lines, height }: Rows, width: number): LastRow {
  const [start, end] = bounds.subarray((height - 1) * width * 2);
  const label = start < 0 ? "" : roughText(bytes.subarray(start, Math.min(end, start + 32)));
  return { line: lines[height - 1], label };
}

/** Empty rows below the data are surely padding, but one amid the data may have been meant. */
export function remarkOnRows(
  { warn, options, fields }: Reading<CsvOptions>,
  last: LastRow,
  firstEmptyLine = Infinity,
): void {
  const couldBeNulls = options.emptyRows === undefined && [...(fields?.values() ?? [])].every(isNullable);
  if (couldBeNulls && firstEmptyLine < last.line) {
    warn(
      `line ${firstEmptyLine} has no values, and such rows are skipped; set the option emptyRows to "skip" or "keep"`,
    );
  }
  if (TOTAL.test(last.label)) {
    warn(`the last row, on line ${last.line}, looks like a row of totals; it is read like any other`);
  }
}

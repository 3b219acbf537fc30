import { describeValue } from "../../core/describe-value.js";
import { isNullable } from "../../core/dtype.js";
import type { Reading } from "../reading.js";
import { roughText } from "../text/decoder.js";
import type { Rows } from "./block-scanner.js";
import { isValue } from "./find-header.js";
import type { CsvOptions } from "./options.js";
import type { Candidate } from "./sniff.js";

/** The last row of data. `label` is the start of its first field. */
interface LastRow {
  readonly line: number;
  readonly label: string;
}

const TOTAL = /^\s*(?:grand )?totals?:?\s*$/i;

/** A header that a schema did not confirm is only a guess. */
export function remarkOnHeader(
  { warn, options }: Reading<CsvOptions>,
  { title, rows: [header], matches }: Candidate,
): void {
  if (matches > 0) return;
  if (title.length > 0) {
    const start = describeValue(title[0].fields.find(({ text }) => text !== "")?.text ?? "");
    const advice = "if that is wrong, set the option skipRows";
    warn(
      `line ${header.line} is read as the header, and the title above it, from ${start}, is left out; ${advice}`,
    );
  } else if (
    options.header === undefined &&
    header.fields.every((field) => !field.isQuoted && isValue(field))
  ) {
    warn(
      `line ${header.line} is read as the header, but looks like data; set the option header to true or false`,
    );
  }
}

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

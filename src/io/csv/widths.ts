import type { CsvOptions } from "./options.js";
import { isUnfilled, type SampleRow, usedWidth } from "./sample.js";

/** How many fields a row may have. Those beyond the named columns must be empty, as trailing delimiters leave them. */
export interface Widths {
  readonly least: number;
  readonly most: number;
  readonly header: number;
  /** What the first rows all have, if not the header's number. Any other number in between is doubtful. */
  readonly usual: number;
}

/**
 * A row that is too long and ends in an empty field may have a trailing delimiter, or a delimiter that should
 * have been quoted. So unless the option says, trailing delimiters are taken only as a habit of the first rows.
 */
export function widthsOf(
  [first, ...below]: readonly SampleRow[],
  named: number,
  option: CsvOptions["trailingDelimiters"],
): Widths {
  const header = first.fields.length;
  if (option === "error") return { least: header, most: header, header, usual: header };
  if (option === "ignore") return { least: named, most: Infinity, header, usual: header };

  // The last line of a file often lacks what ends the others.
  const judged = below.length > 2 ? below.slice(0, -1) : below;
  const isUniform =
    judged.length > 1 && judged.every(({ fields }) => fields.length === judged[0].fields.length);
  const padded = below.filter((row) => row.fields.length > header && usedWidth(row) <= named);
  const mayEndEmpty = below.some(({ fields }) => fields.length <= header && isUnfilled(fields[named - 1]));
  const isHabit = isUniform || padded.length === below.length || (padded.length > 1 && !mayEndEmpty);
  const usual = isUniform ? judged[0].fields.length : header;
  const lengths = isHabit
    ? padded.map(({ fields }) => fields.length).filter((length) => !isUniform || length === usual)
    : [];
  return { least: named, most: Math.max(header, ...lengths), header, usual };
}

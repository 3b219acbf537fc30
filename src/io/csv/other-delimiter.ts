import { describeValue } from "../../core/describe-value.js";
import { roughText } from "../text/decoder.js";
import type { SampleRow } from "./sample.js";
import type { Candidate } from "./sniff.js";
import { sortOf } from "./sorts.js";

/** These seldom come in text, so the same number of them on every line is no accident. */
const RARE = [..."~^¦§¬þ‖│，；\x01\x1f"];
/** These part fields if the file would otherwise have one column, even below a title. */
const USUAL = [..."\t;|"];
/** These come in text too, so the header has to have them as well. */
const COMMON = [...":!#$%&*+=@\\/ "];

const JUDGED_ROWS = 20;

/** A character that is never guessed, or was passed over, but parts the first rows evenly. */
export function otherDelimiter({ rows, dialect }: Candidate): string | undefined {
  const [header, ...below] = rows;
  const isOneColumn = header.fields.length === 1;
  if (!isOneColumn && !header.fields.some(({ text }) => RARE.some((mark) => text.includes(mark))))
    return undefined;
  const lines = rows.slice(0, JUDGED_ROWS).map((row) => unquoted(row, dialect.quote));
  const rare = RARE.find((mark) => partsEvenly(lines, mark));
  if (below.length === 0) return isOneColumn ? rare : undefined;
  if (rare !== undefined || !isOneColumn) return rare;
  if (below.every(({ fields }) => sortOf(fields[0].text) === "date")) return undefined;
  return (
    [...RARE, ...USUAL].find((mark) => below.length > 1 && partsEvenly(lines.slice(1), mark)) ??
    COMMON.find((mark) => partsEvenly(lines, mark) && partsFields(lines, mark))
  );
}

export function delimiterAdvice(mark: string): string {
  const shown = describeValue(mark);
  const cure =
    mark > "\x7f"
      ? "replace it, since the option delimiter takes only ASCII"
      : `set the option delimiter to ${shown}`;
  return `if ${shown} stands between fields, ${cure}`;
}

function unquoted({ bytes }: SampleRow, quote: string | false): string {
  const text = roughText(bytes.subarray(0, 4096)).trim();
  return quote === false ? text : text.replace(new RegExp(`${quote}[^${quote}]*${quote}`, "g"), "x");
}

function partsEvenly(lines: readonly string[], mark: string): boolean {
  if (!lines[0].includes(mark)) return false;
  const counts = lines.map((line) => split(line, mark).length);
  return counts.filter((count) => count === counts[0]).length >= lines.length * 0.9;
}

/** `Full name` over `Ann Lee` is one column, and so is `City/Country`, unless some part is a value. */
function partsFields([header, ...below]: readonly string[], mark: string): boolean {
  if (mark !== " " && mark !== "/") return true;
  const isValueAt = (index: number): boolean => below.every((line) => sortOf(split(line, mark)[index] ?? ""));
  return split(header, mark).some((_, index) => isValueAt(index));
}

function split(line: string, mark: string): string[] {
  return line.split(mark === " " ? / +/ : mark);
}

import { limitError } from "../limits.js";
import { dataError, placeOf } from "../place.js";
import type { Reading } from "../reading.js";
import { roughText } from "../text/decoder.js";
import { hasExtension, looksLikeJson } from "../text/recognise.js";
import type { TextFile } from "../text/text-file.js";
import { looseName } from "./find-header.js";
import type { CsvOptions } from "./options.js";
import { remarkOnHeader } from "./remarks.js";
import type { Dialect } from "./row-scanner.js";
import type { Head, SampleField, SampleRow } from "./sample.js";
import { type Candidate, sniff } from "./sniff.js";

/** Where the table lies in a file, and how it is written. */
export interface Layout {
  readonly dialect: Dialect;
  readonly names: readonly string[];
  /** The fields in a row. Those beyond `names` are the empty ones that trailing delimiters make. */
  readonly width: number;
  readonly headerLine: number;
  /** Where, and on which line, the data starts. */
  readonly offset: number;
  readonly firstLine: number;
}

const FIRST_HEAD_BYTES = 1 << 16;
/** The head grows up to this size to take in a few rows, and beyond it only to take in the header. */
const AMPLE_HEAD_BYTES = 1 << 20;
const ENOUGH_ROWS = 5;

export async function findLayout(reading: Reading<CsvOptions>, text: TextFile): Promise<Layout> {
  const { options, limits, fields } = reading;
  const file = reading.input.name;
  const wanted = new Set(Array.from(fields?.keys() ?? options.columns ?? [], looseName));
  const fallback = hasExtension(file, "tsv", "tab") ? "\t" : ",";
  for (let size = FIRST_HEAD_BYTES; ; size *= 4) {
    const bytes = await text.head(size);
    const start = roughText(bytes.subarray(0, 256));
    if (looksLikeJson(start)) throw dataError("this is not CSV, but JSON: use readJson", { file });
    const declared = /^sep=([^\r\n"])\1*(?:\r|\n|$)/i.exec(start)?.[1];
    const head = below(Math.max(options.skipRows ?? 0, declared ? 1 : 0), bytes, bytes.length < size);
    const found = sniff(head, { ...options, delimiter: options.delimiter ?? declared }, wanted, fallback);
    const needed = head.isWhole || size >= AMPLE_HEAD_BYTES ? 1 : ENOUGH_ROWS;
    if (found.rows.length >= needed) return layoutOf(reading, text, found, head);
    if (head.isWhole)
      throw dataError(`the file is empty${options.skipRows ? " below the skipped rows" : ""}`, { file });
    if (head.bytes.length > Math.max(limits.maxFieldBytes, AMPLE_HEAD_BYTES)) {
      throw limitError(
        limits,
        "maxFieldBytes",
        placeOf({ file, line: head.line }),
        ", or the header never ends",
      );
    }
  }
}

/** What is left of `bytes` below their first `lines`. */
function below(lines: number, bytes: Uint8Array, isWhole: boolean): Head {
  let [at, line] = [0, 1];
  for (; line <= lines && at < bytes.length; at++) {
    if (bytes[at] === 0x0a || (bytes[at] === 0x0d && bytes[at + 1] !== 0x0a)) line++;
  }
  return { bytes: bytes.subarray(at), offset: at, line, isWhole };
}

function layoutOf(reading: Reading<CsvOptions>, text: TextFile, found: Candidate, head: Head): Layout {
  const { dialect, rows } = found;
  const [first] = rows;
  const skipped = head.offset;
  const width = first.fields.length;
  checkFirstRow(reading, first);
  if (reading.options.header === false) {
    const given = [...(reading.fields?.keys() ?? [])];
    const names = first.fields.map((_, index) => given[index] ?? numbered(index));
    return { dialect, names, width, headerLine: head.line, offset: skipped, firstLine: head.line };
  }
  remarkOnHeader(reading, found);
  let named = width;
  while (named > 1 && rows.every(({ fields }) => isUnnamed(fields[named - 1]))) named--;
  const names = first.fields.slice(0, named).map((field, index) => {
    if (isUnnamed(field)) return reading.fields?.has("") ? "" : numbered(index);
    return text.decoder.text(field.bytes, 0, field.bytes.length, first.line);
  });
  return {
    dialect,
    names,
    width,
    headerLine: first.line,
    offset: skipped + first.end,
    firstLine: first.nextLine,
  };
}

function checkFirstRow(
  { input, limits, options }: Reading<CsvOptions>,
  { fields, fault, line }: SampleRow,
): void {
  const file = input.name;
  const isControl = (byte: number): boolean => byte < 0x09;
  if (options.header !== false && fields.some(({ bytes, isQuoted }) => !isQuoted && bytes.some(isControl))) {
    throw dataError("this is not CSV, but binary data", { file });
  }
  if (fault !== undefined) throw dataError(fault.reason, { file, line: fault.line });
  if (fields.length > limits.maxColumns) throw limitError(limits, "maxColumns", placeOf({ file, line }));
  if (fields.some(({ bytes }) => bytes.length > limits.maxFieldBytes)) {
    throw limitError(limits, "maxFieldBytes", placeOf({ file, line }));
  }
}

function isUnnamed(field: SampleField | undefined): boolean {
  return field === undefined || (field.text === "" && !field.isQuoted);
}

function numbered(index: number): string {
  return `column_${index + 1}`;
}

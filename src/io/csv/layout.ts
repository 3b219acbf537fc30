import { append } from "../../core/groups.js";
import { limitError } from "../limits.js";
import { dataError, placeOf } from "../place.js";
import type { Reading } from "../reading.js";
import { roughText } from "../text/decoder.js";
import { hasExtension, looksLikeJson } from "../text/recognise.js";
import type { TextFile } from "../text/text-file.js";
import { looseName } from "./find-header.js";
import type { CsvOptions } from "./options.js";
import { delimiterAdvice, otherDelimiter } from "./other-delimiter.js";
import { quotingHint } from "./quoting.js";
import { remarksOn, type Signs } from "./remarks.js";
import type { Dialect } from "./row-scanner.js";
import { type Head, isUnfilled, type SampleRow } from "./sample.js";
import { type Candidate, sniff } from "./sniff.js";
import { looksLikeData, textsAt } from "./sorts.js";
import { type Widths, widthsOf } from "./widths.js";

/** Where the table lies in a file, and how it is written. */
export interface Layout extends Signs {
  readonly dialect: Dialect;
  readonly names: readonly string[];
  readonly widths: Widths;
  /** Whether the first rows have amounts such as `3,50`, in a column that need not be one that is read. */
  readonly showsDecimalCommas: boolean;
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
    const given = { ...options, delimiter: options.delimiter ?? declared };
    const found = ledByGoodRow(reading, sniff(head, given, wanted, fallback));
    const needed = head.isWhole || size >= AMPLE_HEAD_BYTES ? 1 : ENOUGH_ROWS;
    if (found.rows.length >= needed) return layoutOf({ ...reading, options: given }, text, found, head);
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

/** With no header the first row sets the width. Where rows may be bad, one of the usual width stands in for it. */
function ledByGoodRow({ options, fields, ledger }: Reading<CsvOptions>, found: Candidate): Candidate {
  if (options.header !== false || ledger === undefined) return found;
  const byWidth = new Map<number | undefined, SampleRow[]>();
  for (const row of found.rows) if (row.fault === undefined) append(byWidth, row.fields.length, row);
  // The sort is stable, so the schema's width wins a tie.
  const [[model]] = [byWidth.get(fields?.size) ?? [], ...byWidth.values()].sort(
    (a, b) => b.length - a.length,
  );
  return model ? { ...found, rows: [model, ...found.rows.filter((row) => row !== model)] } : found;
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
  const { options } = reading;
  const { dialect, rows, matches } = found;
  const [first, ...others] = rows;
  // Names that the schema knows confirm both the header and the delimiter.
  const signs = {
    headerIsData: options.header === undefined && matches === 0 && looksLikeData(first, others),
    otherDelimiter: options.delimiter === undefined && matches === 0 ? otherDelimiter(found) : undefined,
  };
  checkFirstRow(reading, found, signs);
  const names = namesOf(reading, text, rows);
  const widths = widthsOf(rows, names.length, options.trailingDelimiters);
  for (const remark of remarksOn(found, signs, widths, options)) reading.warn(remark);
  const start =
    options.header === false
      ? { headerLine: head.line, offset: head.offset, firstLine: head.line }
      : { headerLine: first.line, offset: head.offset + first.end, firstLine: first.nextLine };
  return { dialect, names, widths, showsDecimalCommas: hasAmountsWithCommas(rows), ...signs, ...start };
}

function namesOf(
  { options, fields }: Reading<CsvOptions>,
  text: TextFile,
  rows: readonly SampleRow[],
): string[] {
  const [first] = rows;
  const given = options.header === false ? [...(fields?.keys() ?? [])] : undefined;
  // With no header, nothing tells a trailing delimiter from a last column that starts with nulls.
  const dropsUnfilled = given === undefined || options.trailingDelimiters === "ignore";
  const fewest = dropsUnfilled ? Math.max(1, given?.length ?? 0) : Infinity;
  let named = first.fields.length;
  while (named > fewest && rows.every((row) => isUnfilled(row.fields[named - 1]))) named--;
  return first.fields.slice(0, named).map((field, index) => {
    if (given !== undefined) return given[index] ?? numbered(index);
    if (isUnfilled(field)) return fields?.has("") ? "" : numbered(index);
    return text.decoder.text(field.bytes, 0, field.bytes.length, first.line);
  });
}

function checkFirstRow(
  { input, limits, options }: Reading<CsvOptions>,
  found: Candidate,
  signs: Signs,
): void {
  const { fields, bytes, fault, line } = found.rows[0];
  const file = input.name;
  const hint = signs.otherDelimiter && `; ${delimiterAdvice(signs.otherDelimiter)}`;
  const isControl = (byte: number): boolean => byte < 0x09;
  if (options.header !== false && fields.some(({ bytes, isQuoted }) => !isQuoted && bytes.some(isControl))) {
    throw dataError(`this is not CSV, but binary data${hint ?? ""}`, { file });
  }
  if (fault !== undefined) {
    throw dataError(fault.reason + (hint ?? quotingHint(bytes, found.dialect, true)), {
      file,
      line: fault.line,
    });
  }
  if (fields.length > limits.maxColumns) throw limitError(limits, "maxColumns", placeOf({ file, line }));
  if (fields.some(({ bytes }) => bytes.length > limits.maxFieldBytes)) {
    throw limitError(limits, "maxFieldBytes", placeOf({ file, line }));
  }
}

function hasAmountsWithCommas([first, ...below]: readonly SampleRow[]): boolean {
  const isAmount = (text: string): boolean => /^-?[\d.]+,\d\d(?:\s?[€%])?$/.test(text);
  return first.fields.some((_, index) => {
    const top = below.find(({ fields }) => !isUnfilled(fields[index]))?.fields[index];
    return top !== undefined && isAmount(top.text) && textsAt(below, index).every(isAmount);
  });
}

function numbered(index: number): string {
  return `column_${index + 1}`;
}

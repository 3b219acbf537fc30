import { agreement, countNames, findHeader, isValue } from "./find-header.js";
import type { CsvOptions } from "./options.js";
import type { Dialect } from "./row-scanner.js";
import { type Head, type SampleRow, sampleRows } from "./sample.js";

/** One way to read the head of a file. */
export interface Candidate {
  readonly dialect: Dialect;
  /** The rows above the header, and those from the header on. */
  readonly title: readonly SampleRow[];
  readonly rows: readonly SampleRow[];
  /** How many of the wanted names the header has. */
  readonly matches: number;
}

/** On a tie the earlier wins, since commas turn up within fields far more often than tabs or semicolons. */
const DELIMITERS = ["\t", ";", ",", "|"];

const SPACE = 0x20;

/** The likeliest reading of `head`. It has no rows if not even the first one ends within it. */
export function sniff(
  head: Head,
  options: CsvOptions,
  wanted: ReadonlySet<string>,
  fallback: string,
): Candidate {
  const tryOut = (delimiter: string): Candidate => {
    const dialect = { delimiter, quote: options.quote ?? '"', trim: options.trim ?? false };
    const plain = candidate(head, dialect, options, wanted);
    const trims = options.trim === undefined && isSpacedOut(plain.rows);
    return trims ? candidate(head, { ...dialect, trim: true }, options, wanted) : plain;
  };
  if (options.delimiter !== undefined) return tryOut(options.delimiter);
  const scored = DELIMITERS.filter((delimiter) => head.bytes.includes(delimiter.charCodeAt(0)))
    .map(tryOut)
    .filter(({ rows }) => rows.length > 0 && rows[0].fields.length > 1)
    .map((found) => ({ found, score: scoreOf(found) }));
  scored.sort((a, b) => b.score.map((part, at) => part - a.score[at]).find((lead) => lead !== 0) ?? 0);
  if (scored.length > 0) return scored[0].found;
  // Under a header of one name, `1,5` is a number and not a ragged row.
  const unsplit = tryOut(";");
  const withCommas = unsplit.rows
    .slice(1)
    .flatMap(({ fields }) => fields.filter(({ text, isQuoted }) => !isQuoted && text.includes(",")));
  return withCommas.length > 0 && withCommas.every(isValue) ? unsplit : tryOut(fallback);
}

function candidate(
  head: Head,
  dialect: Dialect,
  options: CsvOptions,
  wanted: ReadonlySet<string>,
): Candidate {
  const rows = sampleRows(head, dialect);
  if (rows.length === 0) return { dialect, title: [], rows, matches: 0 };
  const index = options.header === false || options.skipRows !== undefined ? 0 : findHeader(rows, wanted);
  return {
    dialect,
    title: rows.slice(0, index),
    rows: rows.slice(index),
    matches: countNames(rows[index], wanted),
  };
}

/** Higher is better, and an earlier part outweighs all later ones. */
function scoreOf({ title, rows, matches }: Candidate): number[] {
  const width = rows[0].fields.length;
  return [matches, (agreement(rows, width) * rows.length) / (rows.length + title.length), width];
}

/** Whether a space follows every delimiter of the header, and the first one of the row below. */
function isSpacedOut([header, next]: readonly SampleRow[]): boolean {
  const fields = [...(header?.fields.slice(1) ?? []), ...(next?.fields.slice(1, 2) ?? [])];
  return header?.fields.length > 1 && fields.every(({ bytes, isQuoted }) => bytes[0] === SPACE && !isQuoted);
}

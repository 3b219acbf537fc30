import { agreement, countNames, findHeader } from "./find-header.js";
import type { CsvOptions } from "./options.js";
import type { Dialect } from "./row-scanner.js";
import { type Head, type SampleRow, sampleRows, usedWidth } from "./sample.js";
import { isValue } from "./sorts.js";

/** One way to read the head of a file. */
export interface Candidate {
  readonly dialect: Dialect;
  /** The rows above the header, and those from the header on. */
  readonly title: readonly SampleRow[];
  readonly rows: readonly SampleRow[];
  /** How many of the wanted names the header has. */
  readonly matches: number;
  /** Another delimiter that fits the rows just as well. */
  readonly rival?: string;
}

/** On a tie the earlier wins, since commas turn up within fields far more often than tabs or semicolons. */
const DELIMITERS = ["\t", ";", ",", "|"];

const SPACE = 0x20;
const JUDGED_ROWS = 10;

/** The likeliest reading of `head`. It has no rows if not even the first one ends within it. */
export function sniff(
  head: Head,
  options: CsvOptions,
  wanted: ReadonlySet<string>,
  fallback: string,
): Candidate {
  const { quote = '"', escape = false, trim = false } = options;
  const tryOut = (delimiter: string): Candidate => {
    const dialect = { delimiter, quote, escape, trim };
    const plain = candidate(head, dialect, options, wanted);
    const trims = options.trim === undefined && isSpacedOut(plain.rows);
    return trims ? candidate(head, { ...dialect, trim: true }, options, wanted) : plain;
  };
  if (options.delimiter !== undefined) return tryOut(options.delimiter);
  const splits = DELIMITERS.filter((delimiter) => head.bytes.includes(delimiter.charCodeAt(0)))
    .map(tryOut)
    .filter(({ rows }) => rows.length > 0 && rows[0].fields.length > 1);
  if (splits.length > 0) return likeliest(splits);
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

/** The one that fits the rows best or, if several fit about as well, whose fields look most like fields. */
function likeliest(splits: readonly Candidate[]): Candidate {
  if (splits.length === 1) return splits[0];
  const [best, ...others] = ranked(splits, (found) => [
    found.matches,
    fitOf(found),
    found.rows[0].fields.length,
  ]);
  const rivals = others.filter(
    (found) =>
      found.matches === best.matches &&
      found.rows[0].line === best.rows[0].line &&
      found.rows.length > 1 &&
      fitOf(found) >= fitOf(best) * 0.75,
  );
  if (rivals.length === 0) return best;
  const [first, second] = ranked([best, ...rivals], looksOf);
  const isTie = compare(looksOf(first), looksOf(second)) === 0 && fitOf(first) === fitOf(second);
  return isTie && first.matches === 0 ? { ...first, rival: second.dialect.delimiter } : first;
}

/** The share of the rows that belong to the table. */
function fitOf({ title, rows }: Candidate): number {
  return (agreement(rows, rows[0]) * rows.length) / (rows.length + title.length);
}

/** Text seldom holds a tab, a wrong cut spoils numbers and dates, and prose has a space after its commas. */
function looksOf({ dialect, rows: [header, ...below] }: Candidate): number[] {
  const values = below.slice(0, JUDGED_ROWS).flatMap(({ fields }) => fields.filter(isValue));
  const valueLength = values.reduce((length, { text }) => length + text.length, 0);
  const isProse =
    dialect.trim || header.fields.some(({ bytes, isQuoted }) => !isQuoted && bytes[0] === SPACE);
  return [+(usedWidth(header) > 1), +(dialect.delimiter === "\t"), valueLength, +!isProse];
}

/** Best first. In a score higher is better, and an earlier part outweighs all later ones. */
function ranked(splits: readonly Candidate[], scoreOf: (found: Candidate) => number[]): Candidate[] {
  return splits
    .map((found) => ({ found, score: scoreOf(found) }))
    .sort((a, b) => compare(b.score, a.score))
    .map(({ found }) => found);
}

function compare(a: readonly number[], b: readonly number[]): number {
  return a.map((part, at) => part - b[at]).find((lead) => lead !== 0) ?? 0;
}

/** Whether a space follows every delimiter of the header, and the first one of the row below. */
function isSpacedOut([header, next]: readonly SampleRow[]): boolean {
  const fields = [...(header?.fields.slice(1) ?? []), ...(next?.fields.slice(1, 2) ?? [])];
  return header?.fields.length > 1 && fields.every(({ bytes, isQuoted }) => bytes[0] === SPACE && !isQuoted);
}

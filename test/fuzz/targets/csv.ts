import assert from "node:assert/strict";
import { DataError, schema, TypeframeError } from "typeframe";
import { type CsvGuess, type CsvOptions, readCsv, readCsvBatches } from "typeframe/io";
import { cleanFile } from "../csv/clean.js";
import { type Generated, messyFile } from "../csv/generate.js";
import { type Field, parseRecords, type PlainRecord } from "../csv/plain-parser.js";
import { inChunks, mutate, Random } from "../mutate.js";

type Options = CsvOptions & { schema?: object };

const TOKENS = [",", ";", "\t", '"', '""', "\\", "\n", "\r", "\r\n", "\n\n", " ", ",\n", "\ufeff"];

const bytesOf = (text: string): Uint8Array => new TextEncoder().encode(text);
const isEmpty = ({ text, isQuoted }: Field): boolean => !isQuoted && /^[ \t]*$/.test(text);
const isSpace = ({ fields }: Pick<PlainRecord, "fields">): boolean =>
  fields.every(({ text, isQuoted }) => !isQuoted && text.trim() === "");
const valueOf = ({ text, isQuoted }: Field): string | null => (text === "" && !isQuoted ? null : text);
const asText = (names: readonly string[]) => Object.fromEntries(names.map((name) => [name, "str?" as const]));

/** Reads whole or in batches, from bytes or from a stream that is cut anywhere. */
async function read(bytes: Uint8Array, options: Options, random: Random, inBatches: boolean) {
  const warnings: string[] = [];
  const all = { ...options, onWarning: ({ message }) => warnings.push(message) } as CsvOptions;
  const longestChunk = bytes.length > 5000 ? random.pick([700, 70_000]) : random.pick([1, 7, 100]);
  const source = random.chance(0.5) ? bytes : inChunks(bytes, random, longestChunk);
  const rows: Record<string, unknown>[] = [];
  if (inBatches) {
    const batchRows = bytes.length > 5000 ? random.int(20, 3000) : random.int(1, 12);
    for await (const batch of readCsvBatches(source, { ...all, batchRows })) {
      assert.ok(batch.height <= batchRows);
      rows.push(...batch.toRows({ int64: "bigint" }));
    }
    return { rows, warnings, frame: undefined };
  }
  const frame = await readCsv(source, all);
  return { rows: frame.toRows({ int64: "bigint" }) as typeof rows, warnings, frame };
}

/** Whether a record has a field for each name, and no value beyond them. */
function fits({ fields, brokenAt }: PlainRecord, width: number): boolean {
  return brokenAt === undefined && fields.length >= width && fields.slice(width).every(isEmpty);
}

function rowsOf(records: readonly PlainRecord[], names: readonly string[]): object[] {
  return records.map(({ fields }) =>
    Object.fromEntries(names.map((name, at) => [name, valueOf(fields[at])])),
  );
}

/** With the dialect given, the rows, or the number and the lines of the problems, are the plain parser's. */
async function holdToPlainParser({ text, names, dialect }: Generated, random: Random): Promise<void> {
  const [header, ...records] = parseRecords(text, dialect);
  const trailingDelimiters = random.pick(["ignore", "ignore", "error", undefined] as const);
  const emptyRows = trailingDelimiters === undefined ? "skip" : random.pick(["skip", "keep"] as const);
  // A column with no name is still a column if one of the first 100 rows has a value in it.
  const first = [header, ...records].filter((record) => !isSpace(record)).slice(0, 100);
  const width =
    header.fields.findLastIndex((_, at) =>
      first.some(({ fields }) => !isSpace({ fields: fields.slice(at, at + 1) })),
    ) + 1;
  // In a long file, fewer than that may lie within the part that the reader looks at first.
  if (width > names.length && bytesOf(text).length >= 2 ** 16) return;

  const endsAsHeader = ({ fields }: PlainRecord): boolean => fields.length === header.fields.length;
  const isRow = (record: PlainRecord): boolean =>
    fits(record, width) && (trailingDelimiters !== "error" || endsAsHeader(record));
  const kept = records.filter((record) => !record.isBlank || (emptyRows === "keep" && isRow(record)));
  const bad = kept.filter((record) => !isRow(record)).map(({ line, brokenAt }) => brokenAt ?? line);
  const options = { ...dialect, skipRows: 0, emptyRows, trailingDelimiters, schema: schema(asText(names)) };
  const inBatches = random.chance(0.5);

  const outcome = await read(bytesOf(text), options, random, inBatches).catch(orDataError);
  if (!(outcome instanceof DataError)) {
    assert.deepEqual(bad, [], "malformed rows were let through");
    return assert.deepEqual(outcome.rows, rowsOf(kept, names));
  }
  // Left to judge for itself, the reader may also refuse a row that ends unlike the header, but no other.
  const mayRefuse = (record: PlainRecord): boolean =>
    trailingDelimiters === undefined && isRow(record) && !endsAsHeader(record);
  const odd = new Set(kept.filter(mayRefuse).map(({ line }) => line));
  const refused = outcome.problems.map(({ line }) => line!).filter((line) => !odd.has(line));
  assert.deepEqual(refused, bad.slice(0, refused.length), outcome.message);
  if (!inBatches && odd.size === 0) assert.equal(outcome.total, bad.length, outcome.message);
}

/** Whatever is guessed, the result is an error of ours or every record below the header, as the plain parser finds it. */
async function holdGuessesToPlainParser(bytes: Uint8Array, given: CsvOptions, random: Random): Promise<void> {
  let guess!: CsvGuess;
  const onGuess = (made: CsvGuess): unknown => (guess = made);
  const inferred = await read(bytes, { ...given, onGuess }, random, false).catch((error) => {
    if (error instanceof TypeframeError) return undefined;
    throw error;
  });
  if (inferred === undefined) return;

  const { delimiter, trim, skipRows, encoding } = guess;
  const dialect = { quote: '"', escape: false, ...given, delimiter, trim } as Generated["dialect"];
  const records = parseRecords(decode(bytes, encoding), dialect);
  const names = inferred.frame!.columns;
  const title = records.filter((record) => record.line <= skipRows && !isSpace(record));
  const data = records.filter(({ line, isBlank }) => line > skipRows + 1 && !isBlank);
  if (title.length > 0) assert.match(inferred.warnings.join(), /skipRows/, "lines were left out in silence");
  assert.ok(
    data.every((record) => fits(record, names.length)),
    "malformed rows were let through",
  );
  assert.equal(inferred.rows.length, data.length);

  const asWritten = await read(
    bytes,
    { ...given, dtypes: asText(names), emptyRows: "skip" },
    random,
    random.chance(0.5),
  );
  assert.deepEqual(asWritten.rows, rowsOf(data, names));
}

/** Some versions of Node decode Windows-1252 as Latin-1, except as a stream. */
function decode(bytes: Uint8Array, encoding: string): string {
  return new TextDecoder(encoding).decode(bytes, { stream: encoding === "windows-1252" });
}

function orDataError(error: unknown): DataError {
  if (error instanceof DataError) return error;
  throw error;
}

export const targets: Record<string, (seed: number) => Promise<void>> = {
  "csv-generated"(seed) {
    const random = new Random(seed);
    return holdToPlainParser(messyFile(random), random);
  },

  "csv-guessed"(seed) {
    const random = new Random(seed);
    const { text, dialect } = messyFile(random, false);
    return holdGuessesToPlainParser(bytesOf(text), { quote: dialect.quote, escape: dialect.escape }, random);
  },

  "csv-mutated"(seed) {
    const random = new Random(seed);
    const { text } = random.chance(0.7) ? cleanFile(random) : messyFile(random, false);
    return holdGuessesToPlainParser(mutate(bytesOf(text), random, TOKENS), {}, random);
  },

  async "csv-clean"(seed) {
    const random = new Random(seed);
    const { text, dtypes, rows } = cleanFile(random);
    const options = random.chance(0.3) ? { schema: schema(dtypes as never) } : {};
    const { frame, warnings } = await read(bytesOf(text), options, random, false);
    assert.deepEqual(
      { warnings, dtypes: { ...frame!.dtypes }, rows: frame!.toRows() },
      { warnings: [], dtypes, rows },
    );
  },
};

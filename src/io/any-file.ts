import type { Column } from "../columns/column.js";
import { repeatScalar } from "../columns/repeat.js";
import type { Table } from "../columns/table.js";
import { baseOf, type Fields } from "../core/dtype.js";
import { DataError, LimitError } from "../core/errors.js";
import type { Scalar } from "../core/scalar.js";
import { DEFAULT_BATCH_ROWS } from "../dsl/async-frame.js";
import { refinementsOf } from "../dsl/schema.js";
import type { DynamicFrame } from "../types/frame.js";
import { COLUMNAR_REQUIREMENTS } from "./binary/options.js";
import type { SelectOptions } from "./binary/select.js";
import { arrowFormat, parquetFormat } from "./binary-formats.js";
import { BOOLEAN } from "./check-options.js";
import { csvFormat } from "./csv/format.js";
import type { CsvOptions } from "./csv/options.js";
import { jsonFormat } from "./json/format.js";
import type { JsonOptions } from "./json/options.js";
import type { AnySchema } from "./options.js";
import type { Finding } from "./problems.js";
import { checkedTables, readFrame } from "./read-frames.js";
import { type Format, type Reading, startReading } from "./reading.js";
import { underRules } from "./schema-rules.js";
import { startsWith } from "./source/bytes.js";
import type { Source } from "./source/open.js";
import { roughText } from "./text/decoder.js";
import { hasExtension, looksLikeJson } from "./text/recognise.js";
import { TextFile } from "./text/text-file.js";

/** Options for a file of any format. Those that do not apply to its format are ignored. */
export type AnyFileOptions = CsvOptions & JsonOptions & SelectOptions;

/** How a file differs from its schema. */
export interface Audit {
  readonly rows: number;
  /** The file's own columns. */
  readonly names: readonly string[];
  /** The columns, and the fields of structs, that the schema lacks. */
  readonly extra: readonly string[];
  readonly findings: readonly Finding[];
}

/** What an audit knows before its end. */
export type Interim = Pick<Audit, "names" | "findings">;

/** What an audit may be told besides the reader's options. */
export interface AuditPlan {
  /** Columns of the schema that the file is not expected to hold, each with its one value if that is known. */
  readonly constants?: ReadonlyMap<string, Scalar | undefined>;
  /** Asked after each table whether what has been found is enough. */
  stopsAt?(interim: Interim): boolean;
}

const HEAD_BYTES = 4096;

const anyFormat: Format<AnyFileOptions> = {
  requirements: {
    ...csvFormat.requirements,
    ...jsonFormat.requirements,
    ...COLUMNAR_REQUIREMENTS,
    skipsUnsupported: BOOLEAN,
  },
  async *tables(reading, batchRows) {
    yield* (await formatOf(reading)).tables(reading, batchRows);
  },
};

/** The content decides. Only where it could be anything does the extension, so that errors name the right format. */
export async function formatOf(reading: Reading<AnyFileOptions>): Promise<Format<AnyFileOptions>> {
  const { name } = reading.input;
  const head = await reading.input.head(64);
  if (startsWith(head, "PAR1\x15")) return parquetFormat;
  if (startsWith(head, "ARROW1\0\0") || startsWith(head, "\xff\xff\xff\xff")) return arrowFormat;
  if (looksLikeJson(roughText(await new TextFile(reading, head).head(HEAD_BYTES)))) return jsonFormat;
  if (hasExtension(name, "parquet")) return parquetFormat;
  if (hasExtension(name, "arrow", "arrows", "feather", "ipc")) return arrowFormat;
  return hasExtension(name, "json", "jsonl", "ndjson") ? jsonFormat : csvFormat;
}

export function readAnyFile(source: Source, options: AnyFileOptions = {}): Promise<DynamicFrame> {
  return readFrame(anyFormat, source, options);
}

/** At least one table. All have the same fields, inferred from every row, and memory stays bounded. */
export function scanFile(source: Source, options: AnyFileOptions = {}): AsyncIterable<Table> {
  return checkedTables(anyFormat, source, options, DEFAULT_BATCH_ROWS);
}

/**
 * Holds every row to `fields` in bounded memory. A file that cannot be read to its end is a finding too.
 * With `options.schema`, its rules are checked as well.
 */
export async function auditFile(
  source: Source,
  fields: Fields,
  options: AnySchema<AnyFileOptions> = {},
  { constants = new Map(), stopsAt }: AuditPlan = {},
): Promise<Audit> {
  let reading: Reading<AnyFileOptions> | undefined;
  let rows = 0;
  const unreadable: Finding[] = [];
  // Even JSON must have its nullable columns. A zod schema says for itself which are optional.
  const missingColumns = options.missingColumns ?? (refinementsOf(options.schema) ? undefined : "error");
  try {
    const held = new Map([...fields].filter(([name]) => !constants.has(name)));
    reading = await startReading<AnyFileOptions>(source, { ...options, missingColumns }, held);
    const tables = withConstants(anyFormat.tables(reading, DEFAULT_BATCH_ROWS), fields, constants);
    // The null that stands in for an unknown value would break rules that the file does not.
    const isSound = ![...constants.values()].includes(undefined);
    for await (const table of isSound ? underRules(reading, tables) : tables) {
      rows += table.height;
      if (stopsAt?.({ names: reading.names, findings: reading.problems.findings() })) break;
    }
    reading.input.finish();
  } catch (error) {
    if (!(error instanceof DataError || error instanceof LimitError)) throw error;
    const first =
      error instanceof DataError
        ? [...error.problems]
        : [{ message: error.message, file: reading?.input.name }];
    unreadable.push({ kind: "malformed", column: undefined, count: first.length, first, tally: new Map() });
  } finally {
    await reading?.input.close();
  }
  const names = [...(reading?.names ?? []), ...constants.keys()];
  const findings = [...(reading?.problems.findings() ?? []), ...unreadable];
  const extra = [...names.filter((name) => !fields.has(name)), ...(reading?.extraFields ?? [])];
  return { rows, names, extra, findings };
}

async function* withConstants(
  tables: AsyncIterable<Table>,
  fields: Fields,
  constants: ReadonlyMap<string, Scalar | undefined>,
): AsyncGenerator<Table> {
  if (constants.size === 0) return yield* tables;
  for await (const { columns, height } of tables) {
    const all = Array.from(fields, ([name, dtype]): [string, Column] => [
      name,
      columns.get(name) ?? repeatScalar(baseOf(dtype), constants.get(name) ?? null, height),
    ]);
    // Any other columns were read for a catchall to see.
    yield { fields, columns: new Map([...columns, ...all]), height };
  }
}

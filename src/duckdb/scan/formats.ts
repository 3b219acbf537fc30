import type { Dtype, Fields } from "../../core/dtype.js";
import { partitionOf } from "../../io/hive.js";
import type { Path } from "../../sql/database/check-result.js";
import { canRead, type Fits, mismatchesOf, throwIfAny } from "../../sql/database/fit.js";
import { type Inspection, type Reading, readingsOf, storedColumn } from "../../sql/database/readings.js";
import { quoteName } from "../../sql/quote.js";
import { bound, clause, name, raw, type Sql, sql } from "../../sql/sql.js";
import { iff, isNotNull, TRUE } from "../../sql/syntax.js";
import { columnsOf } from "../catalog.js";
import { engine } from "../engine.js";
import { hasDecimal, inspectExactJson, OBJECTS_COLUMN, RECORD, RECORD_NAME } from "./exact-json.js";
import { callOn, type Format, type Reader, type Scan } from "./files.js";
import { checkEachFile, withDurations } from "./parquet.js";
import { partitionsOf } from "./partitions.js";
import { type Parsed, parseJson, parseText } from "./text-values.js";

/** Holds the files to the schema, as far as that can be done without reading their rows. */
export async function inspectFiles(format: Format, scan: Scan): Promise<Inspection> {
  const inFolders = partitionOf(scan.files[0]);
  const fields = new Map([...scan.fields].filter(([column]) => !inFolders.has(column)));
  const isExactJson = format === "json" && [...fields.values()].some(hasDecimal);
  const partitions = partitionsOf(scan.files, scan.fields, isExactJson ? OBJECTS_COLUMN : undefined);
  const reader: Reader = (fn, ...options) => callOn(scan.files)(fn, ...options, ...partitions.options);
  const { from, readings, isText } = isExactJson
    ? inspectExactJson(fields, reader)
    : await INSPECTORS[format]({ ...scan, fields }, reader);
  return { from, readings: new Map([...readings, ...partitions.readings]), isText };
}

/** DuckDB would guess each of these, and a wrong guess can drop rows. */
const CSV_OPTIONS = raw(
  `header = true, all_varchar = true, skip = 0, quote = '"', escape = '"', comment = '', allow_quoted_nulls = false`,
);

const INSPECTORS = {
  async parquet(scan, reader) {
    const { library, connection, signal, fields, label } = scan;
    // Without this, later files would be rounded to the types of the first.
    const from = reader("read_parquet", raw("union_by_name = true"));
    const columns = await withDurations(await columnsOf(library, connection, from, signal), scan);
    throwIfAny(mismatchesOf(columns, fields, engine, canRead), `${label} do not match their schema`);
    await checkEachFile(scan, columns);
    return { from, readings: readingsOf(columns, fields, engine), isText: false };
  },
  async csv({ library, connection, signal, fields, label }, reader) {
    const from = reader("read_csv", CSV_OPTIONS);
    const columns = await columnsOf(library, connection, from, signal);
    const isText: Fits = () => true;
    throwIfAny(mismatchesOf(columns, fields, engine, isText), `${label} do not match their schema`);
    return { from, readings: parsed(fields, parseText), isText: true };
  },
  async json({ fields }, reader) {
    // Read as columns, the record `null` would look like `{}`. So each record is read as one struct.
    const members = [...(fields.size > 0 ? fields.keys() : ["unread"])].map(
      (column) => `${quoteName(column)} JSON`,
    );
    const type = bound(`STRUCT(${members.join(", ")})`, "VARCHAR");
    const columns = Array.from(
      fields.keys(),
      (column, i) => sql`struct_extract_at(${RECORD}, ${i + 1}) AS ${name(column)}`,
    );
    const problem = raw("'JSON transform error: a record must be an object, not null'");
    const query = clause(
      sql`SELECT ${[...columns, raw("given.*")]} FROM`,
      reader("read_json", raw("records = false"), sql`columns = {${RECORD_NAME}: ${type}}`),
      "AS given WHERE",
      iff(isNotNull(RECORD), TRUE, engine.dialect.fail(problem, "BOOLEAN")),
    );
    return { from: sql`(${query})`, readings: parsed(fields, parseJson), isText: true };
  },
} satisfies Record<Format, (scan: Scan, reader: Reader) => Promise<Inspection>>;

function parsed(
  fields: Fields,
  parse: (value: Sql, dtype: Dtype, path: Path) => Parsed,
): Map<string, Reading> {
  return new Map(
    Array.from(fields, ([column, dtype]) => [
      column,
      { ...parse(storedColumn(column), dtype, [column]), form: "held", isBare: false },
    ]),
  );
}

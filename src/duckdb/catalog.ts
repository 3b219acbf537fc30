import type { DuckDBConnection, DuckDBType } from "@duckdb/node-api";
import type { Name } from "../sql/database/driver.js";
import { DatabaseError } from "../sql/database/errors.js";
import { tableSql } from "../sql/database/readings.js";
import {
  integer,
  MICROSECOND_DIGITS,
  type StoredColumn,
  type StoredShape,
  type StoredType,
} from "../sql/database/stored.js";
import { printSql } from "../sql/print.js";
import { clause, joined, name, type Sql, sql } from "../sql/sql.js";
import { rowsOf, send } from "./connections.js";
import { duckdbDialect } from "./dialect/index.js";
import type { Library } from "./library.js";

/** DuckDB takes a name that no table has for a file's, and may load an extension to read it. */
const IS_KNOWN = `
SELECT 1 FROM (SELECT database_name, schema_name, table_name FROM duckdb_tables()
  UNION ALL SELECT database_name, schema_name, view_name FROM duckdb_views())
WHERE lower(table_name) = lower($1) AND ($2 = '' OR lower($2) IN (lower(schema_name), lower(database_name)))`;

export async function describe(
  library: Library,
  connection: DuckDBConnection,
  table: Name,
  signal: AbortSignal | undefined,
): Promise<StoredColumn[] | undefined> {
  const known = await rowsOf(
    connection,
    { sql: IS_KNOWN, parameters: [table.at(-1), table.at(-2) ?? ""] },
    signal,
  );
  if (known.length === 0) return undefined;
  const from = tableSql(table);
  const listed = await rowsOf(connection, printSql(clause("DESCRIBE", from), duckdbDialect), signal).catch(
    (error: unknown) => {
      if (!(error instanceof DatabaseError && error.message.includes(`name ${table.at(-1)} does not exist`)))
        throw error;
    },
  );
  if (listed === undefined) return undefined;
  const columns = await columnsOf(library, connection, from, signal);
  const collated = await collatedColumns(connection, from, columns, signal);
  return columns.map(({ name, type }, index) => ({
    name,
    type: collated.has(name) ? { ...type, needsCast: true } : type,
    isNullable: listed[index][2] !== "NO",
  }));
}

/** The columns of whatever can follow `FROM`. */
export async function columnsOf(
  library: Library,
  connection: DuckDBConnection,
  from: Sql,
  signal: AbortSignal | undefined,
): Promise<StoredColumn[]> {
  const result = await send(
    connection,
    printSql(clause("SELECT * FROM", from, "LIMIT 0"), duckdbDialect),
    signal,
  );
  return result
    .columnNames()
    .map((name, index) => ({ name, type: storedType(library, result.columnType(index)), isNullable: true }));
}

/** The catalog does not list a column's collation, but text takes it on from a value of the column. */
async function collatedColumns(
  connection: DuckDBConnection,
  from: Sql,
  columns: readonly StoredColumn[],
  signal: AbortSignal | undefined,
): Promise<Set<string>> {
  const texts = columns.filter(({ type }) => type.label === "VARCHAR").map((column) => column.name);
  if (texts.length === 0) return new Set();
  const tests = texts.map(
    (column) =>
      sql`coalesce(any_value(${name(column)}), 'a') NOT BETWEEN 'B' AND 'z' OR coalesce(any_value(${name(column)}), 'á') <= 'z'`,
  );
  const query = clause("SELECT", joined(tests, ", "), "FROM", from, "WHERE FALSE");
  const [areOdd] = await rowsOf(connection, printSql(query, duckdbDialect), signal);
  return new Set(texts.filter((_, index) => areOdd[index]));
}

const timestamp = (digits: number, hasZone = false): StoredShape => ({ kind: "timestamp", hasZone, digits });

const SHAPES: Readonly<Record<string, StoredShape & Pick<StoredType, "needsCast">>> = {
  TINYINT: integer(8),
  SMALLINT: integer(16),
  INTEGER: integer(32),
  BIGINT: integer(64),
  HUGEINT: { ...integer(128), needsCast: true },
  UTINYINT: integer(8, false),
  USMALLINT: integer(16, false),
  UINTEGER: integer(32, false),
  UBIGINT: { ...integer(64, false), needsCast: true },
  UHUGEINT: { ...integer(128, false), needsCast: true },
  FLOAT: { kind: "float", bits: 32 },
  DOUBLE: { kind: "float", bits: 64 },
  VARCHAR: { kind: "text" },
  UUID: { kind: "text" },
  BOOLEAN: { kind: "bool" },
  DATE: { kind: "date" },
  TIMESTAMP: timestamp(MICROSECOND_DIGITS),
  TIMESTAMP_TZ: timestamp(MICROSECOND_DIGITS, true),
  TIMESTAMP_S: { ...timestamp(0), needsCast: true },
  TIMESTAMP_MS: { ...timestamp(3), needsCast: true },
  TIMESTAMP_NS: timestamp(9),
  INTERVAL: { kind: "interval", step: 1 },
};

function storedType(library: Library, type: DuckDBType): StoredType {
  const { DuckDBTypeId: Id } = library.api;
  const label = type.toString();
  if (type.alias === "JSON") return { label: "JSON", kind: "text", needsCast: true };
  if (type.typeId === Id.DECIMAL) return { label, kind: "decimal", precision: type.width, scale: type.scale };
  if (type.typeId === Id.ENUM) return { label, kind: "enum", values: type.values };
  if (type.typeId === Id.LIST || type.typeId === Id.ARRAY)
    return { label, kind: "list", item: storedType(library, type.valueType) };
  if (type.typeId !== Id.STRUCT) return { label, ...(SHAPES[Id[type.typeId]] ?? { kind: "other" }) };
  const fields = type.entryNames.map(
    (field, index) => [field, storedType(library, type.entryTypes[index])] as const,
  );
  return { label, kind: "struct", fields: new Map(fields) };
}

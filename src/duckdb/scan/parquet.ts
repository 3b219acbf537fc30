import { type Dtype, kindOf } from "../../core/dtype.js";
import type { ArrowField } from "../../io/arrow/schema.js";
import { DEFAULT_LIMITS, limitError } from "../../io/limits.js";
import { fieldsInBase64 } from "../../io/parquet/arrow-schema.js";
import { ARROW_SCHEMA_KEY } from "../../io/parquet/keys.js";
import { dataError } from "../../io/place.js";
import type { StoredColumn, StoredType } from "../../sql/database/stored.js";
import { printSql } from "../../sql/print.js";
import { bound, clause, type Sql, sql } from "../../sql/sql.js";
import { rowsOf } from "../connections.js";
import { duckdbDialect } from "../dialect/index.js";
import { callOn, type Scan } from "./files.js";

function ask({ connection, signal }: Scan, query: Sql): Promise<unknown[][]> {
  return rowsOf(connection, printSql(query, duckdbDialect), signal);
}

/** DuckDB would fill a column that only some files have with nulls. */
export async function checkEachFileHas(scan: Scan): Promise<void> {
  if (scan.files.length === 1) return;
  const elements = await ask(
    scan,
    clause("SELECT file_name, name, coalesce(num_children, 0) FROM", callOn(scan.files)("parquet_schema")),
  );
  // Each file's schema is a tree, which is listed from its root down.
  const pastTree = (root: number): number => {
    let end = root;
    for (let left = 1; left > 0; end++) left += Number(elements[end][2]) - 1;
    return end;
  };
  for (let root = 0, end; root < elements.length; root = end) {
    const missing = new Set(scan.fields.keys());
    end = pastTree(root);
    for (let child = root + 1; child < end; child = pastTree(child))
      missing.delete(elements[child][1] as string);
    const [column] = missing;
    if (column !== undefined)
      throw dataError("the file lacks this column", { file: elements[root][0] as string, column });
  }
}

/** DuckDB sees a duration as an integer. Only the Arrow schema in each footer says what it counts. */
export async function withDurations(columns: StoredColumn[], scan: Scan): Promise<StoredColumn[]> {
  if (![...scan.fields.values()].some(hasDuration)) return columns;
  const isSchema = sql`key = encode(${bound(ARROW_SCHEMA_KEY, "VARCHAR")})`;
  const rows = await ask(
    scan,
    clause("SELECT decode(value) FROM", callOn(scan.files)("parquet_kv_metadata"), "WHERE", isSchema),
  );
  if (rows.length < scan.files.length) return columns;
  const schemas = [...new Set(rows.map(([base64]) => base64 as string))].map((base64) =>
    fieldsInBase64(base64, { checkLimit }),
  );
  return columns.map((column) => ({
    ...column,
    type: refined(
      column.type,
      schemas.map((fields) => named(fields, column.name)),
    ),
  }));
}

function checkLimit(name: keyof typeof DEFAULT_LIMITS, count: number): void {
  if (count > DEFAULT_LIMITS[name]) throw limitError(DEFAULT_LIMITS, name, "");
}

function hasDuration(dtype: Dtype): boolean {
  if (typeof dtype === "string" || dtype.kind === "enum") return kindOf(dtype) === "duration";
  return (dtype.kind === "list" ? [dtype.item] : Object.values(dtype.fields)).some(hasDuration);
}

function named(fields: readonly ArrowField[] | undefined, name: string): ArrowField | undefined {
  return fields?.find((field) => field.name === name);
}

/** @param declared what each file says of it */
function refined(type: StoredType, declared: readonly (ArrowField | undefined)[]): StoredType {
  if (type.kind === "list")
    return {
      ...type,
      item: refined(
        type.item,
        declared.map((field) => field?.children[0]),
      ),
    };
  if (type.kind === "struct") {
    const fields = Array.from(
      type.fields,
      ([name, member]) =>
        [
          name,
          refined(
            member,
            declared.map((field) => named(field?.children, name)),
          ),
        ] as const,
    );
    return { ...type, fields: new Map(fields) };
  }
  const [unit, ...others] = new Set(
    declared.map((field) => (field?.type.name === "Duration" ? field.type.unit : undefined)),
  );
  if (type.kind !== "integer" || unit === undefined || others.length > 0) return type;
  return { label: `a count of ${unit}`, kind: unit === "microseconds" ? unit : "other" };
}

import { type Dtype, kindOf, type ListDtype, type StructDtype } from "../../core/dtype.js";
import type { ArrowField } from "../../io/arrow/schema.js";
import { DEFAULT_LIMITS, limitError } from "../../io/limits.js";
import { fieldsInBase64 } from "../../io/parquet/arrow-schema.js";
import { ARROW_SCHEMA_KEY } from "../../io/parquet/keys.js";
import { dataError } from "../../io/place.js";
import type { StoredColumn, StoredType } from "../../sql/database/stored.js";
import { printSql } from "../../sql/print.js";
import { bound, clause, name, type Sql, sql } from "../../sql/sql.js";
import { isNotNull } from "../../sql/syntax.js";
import { columnsOf } from "../catalog.js";
import { rowsOf } from "../connections.js";
import { duckdbDialect } from "../dialect/index.js";
import { callOn, type Scan } from "./files.js";

function ask({ connection, signal }: Scan, query: Sql): Promise<unknown[][]> {
  return rowsOf(connection, printSql(query, duckdbDialect), signal);
}

/**
 * DuckDB would fill a column that only some files have with nulls, and bend each file's values to one type.
 * @param together the columns as it reads them from all the files
 */
export async function checkEachFile(scan: Scan, together: readonly StoredColumn[]): Promise<void> {
  const { library, connection, signal, files, fields } = scan;
  if (files.length === 1) return;
  const elements = await ask(
    scan,
    clause(
      "SELECT file_name, name, coalesce(num_children, 0),",
      "concat_ws(' ', type, converted_type, scale, precision, logical_type) FROM",
      callOn(files)("parquet_schema"),
    ),
  );
  // Each file's schema is a tree, which is listed from its root down.
  const pastTree = (root: number): number => {
    let end = root;
    for (let left = 1; left > 0; end++) left += Number(elements[end][2]) - 1;
    return end;
  };
  // Files whose declared columns are alike are looked at together.
  const groups = new Map<string, { alike: string[]; trees: Map<string, string> }>();
  for (let root = 0, end; root < elements.length; root = end) {
    const file = elements[root][0] as string;
    const trees = new Map<string, string>();
    end = pastTree(root);
    for (let child = root + 1; child < end; child = pastTree(child)) {
      const tree = elements.slice(child, pastTree(child)).map((element) => element.slice(1));
      if (fields.has(elements[child][1] as string)) trees.set(elements[child][1] as string, tree.join("\n"));
    }
    const column = [...fields.keys()].find((name) => !trees.has(name));
    if (column !== undefined) throw dataError("the file lacks this column", { file, column });
    const key = [...trees.values()].join("\n");
    if (!groups.has(key)) groups.set(key, { alike: [], trees });
    groups.get(key)!.alike.push(file);
  }
  if (groups.size === 1) return;
  for (const { alike, trees } of groups.values()) {
    const from = callOn(alike)("read_parquet", sql`hive_partitioning = false`);
    const own = await columnsOf(library, connection, from, signal);
    for (const [column, dtype] of fields) {
      const [type, common] = [own, together].map((all) => all.find(({ name }) => name === column)?.type);
      // A writer that saw only nulls gives them no type, or any.
      if (trees.get(column)!.includes("NullType") || isKept(type, common!, dtype)) continue;
      const values = clause("SELECT 1 FROM", from, "WHERE", isNotNull(name(column)), "LIMIT 1");
      if ((await ask(scan, values)).length === 0) continue;
      const reason = `it is ${type?.label ?? "of another type"}, which DuckDB would change to ${common!.label} to match the other files`;
      throw dataError(reason, { file: alike[0], column });
    }
  }
}

/** Whether one file's values mean the same in the type that is common to all. */
function isKept(own: StoredType | undefined, common: StoredType, dtype: Dtype): boolean {
  if (own === undefined) return false;
  if (own.kind === "list" && common.kind === "list")
    return isKept(own.item, common.item, (dtype as ListDtype).item);
  if (own.kind === "struct" && common.kind === "struct")
    return Object.entries((dtype as StructDtype).fields).every(([name, field]) =>
      isKept(own.fields.get(name), common.fields.get(name)!, field),
    );
  if (own.kind === "timestamp" && common.kind === "timestamp")
    return own.hasZone === common.hasZone && own.digits <= common.digits;
  if (own.kind === "decimal" && common.kind === "decimal") return own.scale! <= common.scale!;
  if (own.kind === "integer" && common.kind === "float") return own.bits < common.bits;
  if (own.kind === "integer") return ["integer", "decimal", "microseconds"].includes(common.kind);
  return own.kind === common.kind;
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

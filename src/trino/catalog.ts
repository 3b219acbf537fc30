import type { Name } from "../sql/database/driver.js";
import { qualified } from "../sql/database/names.js";
import { integer, type StoredColumn, type StoredShape, type StoredType } from "../sql/database/stored.js";
import { quoteName, quoteText } from "../sql/quote.js";
import { allRows, type Client } from "./pages.js";

export async function describe(
  client: Client,
  name: Name,
  signal: AbortSignal | undefined,
): Promise<StoredColumn[] | undefined> {
  const [table, schema, catalog] = name.map((part) => part.toLowerCase()).reverse() as [
    string,
    string?,
    string?,
  ];
  const columns = qualified([...(catalog === undefined ? [] : [catalog]), "information_schema", "columns"]);
  const isOurs = `table_schema = ${schema === undefined ? "current_schema" : quoteText(schema)} AND table_name = ${quoteText(table)}`;
  const sql = `SELECT column_name, data_type, is_nullable FROM ${columns} WHERE ${isOurs} ORDER BY ordinal_position`;
  const rows = await allRows(client, sql, signal);
  if (rows.length === 0) return undefined;
  return rows.map(([column, type, nullable]) => ({
    name: column as string,
    type: parseType(type as string),
    isNullable: nullable !== "NO",
  }));
}

const BITS: Readonly<Record<string, number>> = {
  tinyint: 8,
  smallint: 16,
  integer: 32,
  bigint: 64,
  real: 32,
  double: 64,
};

/** Reads a type such as `array(row("a" timestamp(6) with time zone))`. */
function parseType(label: string): StoredType {
  const [, name, inside, rest] = /^(\w*)(?:\((.*)\))?(.*)$/s.exec(label)!;
  const parameters = inside === undefined ? [] : splitAtCommas(inside);
  if (name === "row") return rowType(label, parameters);
  if (name !== "array") return { label, ...shapeOf(name, parameters, rest) };
  const item = parseType(inside);
  return { label: `array(${item.label})`, kind: "list", item };
}

/** Older versions put no quotes around a name, so it is whatever comes before a type. */
const FIELD = /^(?:"((?:[^"]|"")*)"|([^(]+?)) (\w+(?:\(.*\))?(?: with time zone)?)$/s;

function rowType(label: string, parameters: readonly string[]): StoredType {
  const fields = new Map<string, StoredType>();
  for (const parameter of parameters) {
    const [, quoted, bare, type] = (FIELD.exec(parameter) ?? []) as (string | undefined)[];
    if (type === undefined) return { label, kind: "other" };
    fields.set((bare ?? quoted!.replaceAll('""', '"')).toLowerCase(), parseType(type));
  }
  const written = Array.from(fields, ([name, type]) => `${quoteName(name)} ${type.label}`);
  return { label: `row(${written.join(", ")})`, kind: "struct", fields };
}

function shapeOf(
  name: string,
  parameters: readonly string[],
  rest: string,
): StoredShape & Pick<StoredType, "needsCast"> {
  const [first, second] = parameters.map(Number) as (number | undefined)[];
  switch (name) {
    case "tinyint":
    case "smallint":
    case "integer":
    case "bigint":
      return integer(BITS[name]);
    case "real":
    case "double":
      return { kind: "float", bits: BITS[name] };
    case "decimal":
      return { kind: "decimal", precision: first!, scale: second ?? 0 };
    case "varchar":
      return { kind: "text", length: first };
    case "char":
    case "uuid":
      return { kind: "text", length: first, needsCast: true };
    case "boolean":
      return { kind: "bool" };
    case "date":
      return { kind: "date" };
    case "timestamp":
      return { kind: "timestamp", hasZone: rest.includes("with time zone"), digits: first ?? 3 };
    default:
      return { kind: "other" };
  }
}

/** Splits at the commas that are in no brackets or quotes. */
function splitAtCommas(text: string): string[] {
  const parts = [""];
  let depth = 0;
  for (const [token] of text.matchAll(/"[^"]*"|./gs)) {
    depth += Number(token === "(") - Number(token === ")");
    if (token === "," && depth === 0) parts.push("");
    else parts[parts.length - 1] += token;
  }
  return parts.map((part) => part.trim());
}

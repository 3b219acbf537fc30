import { MICROS_PER_DAY } from "../core/time.js";
import type { Name } from "../sql/database/driver.js";
import { qualified } from "../sql/database/names.js";
import {
  integer,
  MICROSECOND_DIGITS,
  type StoredColumn,
  type StoredShape,
  type StoredType,
} from "../sql/database/stored.js";
import type { Send } from "./clients.js";
import { isTooLong, LONGEST_NAME } from "./engine.js";

/** A column of the table, or a field of a composite type. */
interface Attribute {
  readonly name: string;
  readonly type: string;
  readonly modifier: number;
  readonly label: string;
  readonly isNullable: boolean;
  readonly hasOddCollation: boolean;
  readonly checks: readonly string[] | null;
}

interface Type {
  readonly id: string;
  /** Null for a type of the user's. */
  readonly builtIn: string | null;
  readonly name: string;
  readonly label: string;
  /** The type under a domain, and its modifier. */
  readonly base: string | null;
  readonly baseModifier: number;
  readonly item: string | null;
  readonly values: readonly string[] | null;
  readonly attributes: readonly Attribute[] | null;
}

/** The type of a table's rows, and then each type that it is made of. A foreign table's constraints are not enforced. */
const TYPES = `
WITH RECURSIVE used(id, is_table) AS (
  SELECT reltype, true FROM pg_catalog.pg_class WHERE oid = to_regclass($1::text) AND relkind IN ('r', 'p', 'v', 'm', 'f')
  UNION
  SELECT part, false FROM used JOIN pg_catalog.pg_type t ON t.oid = id, LATERAL (
    SELECT t.typbasetype UNION ALL SELECT t.typelem UNION ALL
    SELECT atttypid FROM pg_catalog.pg_attribute WHERE attrelid = t.typrelid AND attnum > 0
  ) AS parts(part) WHERE part <> 0
)
SELECT json_build_object(
  'id', t.oid::text, 'name', t.typname, 'label', format_type(t.oid, -1),
  'builtIn', CASE WHEN t.typnamespace = 'pg_catalog'::regnamespace THEN t.typname END,
  'base', nullif(t.typbasetype, 0)::text, 'baseModifier', t.typtypmod,
  'item', CASE WHEN t.typcategory = 'A' THEN nullif(t.typelem, 0)::text END,
  'values', (SELECT json_agg(enumlabel ORDER BY enumsortorder) FROM pg_catalog.pg_enum WHERE enumtypid = t.oid),
  'attributes', (
    SELECT json_agg(json_build_object(
      'name', attname, 'type', atttypid::text, 'modifier', atttypmod, 'label', format_type(atttypid, atttypmod),
      'isNullable', NOT attnotnull OR r.relkind = 'f' OR EXISTS (
        SELECT FROM pg_catalog.pg_constraint WHERE conrelid = attrelid AND conkey = ARRAY[attnum] AND contype = 'n' AND NOT convalidated),
      'hasOddCollation', EXISTS (SELECT FROM pg_catalog.pg_collation c WHERE c.oid = attcollation AND NOT collisdeterministic),
      'checks', (
        SELECT json_agg(pg_get_constraintdef(c.oid)) FROM pg_catalog.pg_constraint c
        WHERE conrelid = attrelid AND conkey = ARRAY[attnum] AND contype = 'c' AND convalidated AND r.relkind <> 'f')
    ) ORDER BY attnum)
    FROM pg_catalog.pg_attribute JOIN pg_catalog.pg_class r ON r.oid = attrelid
    WHERE attrelid = t.typrelid AND attnum > 0 AND NOT attisdropped)
)::text
FROM used JOIN pg_catalog.pg_type t ON t.oid = id ORDER BY is_table DESC`;

export async function describe(
  send: Send,
  name: Name,
  signal: AbortSignal | undefined,
): Promise<StoredColumn[] | undefined> {
  // It would find the table that has the name's first bytes.
  if (name.some(isTooLong)) return undefined;
  const rows = await send({ sql: TYPES, parameters: [qualified(name)] }, signal);
  const types = rows.map(([json]) => JSON.parse(json as string) as Type);
  const byId = new Map(types.map((type) => [type.id, type]));

  function storedType(id: string, usage: Omit<Attribute, "name" | "type" | "isNullable">): StoredType {
    const { builtIn, name, base, baseModifier, item, values, attributes } = byId.get(id)!;
    const { label, modifier, hasOddCollation, checks } = usage;
    if (base !== null) return storedType(base, { ...usage, modifier: baseModifier });
    if (item !== null)
      return {
        label,
        kind: "list",
        item: storedType(item, { ...usage, label: byId.get(item)!.label, checks: null }),
      };
    if (values !== null) return { label, kind: "enum", values };
    if (attributes !== null)
      return {
        label,
        kind: "struct",
        fields: new Map(attributes.map((each) => [each.name, storedType(each.type, each)])),
      };
    const shape = name === "citext" ? ODD_TEXT : shapeOf(builtIn, modifier);
    if (shape.kind !== "text" || shape.needsCast) return { label, ...shape };
    return hasOddCollation
      ? { label, ...shape, needsCast: true }
      : { label, ...shape, values: allowedBy(checks) };
  }

  if (types.length === 0) return undefined;
  return (types[0].attributes ?? []).map((each) => ({
    name: each.name,
    type: storedType(each.type, each),
    isNullable: each.isNullable,
  }));
}

const ODD_TEXT = { kind: "text", needsCast: true } as const;

/** The modifier of a text or a numeric type counts a header of four bytes. */
const HEADER = 4;

function shapeOf(name: string | null, modifier: number): StoredShape & Pick<StoredType, "needsCast"> {
  const size = modifier < 0 ? undefined : modifier - HEADER;
  switch (name) {
    case "int2":
    case "int4":
    case "int8":
      return integer(8 * Number(name[3]));
    case "float4":
    case "float8":
      return { kind: "float", bits: 8 * Number(name[5]) };
    case "numeric":
      // The scale is the low eleven bits, with a sign.
      return size === undefined
        ? { kind: "decimal", precision: null, scale: null }
        : { kind: "decimal", precision: size >> 16, scale: (size << 21) >> 21 };
    case "text":
    case "varchar":
    case "uuid":
      return { kind: "text", length: size };
    case "bpchar":
      return { ...ODD_TEXT, length: size };
    case "name":
      return { ...ODD_TEXT, bytes: LONGEST_NAME };
    case "json":
    case "jsonb":
      return ODD_TEXT;
    case "bool":
    case "date":
      return { kind: name };
    case "timestamp":
    case "timestamptz":
      return {
        kind: "timestamp",
        hasZone: name === "timestamptz",
        digits: modifier < 0 ? MICROSECOND_DIGITS : modifier,
      };
    case "interval":
      return { kind: "interval", step: intervalStep(modifier) };
    case null:
    default:
      return { kind: "other" };
  }
}

/** The modifier has a bit for each field of a type such as `interval day to hour`, above the digits of its seconds. */
function intervalStep(modifier: number): number {
  const has = (field: number): boolean => (modifier & (1 << (16 + field))) !== 0;
  const [second, minute, hour, day] = [12, 11, 10, 3].map(has);
  if (second) return 10 ** Math.max(MICROSECOND_DIGITS - (modifier & 0xffff), 0);
  return minute ? 60e6 : hour ? 3600e6 : day ? MICROS_PER_DAY : Infinity;
}

const TEXT = String.raw`'(?:[^'\\]|'')*'::(?:text|character varying)`;
const COLUMN = String.raw`(?:\w+|"(?:[^"]|"")+")`;

/** How PostgreSQL writes `CHECK (column IN (…))` back, for `text` and for `varchar`. */
const IN_LIST = new RegExp(
  String.raw`^CHECK \(\((?:${COLUMN}|\(${COLUMN}\)::text) = (?:(${TEXT})|ANY \(\(?ARRAY\[(${TEXT}(?:, ${TEXT})*)\](?:\)::text\[\])?\))\)\)$`,
);

function allowedBy(checks: readonly string[] | null): string[] | undefined {
  const match = checks?.map((check) => IN_LIST.exec(check)).find((each) => each !== null);
  const literals = (match?.[1] ?? match?.[2])?.match(new RegExp(TEXT, "g"));
  return literals?.map((literal) => literal.slice(1, literal.lastIndexOf("'")).replaceAll("''", "'"));
}

import {
  type Dtype,
  dtypeLabel,
  type EnumDtype,
  isNullable,
  type Kind,
  kindOf,
  type ListDtype,
  scaleOf,
  type StructDtype,
  zoneOf,
} from "../../core/dtype.js";
import { U32_MAX } from "../../core/scalar.js";
import type { Path } from "../../sql/database/check-result.js";
import {
  type Doubt,
  enumDoubt,
  fieldDoubts,
  itemDoubts,
  nullDoubt,
  valueDoubt,
} from "../../sql/database/doubts.js";
import { bound, clause, raw, type Sql, sql } from "../../sql/sql.js";
import { and, cast, iff } from "../../sql/syntax.js";
import { engine } from "../engine.js";

// DuckDB's own readers would round 1.5 to fit an integer and drop an offset, so they give text, which is parsed here.

const { types } = engine.dialect;

/** A value as a plan holds it, which is right wherever no doubt is borne out. */
export interface Parsed {
  readonly value: Sql;
  readonly doubts: readonly Doubt[];
}

const DATE = String.raw`\d{4}-\d\d-\d\d`;
const TIME = String.raw`[T ]([01]\d|2[0-3]):\d\d(:\d\d(\.\d{1,6}0*)?)?`;
const OFFSET = String.raw`(Z|[+-]([01]\d|2[0-3])(:?[0-5]\d)?)`;

/** The text that each kind is read from, or null for any. */
const PATTERNS = {
  i64: () => String.raw`[+-]?\d+`,
  u32: () => String.raw`\+?\d+`,
  f64: () => String.raw`(?i)[+-]?((\d+\.?\d*|\.\d+)(e[+-]?\d+)?|inf|infinity|nan)`,
  decimal: (dtype) => String.raw`[+-]?(\d+|\d*\.\d{0,${scaleOf(dtype)}}0*)`,
  bool: () => "(?i)true|false",
  date: () => DATE,
  datetime: (dtype) => (zoneOf(dtype) === null ? `${DATE}(${TIME}${OFFSET}?)?` : DATE + TIME + OFFSET),
  str: () => null,
  enum: () => null,
} satisfies Record<Exclude<Kind, "duration" | "list" | "struct">, (dtype: Dtype) => string | null>;

export function canParse(dtype: Dtype, isJson: boolean): boolean {
  if (typeof dtype === "string" || dtype.kind === "enum") return kindOf(dtype) in PATTERNS;
  return (
    isJson &&
    (dtype.kind === "list" ? [dtype.item] : Object.values(dtype.fields)).every((inner) =>
      canParse(inner, true),
    )
  );
}

const tryCast = (value: Sql, type: string): Sql => sql`TRY_CAST(${value} AS ${clause(type)})`;

function wrongDtype(dtype: Dtype, path: Path, test: Sql): Doubt {
  return valueDoubt(path, `a value that is not ${dtypeLabel(dtype).replace(/\?$/, "")}`, test);
}

export function parseText(text: Sql, dtype: Dtype, path: Path): Parsed {
  const kind = kindOf(dtype) as keyof typeof PATTERNS;
  const doubts = isNullable(dtype) ? [] : [nullDoubt(text, path)];
  const pattern = PATTERNS[kind](dtype);
  if (pattern === null) {
    return {
      value: text,
      doubts: kind === "enum" ? [...doubts, enumDoubt(text, dtype as EnumDtype, path, engine)] : doubts,
    };
  }
  const value =
    kind === "datetime"
      ? parseDatetime(text)
      : kind === "decimal"
        ? parseDecimal(text, dtype)
        : tryCast(text, types.typeOf(dtype));
  const fits = and(
    sql`regexp_full_match(${text}, ${raw(`'${pattern}'`)})`,
    sql`${value} IS NOT NULL`,
    kind === "u32" ? sql`${value} <= ${U32_MAX}` : null,
  );
  return { value, doubts: [...doubts, wrongDtype(dtype, path, sql`${text} IS NOT NULL AND NOT ${fits}`)] };
}

/** DuckDB is many times as slow to parse a decimal of 19 digits as one of 18, so only long text is read so. */
function parseDecimal(text: Sql, dtype: Dtype): Sql {
  const [type, scale] = [types.typeOf(dtype), scaleOf(dtype)];
  const isShort = sql`strlen(split_part(${text}, '.', 1)) <= ${18 - scale}`;
  return iff(isShort, cast(tryCast(text, `DECIMAL(18, ${scale})`), type), tryCast(text, type));
}

/** Text with no offset is UTC, whatever the session's zone. */
export function parseDatetime(text: Sql): Sql {
  // DuckDB takes an offset only after seconds.
  const whole = sql`regexp_replace(${text}, '^(.{13}:\\d\\d)([Z+-])', '\\1:00\\2')`;
  const instant = sql`make_timestamp(epoch_us(${tryCast(whole, "TIMESTAMPTZ")}))`;
  return iff(sql`regexp_matches(${text}, '^.{16,}[Z+-]')`, instant, tryCast(text, "TIMESTAMP"));
}

const NUMBERS = "'BIGINT', 'UBIGINT', 'DOUBLE'";

export function jsonMember(json: Sql, name: string): Sql {
  const pointer = bound(`/${name.replaceAll("~", "~0").replaceAll("/", "~1")}`, "VARCHAR");
  return sql`json_extract(${json}, ${pointer})`;
}

export function parseJson(json: Sql, dtype: Dtype, path: Path, depth = 0): Parsed {
  const type = sql`nullif(json_type(${json}), 'NULL')`;
  const mustBe = (names: string): Doubt => wrongDtype(dtype, path, sql`${type} NOT IN (${raw(names)})`);
  const ofNulls = isNullable(dtype) ? [] : [nullDoubt(type, path)];
  const kind = kindOf(dtype);
  if (kind === "list") {
    const items = iff(sql`${type} = 'ARRAY'`, cast(json, "JSON[]"));
    const parseItem = (item: Sql): Parsed => parseJson(item, (dtype as ListDtype).item, path, depth + 1);
    return {
      value: types.mapList(items, `item${depth}`, (item) => parseItem(item).value),
      doubts: [
        ...ofNulls,
        mustBe("'ARRAY'"),
        ...itemDoubts(items, depth, engine, (item) => [...parseItem(item).doubts]),
      ],
    };
  }
  if (kind === "struct") {
    const isObject = sql`${type} = 'OBJECT'`;
    const members = Object.entries((dtype as StructDtype).fields).map(([name, field]) =>
      parseJson(jsonMember(json, name), field, [...path, name], depth),
    );
    return {
      value: iff(
        isObject,
        types.struct(
          members.map(({ value }) => value),
          dtype as StructDtype,
        ),
      ),
      doubts: [
        ...ofNulls,
        mustBe("'OBJECT'"),
        ...fieldDoubts(
          isObject,
          members.flatMap(({ doubts }) => doubts),
        ),
      ],
    };
  }
  const { value, doubts } = parseText(sql`json_extract_string(${json}, '$')`, dtype, path);
  const isNumeric = ["i64", "u32", "f64", "decimal"].includes(kind);
  return {
    value,
    doubts: [
      mustBe(kind === "bool" ? "'BOOLEAN'" : isNumeric ? `${NUMBERS}, 'VARCHAR'` : "'VARCHAR'"),
      ...doubts,
    ],
  };
}

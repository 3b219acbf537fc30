import { isZone } from "../zone.js";

// How dtypes are written. What each kind does is in `kinds.ts`.

export const PRIMITIVES = ["i64", "u32", "f64", "str", "bool", "date", "datetime", "duration"] as const;

/** A dtype that is written as a plain name. */
export type Primitive = (typeof PRIMITIVES)[number];

/** The most digits that a decimal has after its point. */
export const MAX_SCALE = 18;

export type Scale = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9 | 10 | 11 | 12 | 13 | 14 | 15 | 16 | 17 | 18;

/** An exact number with a fixed count of digits after its point: `"decimal[2]"` counts hundredths in 64 bits. */
export type DecimalDtype = `decimal[${Scale}]`;

/** An instant, and the time zone that its calendar is read in: `"datetime[Europe/Berlin]"`. */
export type ZonedDtype = `datetime[${string}]`;

/** A dtype that is written as text. */
export type NamedDtype = Primitive | DecimalDtype | ZonedDtype;

/** One of a fixed list of texts, ordered as they are listed. Made by `enumOf`. */
export interface EnumDtype<
  Values extends readonly string[] = readonly string[],
  Nullable extends boolean = boolean,
> {
  readonly kind: "enum";
  readonly values: Values;
  readonly isNullable: Nullable;
  /** The same enum, with null allowed. */
  nullable(): EnumDtype<Values, true>;
}

/** Named fields, each with a dtype of its own. Made by `structOf`. */
export interface StructDtype<Members = Dtypes, Nullable extends boolean = boolean> {
  readonly kind: "struct";
  readonly fields: Members;
  readonly isNullable: Nullable;
  /** The same struct, with null allowed. */
  nullable(): StructDtype<Members, true>;
}

/** Any number of items, all of one dtype. Made by `listOf`. */
export interface ListDtype<Item = Dtype, Nullable extends boolean = boolean> {
  readonly kind: "list";
  readonly item: Item;
  readonly isNullable: Nullable;
  /** The same list, with null allowed in place of it. */
  nullable(): ListDtype<Item, true>;
}

/** A dtype that is an object, since its parameters do not fit in a name. */
export type CompositeDtype = EnumDtype | StructDtype | ListDtype;

/** What a column holds. A trailing `?` allows null. */
export type Dtype = NamedDtype | `${NamedDtype}?` | CompositeDtype;

/** Column names and their dtypes. */
export interface Dtypes {
  readonly [name: string]: Dtype;
}

/** A dtype without its nullability. */
export type BaseDtype = NamedDtype | CompositeDtype;

/** A dtype without its nullability and its parameters. Rules and tables look dtypes up by it. */
export type Kind = Primitive | "decimal" | CompositeDtype["kind"];

/** The dtypes of one kind. */
export type DtypeOfKind<K extends Kind> = Extract<BaseDtype, K | `${K}[${string}]` | { readonly kind: K }>;

/** A schema at run time. Unlike an object, a map keeps any name, and keeps its order. */
export type Fields = ReadonlyMap<string, Dtype>;

/** Shared by composite dtypes, so that they compare and serialise as plain data. */
const composite = {
  nullable(this: Dtype): Dtype {
    return withNullability(this, true);
  },
};

export function compositeDtype<D>(data: Omit<D, "nullable">): D {
  return Object.freeze(Object.assign(Object.create(composite) as object, data)) as D;
}

const BASE_OF_NAME: ReadonlyMap<string, Primitive> = /* @__PURE__ */ new Map(
  /* @__PURE__ */ PRIMITIVES.flatMap((name) => [
    [name, name],
    [`${name}?`, name],
  ]),
);

export function isDtype(value: unknown): value is Dtype {
  if (typeof value === "string") return BASE_OF_NAME.has(value) || hasValidParameter(value);
  return typeof value === "object" && value !== null && Object.getPrototypeOf(value) === composite;
}

function hasValidParameter(name: string): boolean {
  const [, kind, parameter] = /^(decimal|datetime)\[(.+)\]\??$/.exec(name) ?? [];
  if (kind === "decimal") return /^(0|[1-9]\d?)$/.test(parameter) && Number(parameter) <= MAX_SCALE;
  return kind === "datetime" && isZone(parameter);
}

export function kindOf(dtype: Dtype): Kind {
  if (typeof dtype !== "string") return dtype.kind;
  return BASE_OF_NAME.get(dtype) ?? (dtype.slice(0, dtype.indexOf("[")) as Kind);
}

export function isNullable(dtype: Dtype): boolean {
  return typeof dtype === "string" ? dtype.endsWith("?") : dtype.isNullable;
}

export function withNullability(dtype: Dtype, nullable: boolean): Dtype {
  if (typeof dtype === "string") {
    if (isNullable(dtype) === nullable) return dtype;
    return nullable ? (`${dtype}?` as Dtype) : (BASE_OF_NAME.get(dtype) ?? (dtype.slice(0, -1) as Dtype));
  }
  return dtype.isNullable === nullable ? dtype : compositeDtype({ ...dtype, isNullable: nullable });
}

export function baseOf(dtype: Dtype): BaseDtype {
  return withNullability(dtype, false) as BaseDtype;
}

/** What stands in the brackets of a dtype's name, if it has any. */
function parameterOf(dtype: Dtype): string | undefined {
  if (typeof dtype !== "string" || !dtype.includes("[")) return undefined;
  return dtype.slice(dtype.indexOf("[") + 1, dtype.lastIndexOf("]"));
}

/** The digits after the point of a decimal. An integer has none. */
export function scaleOf(dtype: Dtype): number {
  return kindOf(dtype) === "decimal" ? Number(parameterOf(dtype)) : 0;
}

/** How many of the stored numbers make 1. */
export function unitsInOne(dtype: Dtype): number {
  return 10 ** scaleOf(dtype);
}

export function decimalOf(scale: number): DecimalDtype {
  return `decimal[${scale as Scale}]`;
}

/** The time zone of a datetime. A plain one, which is in UTC, has none, and nor has a date. */
export function zoneOf(dtype: Dtype): string | null {
  return kindOf(dtype) === "datetime" ? (parameterOf(dtype) ?? null) : null;
}

export function datetimeIn(zone: string | null): "datetime" | ZonedDtype {
  return zone === null ? "datetime" : `datetime[${zone}]`;
}

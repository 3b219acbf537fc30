// How dtypes are written. What each kind does is in `kinds.ts`.

export const PRIMITIVES = ["i64", "u32", "f64", "str", "bool", "date", "datetime"] as const;

/** A dtype that is written as a plain name. */
export type Primitive = (typeof PRIMITIVES)[number];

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

/** A dtype that is an object, since its parameters do not fit in a name. */
export type CompositeDtype = EnumDtype | StructDtype;

/** What a column holds. A trailing `?` allows null. */
export type Dtype = Primitive | `${Primitive}?` | CompositeDtype;

/** Column names and their dtypes. */
export interface Dtypes {
  readonly [name: string]: Dtype;
}

/** A dtype without its nullability. */
export type BaseDtype = Primitive | CompositeDtype;

/** A dtype without its nullability and its parameters. Rules and tables look dtypes up by it. */
export type Kind = Primitive | CompositeDtype["kind"];

/** The dtypes of one kind. */
export type DtypeOfKind<K extends Kind> = Extract<BaseDtype, K | { readonly kind: K }>;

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
  if (typeof value === "string") return BASE_OF_NAME.has(value);
  return typeof value === "object" && value !== null && Object.getPrototypeOf(value) === composite;
}

export function kindOf(dtype: Dtype): Kind {
  return typeof dtype === "string" ? BASE_OF_NAME.get(dtype)! : dtype.kind;
}

export function isNullable(dtype: Dtype): boolean {
  return typeof dtype === "string" ? dtype.endsWith("?") : dtype.isNullable;
}

export function withNullability(dtype: Dtype, nullable: boolean): Dtype {
  if (typeof dtype === "string") {
    const base = BASE_OF_NAME.get(dtype)!;
    return nullable ? `${base}?` : base;
  }
  return dtype.isNullable === nullable ? dtype : compositeDtype({ ...dtype, isNullable: nullable });
}

export function baseOf(dtype: Dtype): BaseDtype {
  return withNullability(dtype, false) as BaseDtype;
}

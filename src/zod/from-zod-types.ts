import type * as core from "zod/v4/core";
import type { Dtypes, EnumDtype, ListDtype, StructDtype } from "../core/dtype.js";
import type { Accept } from "../types/accept.js";
import type { Nullable } from "../types/dtype.js";
import type { Frame } from "../types/frame.js";
import type { IsAny, IsDynamic } from "../types/known.js";
import type { RowsOptions, Schema, SchemaWithAnyRules } from "../types/schema.js";
import type { InputColumns, InputValue } from "../types/values.js";

type DefOf<Field> = Field extends { readonly _zod: { def: infer Def } } ? Def : never;
type OutputOf<Field> = Field extends { readonly _zod: { output: infer Output } } ? Output : never;
type Key<Name> = `${Name & (string | number)}`;

type WrapperType = "optional" | "nonoptional" | "nullable" | "readonly";

interface Wrapper<Type, Inner> {
  type: Type;
  innerType: Inner;
}

interface ObjectDef<Shape> {
  type: "object";
  shape: Shape;
}

interface ArrayDef<Item> {
  type: "array";
  element: Item;
}

/** A field without its wrappers. */
type Unwrapped<Field> = Field extends { readonly _zod: { def: Wrapper<WrapperType, infer Inner> } }
  ? Unwrapped<Inner>
  : Field;

/** An `optional` within a `nonoptional`, which `.required()` adds, does not count. */
type HasWrapper<Field, Type> = Field extends { readonly _zod: { def: Wrapper<infer Own, infer Inner> } }
  ? Own extends Type
    ? true
    : HasWrapper<Inner, Own extends "nonoptional" ? Exclude<Type, "optional"> : Type>
  : false;

export type ShapeOf<Field> = DefOf<Unwrapped<Field>> extends ObjectDef<infer Shape> ? Shape : never;

/** The items of an array, or never. */
type ItemOf<Field> = DefOf<Unwrapped<Field>> extends ArrayDef<infer Item> ? Item : never;

export type DtypesOf<Shape> =
  IsDynamic<Shape> extends true
    ? Dtypes
    : { -readonly [Name in keyof Shape as Key<Name>]: DtypeOf<Shape[Name]> };

type DtypeOf<Field> = Field extends unknown
  ? HasWrapper<Field, "optional" | "nullable"> extends true
    ? Nullable<BaseDtypeOf<Unwrapped<Field>>>
    : BaseDtypeOf<Unwrapped<Field>>
  : never;

interface Simple {
  string: "str";
  template_literal: "str";
  boolean: "bool";
  bigint: "i64";
  date: "datetime";
}

/** The twin of `baseDtype`. Zod's type of an enum does not keep its order, so ours claims none. */
type BaseDtypeOf<Field, Def = DefOf<Field>> = Def extends { type: infer Type extends keyof Simple }
  ? Simple[Type]
  : Def extends { type: "number" }
    ? NumberDtype<Def extends { format: infer Format } ? Format : "float64">
    : Def extends ObjectDef<infer Shape>
      ? StructDtype<DtypesOf<Shape>, false>
      : Def extends ArrayDef<infer Item>
        ? ListDtype<DtypeOf<Item>, false>
        : EnumDtype<readonly (ListedIn<Def> & string)[], false>;

type NumberDtype<Format> = Format extends "safeint" | "int32"
  ? "i64"
  : Format extends "uint32"
    ? "u32"
    : "f64";

type ListedIn<Def> = Def extends { entries: infer Entries }
  ? Entries[keyof Entries]
  : Def extends { values: (infer Value)[] }
    ? Value
    : never;

/** In the same words as the function `unsupported`. */
type Unsupported<
  Path extends string,
  Kind,
> = `the field '${Path}' is of zod's ${Kind & string} type, which no column can hold`;

/** A sentence for each field that no column can hold. `Outer` are the shapes around it. */
type ProblemsIn<Shape, Prefix extends string = "", Outer = never, Name = keyof Shape> =
  IsDynamic<Shape> extends true
    ? never
    : Name extends keyof Shape
      ? ProblemOf<Unwrapped<Shape[Name]>, `${Prefix}${Key<Name>}`, Outer | [Shape]>
      : never;

type ProblemOf<Field, Path extends string, Outer, Def = DefOf<Field>> =
  IsAny<Field> extends true
    ? Unsupported<Path, "unknown">
    : [Def] extends [{ type: keyof Simple | "number" }]
      ? never
      : [Def] extends [ObjectDef<infer Shape>]
        ? true extends IsAmong<Shape, Outer>
          ? Unsupported<Path, "recursive">
          : ProblemsIn<Shape, `${Path}.`, Outer>
        : [Def] extends [ArrayDef<infer Item>]
          ? ProblemOf<Unwrapped<Item>, `${Path}[]`, Outer>
          : [Def] extends [{ type: infer Type extends "enum" | "literal" }]
            ? [OutputOf<Field>] extends [string]
              ? never
              : Unsupported<Path, `non-text ${Type}`>
            : Unsupported<Path, core.$ZodTypeDef extends Def ? "unknown" : Def["type" & keyof Def]>;

type IsAmong<Shape, Outer> = Outer extends [infer Other]
  ? [Shape, Other] extends [Other, Shape]
    ? true
    : false
  : never;

/** The type of `fromZod`'s parameter. */
export type Supported<Given> =
  ProblemsIn<ShapeOf<Given>> extends infer Problems ? Accept<Given, Problems> : never;

type OptionalNames<Shape> = {
  [Name in keyof Shape]: true extends HasWrapper<Shape[Name], "optional"> ? Name : never;
}[keyof Shape];

type HasOptional<Shape> = [Shape] extends [never]
  ? false
  : true extends (Shape extends unknown ? HasWrapper<Shape[keyof Shape], "optional"> : never)
    ? true
    : HasOptional<ShapesIn<Shape>>;

type ShapesIn<Shape> = Shape extends unknown
  ? { [Name in keyof Shape]: ShapeWithin<Shape[Name]> }[keyof Shape]
  : never;

/** An array counts as an object whose one field is its item. */
type ShapeWithin<Field> = [ItemOf<Field>] extends [never] ? ShapeOf<Field> : { item: ItemOf<Field> };

/** `Values`, in which the optional fields of `Shape` may be left out. */
type Loosened<Shape, Values extends Record<keyof Shape, unknown>> = {
  readonly [Name in Exclude<keyof Shape, OptionalNames<Shape>>]: Values[Name];
} & { readonly [Name in OptionalNames<Shape>]?: Values[Name] | undefined };

type LooseRow<Shape> = Loosened<Shape, { [Name in keyof Shape]: LooseValue<Shape[Name]> }>;

type LooseValue<Field> =
  | InputValue<DtypeOf<Field>>
  | ([ShapeOf<Field>] extends [never] ? never : LooseRow<ShapeOf<Field>>)
  | ([ItemOf<Field>] extends [never] ? never : readonly LooseValue<ItemOf<Field>>[])
  | (true extends HasWrapper<Field, "optional"> ? undefined : never);

type LooseColumns<Shape> = Loosened<
  Shape,
  {
    [Name in keyof Shape]:
      readonly LooseValue<Shape[Name]>[] | InputColumns<{ it: DtypeOf<Shape[Name]> }>["it"];
  }
>;

/** A schema from a zod object with optional fields, which rows and columns may leave out. */
export interface SchemaWithOptionals<S extends Dtypes, Row, Columns> extends SchemaWithAnyRules<S> {
  /** A frame from objects. An optional field that is absent becomes null. */
  fromRows: Schema<S>["fromRows"] & ((rows: readonly Row[], options?: RowsOptions) => Frame<S>);
  /** A frame from an array for each column. An optional column that is absent becomes all null. */
  fromColumns: Schema<S>["fromColumns"] & ((columns: Columns) => Frame<S>);
}

export type SchemaFor<Shape> = [ProblemsIn<Shape>, IsDynamic<Shape>] extends [never, false]
  ? DtypesOf<Shape> extends infer S extends Dtypes
    ? HasOptional<Shape> extends true
      ? SchemaWithOptionals<S, LooseRow<Shape>, LooseColumns<Shape>>
      : SchemaWithAnyRules<S>
    : never
  : SchemaWithAnyRules<Dtypes>;

import type { Dtype, Dtypes } from "../core/dtype.js";
import type { Accept, Offer } from "./accept.js";
import type { NullableIf } from "./dtype.js";
import type { Frame } from "./frame.js";
import type { HasExactKeys, IsAny, IsDynamic, IsUnion, List } from "./known.js";
import type { Literal, LiteralOf } from "./literal.js";
import type { AcceptOptions } from "./options.js";
import type { NarrowIntegerArrays } from "./values.js";

/** The twin of `inferFields`. */

type FloatArray = Float32Array | Float64Array;
type WideArray = BigInt64Array | BigUint64Array;
type Values = readonly Literal[] | NarrowIntegerArrays[number] | Uint32Array | FloatArray | WideArray;

type BasesOf<Value> = LiteralOf<Exclude<Value, null>>["dtype"];

/** Whether some element is sure to pass a test. Only a tuple's elements are sure to be there. */
type Surely<Given extends readonly unknown[], Test extends "float" | "null"> = number extends Given["length"]
  ? false
  : true extends { [I in keyof Given]: Passes<Given[I], Test> }[number]
    ? true
    : false;

type Passes<Value, Test> = [Value] extends [null]
  ? Test extends "null"
    ? true
    : false
  : [Test, BasesOf<Value>, Value & null] extends ["float", "f64", never]
    ? true
    : false;

type BaseOfValues<Given extends readonly unknown[], Bases = BasesOf<Given[number]>> = "f64" extends Bases
  ? Surely<Given, "float"> extends true
    ? "f64"
    : Bases
  : Bases;

type HasNull<Given extends readonly unknown[]> = null extends Given[number]
  ? true | Surely<Given, "null">
  : false;

type DtypeOfValues<Given> = Given extends readonly unknown[]
  ? IsAny<Given[number]> extends true
    ? Dtype
    : NullableIf<BaseOfValues<Given>, HasNull<Given>>
  : Given extends FloatArray
    ? "f64"
    : Given extends Uint32Array
      ? "u32"
      : "i64";

type Family<Base> = Base extends "i64" | "f64" ? "number" : Base;

type ValuesProblem<Name, Given> = Given extends readonly (infer Value)[]
  ? IsAny<Value> extends true
    ? never
    : [Value] extends [null]
      ? `column '${Name & string}' is empty or all null, so its dtype is not known: use a schema`
      : [Value] extends [Literal]
        ? true extends IsUnion<Family<BasesOf<Value>>>
          ? `column '${Name & string}' mixes kinds of value`
          : never
        : `column '${Name & string}' holds arrays, objects or undefined, whose dtype is not inferred: use a schema`
  : never;

type Inferred<Given> =
  HasExactKeys<Given> extends true
    ? {
        -readonly [Key in keyof Given as `${Key & (string | number)}`]: IsAny<Given[Key]> extends true
          ? Dtype
          : Extract<DtypeOfValues<Given[Key]>, Dtype>;
      }
    : Dtypes;

/** Where the names are not known, the values are left to run time too. */
type ColumnProblems<Given> = {
  [Name in keyof Given]: true extends IsAny<Given[Name]> | IsDynamic<Given>
    ? never
    : ValuesProblem<Name, Given[Name]>;
};

/** The twin of `columnsOfRows`. */
type ColumnsOfRows<Rows extends readonly unknown[]> = {
  [Name in keyof Rows[number]]: ValuesAt<Rows, Name>;
};

type ValuesAt<Rows, Name> = { [I in keyof Rows]: Rows[I][Name & keyof Rows[I]] };

type Data = Readonly<Record<string, Values>> | List<object>;

type RowsProblem<
  Rows extends readonly unknown[],
  Problems = ColumnProblems<ColumnsOfRows<Rows>>,
> = Problems[keyof Problems];

export type FrameFunction = <const Given extends Data>(
  columnsOrRows: Offer<
    Given,
    Given extends readonly unknown[]
      ? Accept<Given, RowsProblem<Given>>
      : AcceptOptions<Given, Given, ColumnProblems<Given>>
  >,
) => Frame<
  [Given] extends [readonly unknown[]]
    ? IsAny<Given[number]> extends true
      ? Dtypes
      : Inferred<ColumnsOfRows<Given>>
    : Inferred<Given>
>;

import * as tf from "typeframe";
import type { Dtypes, Expr, Frame, LazyFrame, Schema } from "typeframe";
import * as io from "typeframe/io";
import { fromZod, toZod } from "typeframe/zod";
type Base = {
    id: "i64";
    qty: "i64?";
    price: "f64";
    at: tf.StructDtype<{
        x: "f64";
    }, false>;
};
export declare const select: <S extends Base>(f: Frame<S>) => tf.Frame<{
    qty: "i64?";
    id: "i64";
}>;
export declare const withColumns: <S extends Base>(f: Frame<S>) => tf.Frame<import("typeframe/internal/types/transforms").WithColumns<S, ["twice", "i64?"]>>;
export declare const filter: <S extends Base>(f: Frame<S>) => tf.Frame<S>;
export declare const groupBy: <S extends Base>(f: Frame<S>) => tf.Grouped<"eager", {
    id: "i64";
    qty: "i64?";
    price: "f64";
    at: tf.StructDtype<{
        x: "f64";
    }, false>;
}, ["id", "i64"]>;
export declare const agg: <S extends Base>(f: Frame<S>) => tf.Frame<{
    qty: "i64";
    id: "i64";
}>;
export declare const join: <S extends Base>(f: Frame<S>) => tf.Frame<import("typeframe/internal/types/join").Join<S, {
    id: "i64";
    qty: "i64?";
    price: "f64";
}, {
    readonly on: "id";
    readonly how: "left";
}, "left">>;
export declare const drop: <S extends Base>(f: Frame<S>) => tf.Frame<import("typeframe/internal/types/transforms").Drop<S, "id">>;
export declare const dropNulls: <S extends Base>(f: Frame<S>) => tf.Frame<import("typeframe/internal/types/transforms").DropNulls<S, readonly ["qty"]>>;
export declare const rename: <S extends Base>(f: Frame<S>) => tf.Frame<import("typeframe/internal/types/transforms").Rename<S, {
    readonly id: "key";
}>>;
export declare const unnest: <S extends Base>(f: Frame<S>) => tf.Frame<import("typeframe/internal/types/transforms").Unnest<S, "at">>;
export declare const unpivot: <S extends Base>(f: Frame<S>) => tf.Frame<import("typeframe/internal/types/reshape").Unpivot<S, {
    readonly on: readonly ["price"];
    readonly index: readonly ["id"];
}>>;
export declare const describe: <S extends Base>(f: Frame<S>) => tf.Frame<import("typeframe/internal/types/transforms").Describe<S>>;
export declare const toRows: <S extends Dtypes>(f: Frame<S>) => import("typeframe/internal/types/values").RowOf<S, "number">[];
export declare const toColumns: <S extends Dtypes>(f: Frame<S>) => import("typeframe/internal/types/values").ColumnsOf<S, "bigint">;
export declare const toJSON: <S extends Dtypes>(f: Frame<S>) => import("typeframe/internal/types/values").RowOf<S, "number">[];
export declare const lazy: <S extends Base>(f: LazyFrame<S>) => tf.Frame<import("typeframe/internal/types/transforms").WithColumns<S, ["qty", "i64?"]>>;
export declare const anyFrame: <F extends Frame<Base>>(f: F) => tf.Frame<import("typeframe/internal/types/transforms").Drop<import("typeframe/internal/types/transforms").WithColumns<F["dtypes"], ["one", "i64"]>, "price">>;
export declare const query: <S extends Dtypes>(s: Schema<S>) => tf.Query<S, S>;
export declare const standard: <S extends Dtypes>(s: Schema<S>) => import("@standard-schema/spec").StandardSchemaV1.Props<import("typeframe/internal/types/values").InputRow<S>, import("typeframe/internal/types/values").RowOf<S, "number">>;
export declare const declare: <const S extends Dtypes>(dtypes: S) => tf.Schema<import("typeframe/internal/types/schema").Declare<S>>;
export declare const nested: <const S extends Dtypes>(dtypes: S) => tf.StructDtype<{ -readonly [Name in keyof S as `${Name & string}` | `${Name & number}`]: S[Name]; }, true>;
export declare const listed: <const V extends string>(value: V) => tf.EnumDtype<readonly [V, "other"], false>;
export declare const read: <S extends Dtypes>(s: Schema<S>) => Promise<tf.Frame<S>>;
export declare const asZod: <S extends Dtypes>(s: Schema<S>) => import("zod").ZodObject<{ -readonly [Name in keyof S]: import("typeframe/internal/types/dtype").IsOpen<S[Name]> extends true ? import("zod").ZodType<unknown, unknown, import("zod/v4/core").$ZodTypeInternals<unknown, unknown>> : S[Name] extends infer T ? T extends S[Name] ? T extends unknown ? import("typeframe/internal/types/dtype").IsNullable<T> extends infer T_1 ? T_1 extends import("typeframe/internal/types/dtype").IsNullable<T> ? T_1 extends true ? import("zod").ZodNullable<import("typeframe/internal/types/dtype").BaseOf<T> extends infer T_2 ? T_2 extends import("typeframe/internal/types/dtype").BaseOf<T> ? T_2 extends "i64" | "u32" | "f64" | "str" | "bool" | "date" | "datetime" ? ReturnType<{
    i64: () => import("zod").ZodInt;
    u32: () => import("zod").ZodUInt32;
    f64: () => import("zod").ZodNumber;
    str: () => import("zod").ZodString;
    bool: () => import("zod").ZodBoolean;
    date: () => import("zod").ZodDate;
    datetime: () => import("zod").ZodDate;
}[T_2]> : T_2 extends tf.EnumDtype<infer Values extends readonly string[], boolean> ? import("zod").ZodEnum<{ [Value in Values[number]]: Value; }> : T_2 extends tf.StructDtype<infer Members, boolean> ? import("zod").ZodObject<{ -readonly [Name_2 in keyof Members]: import("typeframe/internal/types/dtype").IsOpen<Members[Name_2]> extends true ? import("zod").ZodType<unknown, unknown, import("zod/v4/core").$ZodTypeInternals<unknown, unknown>> : Members[Name_2] extends infer T_3 ? T_3 extends Members[Name_2] ? T_3 extends unknown ? import("typeframe/internal/types/dtype").IsNullable<T_3> extends infer T_4 ? T_4 extends import("typeframe/internal/types/dtype").IsNullable<T_3> ? T_4 extends true ? import("zod").ZodNullable<import("typeframe/internal/types/dtype").BaseOf<T_3> extends infer T_5 ? T_5 extends import("typeframe/internal/types/dtype").BaseOf<T_3> ? T_5 extends "i64" | "u32" | "f64" | "str" | "bool" | "date" | "datetime" ? ReturnType<{
    i64: () => import("zod").ZodInt;
    u32: () => import("zod").ZodUInt32;
    f64: () => import("zod").ZodNumber;
    str: () => import("zod").ZodString;
    bool: () => import("zod").ZodBoolean;
    date: () => import("zod").ZodDate;
    datetime: () => import("zod").ZodDate;
}[T_5]> : T_5 extends tf.EnumDtype<infer Values extends readonly string[], boolean> ? import("zod").ZodEnum<{ [Value in Values[number]]: Value; }> : T_5 extends tf.StructDtype<infer Members, boolean> ? import("zod").ZodObject</*elided*/ any, import("zod/v4/core").$strip> : never : never : never> : import("typeframe/internal/types/dtype").BaseOf<T_3> extends infer T_6 ? T_6 extends import("typeframe/internal/types/dtype").BaseOf<T_3> ? T_6 extends "i64" | "u32" | "f64" | "str" | "bool" | "date" | "datetime" ? ReturnType<{
    i64: () => import("zod").ZodInt;
    u32: () => import("zod").ZodUInt32;
    f64: () => import("zod").ZodNumber;
    str: () => import("zod").ZodString;
    bool: () => import("zod").ZodBoolean;
    date: () => import("zod").ZodDate;
    datetime: () => import("zod").ZodDate;
}[T_6]> : T_6 extends tf.EnumDtype<infer Values extends readonly string[], boolean> ? import("zod").ZodEnum<{ [Value in Values[number]]: Value; }> : T_6 extends tf.StructDtype<infer Members, boolean> ? import("zod").ZodObject</*elided*/ any, import("zod/v4/core").$strip> : never : never : never : never : never : never : never : never; }, import("zod/v4/core").$strip> : never : never : never> : import("typeframe/internal/types/dtype").BaseOf<T> extends infer T_3 ? T_3 extends import("typeframe/internal/types/dtype").BaseOf<T> ? T_3 extends "i64" | "u32" | "f64" | "str" | "bool" | "date" | "datetime" ? ReturnType<{
    i64: () => import("zod").ZodInt;
    u32: () => import("zod").ZodUInt32;
    f64: () => import("zod").ZodNumber;
    str: () => import("zod").ZodString;
    bool: () => import("zod").ZodBoolean;
    date: () => import("zod").ZodDate;
    datetime: () => import("zod").ZodDate;
}[T_3]> : T_3 extends tf.EnumDtype<infer Values extends readonly string[], boolean> ? import("zod").ZodEnum<{ [Value in Values[number]]: Value; }> : T_3 extends tf.StructDtype<infer Members, boolean> ? import("zod").ZodObject<{ -readonly [Name_2 in keyof Members]: import("typeframe/internal/types/dtype").IsOpen<Members[Name_2]> extends true ? import("zod").ZodType<unknown, unknown, import("zod/v4/core").$ZodTypeInternals<unknown, unknown>> : Members[Name_2] extends infer T_4 ? T_4 extends Members[Name_2] ? T_4 extends unknown ? import("typeframe/internal/types/dtype").IsNullable<T_4> extends infer T_5 ? T_5 extends import("typeframe/internal/types/dtype").IsNullable<T_4> ? T_5 extends true ? import("zod").ZodNullable<import("typeframe/internal/types/dtype").BaseOf<T_4> extends infer T_6 ? T_6 extends import("typeframe/internal/types/dtype").BaseOf<T_4> ? T_6 extends "i64" | "u32" | "f64" | "str" | "bool" | "date" | "datetime" ? ReturnType<{
    i64: () => import("zod").ZodInt;
    u32: () => import("zod").ZodUInt32;
    f64: () => import("zod").ZodNumber;
    str: () => import("zod").ZodString;
    bool: () => import("zod").ZodBoolean;
    date: () => import("zod").ZodDate;
    datetime: () => import("zod").ZodDate;
}[T_6]> : T_6 extends tf.EnumDtype<infer Values extends readonly string[], boolean> ? import("zod").ZodEnum<{ [Value in Values[number]]: Value; }> : T_6 extends tf.StructDtype<infer Members, boolean> ? import("zod").ZodObject</*elided*/ any, import("zod/v4/core").$strip> : never : never : never> : import("typeframe/internal/types/dtype").BaseOf<T_4> extends infer T_7 ? T_7 extends import("typeframe/internal/types/dtype").BaseOf<T_4> ? T_7 extends "i64" | "u32" | "f64" | "str" | "bool" | "date" | "datetime" ? ReturnType<{
    i64: () => import("zod").ZodInt;
    u32: () => import("zod").ZodUInt32;
    f64: () => import("zod").ZodNumber;
    str: () => import("zod").ZodString;
    bool: () => import("zod").ZodBoolean;
    date: () => import("zod").ZodDate;
    datetime: () => import("zod").ZodDate;
}[T_7]> : T_7 extends tf.EnumDtype<infer Values extends readonly string[], boolean> ? import("zod").ZodEnum<{ [Value in Values[number]]: Value; }> : T_7 extends tf.StructDtype<infer Members, boolean> ? import("zod").ZodObject</*elided*/ any, import("zod/v4/core").$strip> : never : never : never : never : never : never : never : never; }, import("zod/v4/core").$strip> : never : never : never : never : never : never : never : never; }, import("zod/v4/core").$strip>;
export declare const named: <N extends string>(name: N) => tf.Expr<tf.Free<[["col", N]]>>;
export declare const aliased: <N extends string>(name: N) => tf.Expr<tf.Free<[["col", "qty"], ["alias", N]]>>;
export declare const summed: <N extends string>(name: N) => tf.Expr<tf.Free<[["col", N], ["call", "sum", 1, true], ["col", "id"], ["call", "over", 2, true]]>>;
export declare const trimmed: <N extends string>(name: N) => tf.Expr<tf.Free<[["col", N], ["call", "str.trim", 1, true]]>>;
export declare const year: <N extends string>(name: N) => tf.Expr<tf.Free<[["col", N], ["call", "dt.year", 1, true]]>>;
export declare const filled: <N extends string>(name: N) => tf.Expr<tf.Free<[["col", N], tf.Typed<"i64", "never", "constant", "literal", never, 0>, ["call", "fillNull", 2, true], ["call", "cast", 1, "f64"]]>>;
export declare const chosen: <N extends string>(name: N) => tf.Expr<tf.Free<[["col", N], tf.Typed<"i64", "never", "constant", "literal", never, 1>, ["call", "gt", 2, true], tf.Typed<"i64", "never", "constant", "literal", never, 1>, tf.Typed<"i64", "never", "constant", "literal", never, 0>, ["call", "when", 3, true]]>>;
export declare const first: <N extends string>(name: N) => tf.Expr<tf.Free<[["col", N], tf.Typed<"i64", "never", "constant", "literal", never, 0>, ["call", "coalesce", 2, true]]>>;
export declare const across: <N extends string>(name: N) => tf.Expr<tf.Free<[["col", N], ["col", "qty"], ["call", "sumHorizontal", 2, true]]>>;
export declare const packed: <N extends string>(name: N) => tf.Expr<tf.Free<[["col", N], ["col", "qty"], ["call", "struct", 2, true]]>>;
export declare const loose: (value: Expr) => tf.Expr<tf.Typed<"unknown", import("typeframe/internal/plan/checked").Nulls, import("typeframe/internal/plan/checked").Length, string, [string, tf.Dtype], undefined>>;
export declare const allHorizontal: import("typeframe/internal/types/functions").Fold<"allHorizontal">, anyHorizontal: import("typeframe/internal/types/functions").Fold<"anyHorizontal">, coalesce: import("typeframe/internal/types/functions").Fold<"coalesce">, concatStr: import("typeframe/internal/types/functions").ConcatStr, configure: typeof tf.configure, enumOf: typeof tf.enumOf, len: import("typeframe/internal/types/functions").Len;
export declare const maxHorizontal: import("typeframe/internal/types/functions").Fold<"maxHorizontal">, minHorizontal: import("typeframe/internal/types/functions").Fold<"minHorizontal">, struct: import("typeframe/internal/types/functions").StructFunction, structOf: typeof tf.structOf, sumHorizontal: import("typeframe/internal/types/functions").Fold<"sumHorizontal">;
export declare const functions: {
    col: import("typeframe/internal/types/functions").FreeCol;
    compile: import("typeframe/internal/types/row-function").CompileFunction;
    expr: import("typeframe/internal/types/formula/formula").FreeFormula;
    frame: import("typeframe/internal/types/infer-frame").FrameFunction;
    lit: import("typeframe/internal/types/functions").Lit;
    schema: import("typeframe/internal/types/schema").SchemaFunction;
    when: import("typeframe/internal/types/when").WhenFunction;
    fromZod: typeof fromZod;
    toZod: typeof toZod;
};
export declare const files: {
    readCsv: typeof io.readCsv;
    readCsvBatches: typeof io.readCsvBatches;
    toCsv: typeof io.toCsv;
    writeCsv: typeof io.writeCsv;
    readJson: typeof io.readJson;
    readJsonBatches: typeof io.readJsonBatches;
    toJson: typeof io.toJson;
    writeJson: typeof io.writeJson;
    readArrow: typeof io.readArrow;
    readArrowBatches: typeof io.readArrowBatches;
    toArrow: typeof io.toArrow;
    writeArrow: typeof io.writeArrow;
    readParquet: typeof io.readParquet;
    readParquetBatches: typeof io.readParquetBatches;
    toParquet: typeof io.toParquet;
    writeParquet: typeof io.writeParquet;
};
export declare const fromRows: <Self extends import("typeframe/internal/types/verbs").HasDtypes>(this: Self, rows: readonly NoInfer<import("typeframe/internal/types/values").InputRow<Self["dtypes"]>>[]) => tf.Frame<{
    id: "i64";
    qty: "i64?";
    price: "f64";
}>, fromColumns: <Self extends import("typeframe/internal/types/verbs").HasDtypes>(this: Self, columns: NoInfer<import("typeframe/internal/types/values").InputColumns<Self["dtypes"]>>) => tf.Frame<{
    id: "i64";
    qty: "i64?";
    price: "f64";
}>, check: (frame: tf.DynamicFrame) => tf.Frame<{
    id: "i64";
    qty: "i64?";
    price: "f64";
}>;
export {};

import type { ColumnOf, Frame, NumericExpr, Row } from "typeframe";
import * as z from "zod";
export declare const Orders: import("typeframe").Schema<{
    qty: "i64?";
    price: "f64";
    size: import("typeframe").EnumDtype<readonly ["S", "M"], false>;
    at: import("typeframe").StructDtype<{
        x: "f64";
    }, false>;
}>;
export type Order = Row<typeof Orders>;
export declare const orders: Frame<{
    qty: "i64?";
    price: "f64";
    size: import("typeframe").EnumDtype<readonly ["S", "M"], false>;
    at: import("typeframe").StructDtype<{
        x: "f64";
    }, false>;
}>;
export declare const inferred: Frame<{
    a: "i64?";
}>;
export declare const c: import("typeframe").BoundCol<{
    qty: "i64?";
    price: "f64";
    size: import("typeframe").EnumDtype<readonly ["S", "M"], false>;
    at: import("typeframe").StructDtype<{
        x: "f64";
    }, false>;
}>, e: import("typeframe").BoundFormula<{
    qty: "i64?";
    price: "f64";
    size: import("typeframe").EnumDtype<readonly ["S", "M"], false>;
    at: import("typeframe").StructDtype<{
        x: "f64";
    }, false>;
}>;
export declare const free: import("typeframe").Expr<import("typeframe").Free<[["col", "qty"], ["col", "price"], ["call", "mul", 2, true], ["alias", "total"]]>>;
export declare const bound: import("typeframe").Expr<import("typeframe").Typed<"i64", "maybe", "rows", "qty", ["qty", "i64?"], undefined>>;
export declare const formula: import("typeframe").Expr<import("typeframe").Free<[["col", "qty"], import("typeframe").Typed<"i64", "never", "constant", "literal", never, 1>, ["call", "gt", 2, true], ["col", "price"], import("typeframe").Typed<"i64", "never", "constant", "literal", never, 0>, ["call", "when", 3, true]]>>;
export declare const halfDone: import("typeframe").When<[import("typeframe").Free<[["col", "qty"], import("typeframe").Typed<"i64", "never", "constant", "literal", never, 1>, ["call", "gt", 2, true]]>]>;
export declare const conditional: import("typeframe").Then<[import("typeframe").Free<[["col", "qty"], import("typeframe").Typed<"i64", "never", "constant", "literal", never, 1>, ["call", "gt", 2, true]]>, import("typeframe").Typed<"str", "never", "constant", "literal", never, "many">]>;
export declare const packed: import("typeframe").Expr<import("typeframe").Free<[["col", "qty"], ["col", "price"], ["call", "struct", 2, true]]>>;
export declare const counts: Frame<{
    size: import("typeframe").StructDtype<{
        size: import("typeframe").EnumDtype<readonly ["S", "M"], false>;
        count: "u32";
    }, false>;
}>;
export declare const grouped: import("typeframe").Grouped<"eager", {
    qty: "i64?";
    price: "f64";
    size: import("typeframe").EnumDtype<readonly ["S", "M"], false>;
    at: import("typeframe").StructDtype<{
        x: "f64";
    }, false>;
}, ["size", import("typeframe").EnumDtype<readonly ["S", "M"], false>]>;
export declare const report: import("typeframe").Query<{
    qty: "i64?";
    price: "f64";
    size: import("typeframe").EnumDtype<readonly ["S", "M"], false>;
    at: import("typeframe").StructDtype<{
        x: "f64";
    }, false>;
}, {
    size: import("typeframe").EnumDtype<readonly ["S", "M"], false>;
    total: "f64";
    n: "u32";
}>;
export declare const lazy: import("typeframe").LazyFrame<{
    qty: "i64?";
    size: import("typeframe").EnumDtype<readonly ["S", "M"], false>;
    price: "f64";
    at: import("typeframe").StructDtype<{
        x: "f64";
    }, false>;
    qty_right: "i64?";
    price_right: "f64?";
    at_right: import("typeframe").StructDtype<{
        x: "f64";
    }, true>;
}>;
export declare const rows: {
    size: "S" | "M";
    total: number;
    n: number;
}[];
export declare const wide: import("typeframe").DynamicFrame;
export declare const isBig: import("typeframe").RowFunction<{
    qty: number | null;
}, boolean | null>;
export declare const share: (value: NumericExpr) => import("typeframe").Expr<import("typeframe").Typed<"f64", "never" | "ifEmpty" | "maybe", "scalar" | "rows" | "own", string, [string, import("typeframe").Dtype], undefined>>;
export declare const doubled: <Name extends string>(name: Name) => import("typeframe").Expr<import("typeframe").Free<[["col", Name], import("typeframe").Typed<"i64", "never", "constant", "literal", never, 1>, ["call", "mul", 2, true]]>>;
export declare const within: <Key extends string>(key: Key) => import("typeframe").Expr<import("typeframe/internal/types/call").Recovered<[Key] extends [readonly unknown[]] ? import("typeframe/internal/types/variadic").Operands<"over", [...Key], [import("typeframe").Free<[["col", "qty"], ["call", "sum", 1, true]]>], "names", true> : import("typeframe/internal/types/call").Call<"over", [import("typeframe").Free<[["col", "qty"], ["call", "sum", 1, true]]>, Key extends string ? import("typeframe").Free<[["col", Key]]> : Key extends boolean ? "expected an expression, not a JavaScript boolean: compare with .gt() or expr(), or use lit()" : Key extends import("typeframe/internal/types/call").Holder<import("typeframe").ExprType> ? import("typeframe/internal/types/call").TypeOf<Key> : import("typeframe/internal/types/literal").LiteralOf<Key>], true>>>;
export declare const numberOf: (name: ColumnOf<typeof Orders, "f64">) => import("typeframe").Expr<import("typeframe").Typed<"f64", "never", "rows", "price", ["price", "f64"], undefined>>;
export declare const total: (f: Frame<{
    qty: "i64?";
}>) => Frame<{
    qty: "i64";
}>;
export declare function withTotal<S extends {
    qty: "i64?";
    price: "f64";
}>(f: Frame<S>): Frame<import("typeframe/internal/types/transforms").WithColumns<S, ["total", "f64?"]>>;
export declare function reshaped<F extends Frame<{
    qty: "i64?";
    price: "f64";
}>>(f: F): import("typeframe/internal/types/values").RowOf<import("typeframe/internal/types/transforms").Drop<import("typeframe/internal/types/transforms").Rename<import("typeframe/internal/types/transforms").DropNulls<F["dtypes"], readonly ["qty"]>, {
    readonly qty: "count";
}>, "price">, "number">[];
export declare const load: () => Promise<Frame<{
    qty: "i64?";
    price: "f64";
    size: import("typeframe").EnumDtype<readonly ["S", "M"], false>;
    at: import("typeframe").StructDtype<{
        x: "f64";
    }, false>;
}>>;
export declare const batches: () => AsyncGenerator<import("typeframe").DynamicFrame, void, undefined>;
export declare const Checked: import("typeframe/zod").SchemaWithOptionals<{
    id: "i64";
    note: "str?";
}, {
    readonly id: number | bigint;
} & {
    readonly note?: string | null | undefined;
}, {
    readonly id: readonly (number | bigint)[] | readonly (number | bigint)[] | (Int8Array<ArrayBufferLike> | Uint8Array<ArrayBufferLike> | Uint8ClampedArray<ArrayBufferLike> | Int16Array<ArrayBufferLike> | Uint16Array<ArrayBufferLike> | Int32Array<ArrayBufferLike> | Uint32Array<ArrayBufferLike> | Float32Array<ArrayBufferLike> | Float64Array<ArrayBufferLike> | BigInt64Array<ArrayBufferLike> | BigUint64Array<ArrayBufferLike>);
} & {
    readonly note?: readonly (string | null | undefined)[] | readonly (string | null)[] | undefined;
}>;
export declare const asZod: z.ZodObject<{
    qty: z.ZodNullable<z.ZodInt>;
    price: z.ZodNumber;
    size: z.ZodEnum<{
        S: "S";
        M: "M";
    }>;
    at: z.ZodObject<{
        x: z.ZodNumber;
    }, z.core.$strip>;
}, z.core.$strip>;

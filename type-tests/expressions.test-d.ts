import { expectError, expectType } from "tsd";
import type { Expr, Frame, Row, RowFunction } from "typeframe";
import { col, compile, enumOf, expr, frame, len, lit, schema, when } from "typeframe";

const Sample = schema({ nrs: "i64?", names: "str", random: "f64", groups: "str" });
const df = Sample.fromRows([{ nrs: 1, names: "foo", random: 0.3, groups: "A" }]);

// Frames and rows
expectType<Frame<{ nrs: "i64?"; random: "f64" }>>(frame({ nrs: [1, null], random: [0.3, 0.9] }));
declare const row: Row<typeof Sample>;
expectType<{ nrs: number | null; names: string; random: number; groups: string }>(row);
expectType<{ nrs: bigint | null }[]>(df.select("nrs").toRows({ int64: "bigint" }));
expectType<{ nrs: (number | null)[] }>(df.select("nrs").toColumns());
expectError(Sample.fromRows([{ nrs: 1, names: null, random: 0.3, groups: "A" }]));
expectError(Sample.fromColumns({ nrs: [1], names: ["foo"], random: [0.3] }));

// Name, dtype and nullability follow each operation.
expectType<Frame<{ x: "f64?" }>>(df.select(col("nrs").mul(col("random")).alias("x")));
expectType<Frame<{ nrs: "i64" }>>(df.select(col("nrs").fillNull(0).mod(2)));
expectType<Frame<{ nrs: "i64?" }>>(df.select(col("nrs").fillNull(0).mod(col("nrs").fillNull(1))));
expectType<Frame<{ literal: "i64"; len: "u32" }>>(df.select(lit(1), len()));
expectType<Frame<{ random: "f64?" }>>(df.select(col("random").mean()));
expectType<Frame<{ random: "f64" }>>(df.select(col("random").mean().over("groups")));
expectType<Frame<{ names: "str?" }>>(df.select(when(col("nrs").gt(1)).then(col("names"))));
expectType<Frame<{ literal: "f64" }>>(df.select(when(col("nrs").gt(1)).then(1).otherwise(0.5)));
expectType<{ names: { names: string; count: number } }[]>(df.select(col("names").valueCounts()).toRows());
expectType<Frame<{ names: "i64?" }>>(df.select(col("names").cast("i64", { strict: false })));
expectType<Frame<{ names: "i64" }>>(df.select(Sample.col("names").map((name) => name.length, "i64")));

// Every argument form gives the same type.
type More = Frame<{ names: "str"; more: "i64?" }>;
expectType<More>(df.select("names", col("nrs").add(5).alias("more")));
expectType<More>(df.select(["names", Sample.col("nrs").add(5).alias("more")]));
expectType<More>(df.select({ names: "names", more: expr("nrs + 5") }));
expectType<More>(df.select(({ col }) => [col("names"), col("nrs").add(5).alias("more")]));
expectType<More>(df.select("names", ({ expr }) => ({ more: expr("nrs + 5") })));

// Operators are never right on expressions.
// @ts-expect-error tsd does not know this diagnostic
df.select(col("nrs") + col("names"));
// @ts-expect-error nor this one
df.filter(col("nrs") > col("random"));
expectError(df.select(col("nrs").add(col("names"))));
expectError(df.select(col("nrz")));
expectError(df.filter(col("nrs")));
expectError(df.select(when(col("nrs").gt(1)).then(1).otherwise("none")));
expectError(df.select("nrs", col("nrs").neg()));

// Enums
const Shirts = schema({ size: enumOf("S", "M").nullable() });
expectType<{ size: "S" | "M" | null }[]>(Shirts.fromRows([]).toRows());
expectError(Shirts.col("size").eq("XL"));
expectError(Shirts.fromRows([{ size: "XL" }]));

// A row function asks only for what it reads.
expectType<RowFunction<{ nrs: number | null }, boolean | null>>(compile(Sample, col("nrs").gt(2)));

// What the compiler cannot see is wider, or stated and then checked at run time.
declare const text: string;
declare const factor: number;
declare const rules: Expr[];
expectType<Frame<{ x: "bool?" }>>(df.select({ x: expr(text, "bool?") }));
expectType<"i64?" | "f64?">(df.select(col("nrs").mul(factor)).dtypes.nrs);
expectType<"f64" | "f64?">(df.select({ x: rules[0].cast("f64") }).dtypes.x);
expectType<typeof df>(df.filter(rules));

declare const output: { int64: "bigint" } | undefined;
expectType<number | bigint | null>(df.toRows(output)[0].nrs);
declare const maybe: Expr | undefined;
expectError(df.withColumns({ x: maybe }));

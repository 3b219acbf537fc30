import type { StandardSchemaV1 } from "@standard-schema/spec";
import { expectAssignable, expectError, expectType } from "tsd";
import type {
  Dtypes,
  EnumDtype,
  Frame,
  ListDtype,
  Row,
  Schema,
  SchemaWithAnyRules,
  StructDtype,
} from "typeframe";
import { col, enumOf, listOf, schema, structOf } from "typeframe";
import type { Bad } from "typeframe/internal/types/bad";
import type { Supported } from "typeframe/internal/zod/from-zod-types";
import { fromZod, toZod } from "typeframe/zod";
import * as z from "zod";
import * as mini from "zod/mini";

declare function the<Type>(): Type;

// fromZod
const Order = fromZod(z.object({ id: z.int().min(1), note: z.string().nullable() }));
expectType<SchemaWithAnyRules<{ id: "i64"; note: "str?" }>>(Order);
expectType<{ id: number; note: string | null }>(the<Row<typeof Order>>());
expectType<{ a: "i64"; b: "u32"; c: "f64"; d: "f64"; e: "f64"; f: "i64"; g: "i64" }>(
  fromZod(
    z.object({
      a: z.int32(),
      b: z.uint32(),
      c: z.number(),
      d: z.number().int(),
      e: z.float32(),
      f: z.bigint(),
      g: z.int64(),
    }),
  ).dtypes,
);
expectType<{ a: "str"; b: "str"; c: "bool?"; d: "datetime"; e: "datetime?"; "1": "str" }>(
  fromZod(
    z.object({
      a: z.email(),
      b: z.string().brand("id"),
      c: z.boolean().nullish().readonly(),
      d: z.coerce.date(),
      e: z.date().optional(),
      1: z.iso.date(),
    }),
  ).dtypes,
);
expectType<{ n: "i64?" }>(fromZod(mini.object({ n: mini.nullable(mini.int()) })).dtypes);
expectType<{ n: "i64" }>(fromZod(z.strictObject({ n: z.int() }).refine(({ n }) => n > 0)).dtypes);

const Nested = fromZod(
  z.object({ size: z.enum(["S", "M"]), place: z.object({ lat: z.number() }).nullable() }),
);
expectType<{ size: EnumDtype<readonly ("S" | "M")[], false>; place: StructDtype<{ lat: "f64" }, true> }>(
  Nested.dtypes,
);
expectType<{ size: "S" | "M"; place: { lat: number } | null }>(the<Row<typeof Nested>>());
Nested.fromRows([]).filter(col("size").eq("S"));
expectError(Nested.fromRows([]).filter(col("size").eq("XL")));

// What the compiler cannot see, it does not claim.
expectType<{ n: "i64" | "u32" | "f64" }>(fromZod(z.object({ n: the<z.ZodNumberFormat>() })).dtypes);
expectType<SchemaWithAnyRules<Dtypes>>(fromZod(the<z.ZodObject>()));

// `required` undoes `optional`, but not `nullable`.
const Partial = z.object({ a: z.int().optional(), b: z.string().nullish(), c: z.boolean() });
expectType<SchemaWithAnyRules<{ a: "i64"; b: "str?"; c: "bool" }>>(fromZod(Partial.required()));
expectType<{ a: "i64"; b: "str?"; c: "bool" }>(fromZod(Partial.required({ a: true })).dtypes);
expectType<{ a: "i64?"; b: "str?"; c: "bool?" }>(fromZod(Partial.required().partial()).dtypes);
expectType<{ n: "i64" }>(fromZod(z.object({ n: z.int() }).catchall(z.number())).dtypes);

// Optional fields may be left out; nullable ones may not.
const Person = fromZod(
  z.object({
    id: z.int(),
    nick: z.string().optional(),
    home: z.object({ zip: z.int().optional() }).nullable(),
  }),
);
type PersonDtypes = { id: "i64"; nick: "str?"; home: StructDtype<{ zip: "i64?" }, true> };
expectType<Frame<PersonDtypes>>(
  Person.fromRows([
    { id: 1, home: {} },
    { id: 2, nick: null, home: null },
  ]),
);
expectType<Frame<PersonDtypes>>(Person.fromColumns({ id: [1], home: [{}] }));
expectAssignable<Schema<PersonDtypes>>(Person);
expectError(Person.fromRows([{ id: 1 }]));
expectError(Person.fromRows([{ id: 1, nick: 2, home: null }]));
expectError(Order.fromRows([{ id: 1 }]));

// Arrays
const Basket = fromZod(
  z.object({
    tags: z.array(z.string().nullable()),
    lines: z.array(z.object({ note: z.string().optional() })).nullable(),
  }),
);
expectType<{ tags: ListDtype<"str?", false>; lines: ListDtype<StructDtype<{ note: "str?" }, false>, true> }>(
  Basket.dtypes,
);
Basket.fromRows([{ tags: [null], lines: [{}] }], { coerce: true });
Basket.fromRows([{ tags: [null], lines: [{}] }]);
expectError(Basket.fromRows([{ tags: [1], lines: null }]));
const Bill = schema({
  net: "decimal[2]",
  took: "duration?",
  at: "datetime[Asia/Tokyo]",
  ids: listOf("u32?"),
});
expectType<{ net: string; took: number | null; at: Date; ids: (number | null)[] }>(toZod(Bill).parse(0));

// Unsupported fields
const WithList = z.object({ id: z.int(), inner: z.object({ tags: z.array(z.any()).optional() }) });
expectError(fromZod(WithList));
expectType<Bad<"the field 'inner.tags[]' is of zod's any type, which no column can hold">>(
  the<Supported<typeof WithList>>(),
);
const WithNumbers = z.object({ level: z.enum({ Low: 1 }) });
expectError(fromZod(WithNumbers));
expectType<Bad<"the field 'level' is of zod's non-text enum type, which no column can hold">>(
  the<Supported<typeof WithNumbers>>(),
);
const Linked = z.object({
  get next() {
    return Linked.optional();
  },
});
expectType<Bad<"the field 'next' is of zod's recursive type, which no column can hold">>(
  the<Supported<typeof Linked>>(),
);
expectError(fromZod(z.object({ n: z.string().transform(Number) })));
expectError(fromZod(z.object({ n: z.int().default(1) })));
expectError(fromZod(z.object({ n: z.any() })));
expectError(fromZod(z.object({ n: the<z.ZodType<string>>() })));
expectError(fromZod(z.string()));

// toZod
const Sample = schema({
  id: "i64",
  n: "u32",
  x: "f64?",
  day: "date",
  size: enumOf("S", "M"),
  place: structOf({ ok: "bool" }).nullable(),
});
const SampleRow = toZod(Sample);
expectType<z.ZodInt>(SampleRow.shape.id);
expectType<z.ZodNullable<z.ZodNumber>>(SampleRow.shape.x);
expectType<z.ZodEnum<{ S: "S"; M: "M" }>>(SampleRow.shape.size);
expectType<Row<typeof Sample>>(SampleRow.parse({}));
expectType<"u32">(fromZod(SampleRow).dtypes.n);
expectType<{ id: number; nick: string | null; home: { zip: number | null } | null }>(toZod(Person).parse({}));

// Standard Schema
expectAssignable<StandardSchemaV1>(Sample);
expectType<Row<typeof Sample>>(the<StandardSchemaV1.InferOutput<typeof Sample>>());

import { expectAssignable, expectError, expectType } from "tsd";
import type { Frame, Schema } from "typeframe";
import { col, expr, schema } from "typeframe";
import { readCsv } from "typeframe/io";
import { fromZod } from "typeframe/zod";
import * as z from "zod";

const Plain = schema({ id: "i64", qty: "i64", note: "str?" });
const Orders = Plain.withRules(({ col, expr }) => ({
  uniqueId: col("id").isUnique(),
  positive: expr("qty > 0"),
}));
const df = Plain.fromRows([]);
type Columns = { id: "i64"; qty: "i64"; note: "str?" };

// The result of validate names every rule, earlier ones too.
const { valid, invalid, counts } = Orders.withRules({ small: col("qty").lt(9) }).validate(df);
expectType<Frame<Columns>>(valid);
expectType<("uniqueId" | "positive" | "small")[][]>(invalid.getColumn("failed"));
expectType<number>(counts.small);
expectError(counts.large);

// A schema with rules goes wherever a schema does.
expectAssignable<Schema<Columns>>(Orders);
expectType<Promise<Frame<Columns>>>(readCsv("orders.csv", Orders));

expectType<Promise<Frame<Columns>>>(
  readCsv("orders.csv", { schema: Orders, onBadRow: async ({ line }) => expectType<number>(line) }),
);

// Where the compiler cannot know the names, they are strings.
expectType<string[][]>(Orders.omit("qty").validate(df).invalid.getColumn("failed"));
const Refined = fromZod(z.object({ id: z.int() })).withRules({ small: expr("id < 9") });
expectType<string[][]>(Refined.validate(df).invalid.getColumn("failed"));

expectError(Plain.withRules({ positive: col("qtty").gt(0) }));
expectError(Plain.withRules(({ expr }) => ({ positive: expr("qtty > 0") })));
expectError(Plain.withRules({ notBool: col("qty").add(1) }));
expectError(Plain.withRules({ mistyped: col("note").gt(1) }));

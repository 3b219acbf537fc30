import { expectError, expectType } from "tsd";
import { type DynamicFrame, type Frame, schema } from "typeframe";
import * as io from "typeframe/io";
import { fromZod } from "typeframe/zod";
import * as z from "zod";

const Orders = schema({ id: "i64", note: "str?" });
type OrdersFrame = Frame<{ id: "i64"; note: "str?" }>;
declare const orders: OrdersFrame;
declare const bytes: Uint8Array;

// A schema gives its frame, and no schema a dynamic one.
expectType<OrdersFrame>(await io.readArrow("orders.arrow", { schema: Orders }));
expectType<OrdersFrame>(await io.readParquet(bytes, { schema: Orders, extraColumns: "error" }));
expectType<OrdersFrame>(await io.readCsv(new Blob([]), { schema: Orders }));
expectType<OrdersFrame>(await io.readJson(bytes, { schema: Orders }));
expectType<OrdersFrame>(await io.readArrow(bytes, Orders));
expectType<OrdersFrame>(await io.readParquet(bytes, Orders));
expectType<OrdersFrame>(await io.readCsv(bytes, Orders));
expectType<OrdersFrame>(await io.readJson(bytes, Orders));
for await (const batch of io.readJsonBatches(bytes, Orders)) expectType<OrdersFrame>(batch);
expectType<DynamicFrame>(await io.readArrow(bytes));
expectType<DynamicFrame>(await io.readParquet(bytes, { columns: ["id"] }));
expectType<DynamicFrame>(await io.readCsv(bytes));
expectType<DynamicFrame>(await io.readJson(bytes));

const FromZod = fromZod(z.object({ id: z.int(), note: z.string().optional() }));
expectType<OrdersFrame>(await io.readParquet(bytes, { schema: FromZod }));

for await (const batch of io.readParquetBatches(bytes, { schema: Orders, batchRows: 10 }))
  expectType<OrdersFrame>(batch);
for await (const batch of io.readArrowBatches(bytes)) expectType<DynamicFrame>(batch);

expectError(io.readParquet(42));
expectError(io.readParquet(bytes, { schema: { id: "i64" } }));
expectError(io.readArrow(bytes, { batchRows: 10 }));

// Writers take any frame, and their bytes fit a Blob.
new Blob([io.toArrow(orders, { format: "stream" }), io.toParquet(await io.readArrow(bytes))]);
expectType<Promise<void>>(io.writeParquet(orders, "orders.parquet", { compression: "none" }));
expectError(io.toParquet(orders, { compression: "lzo" }));
expectError(io.toArrow(orders.lazy()));

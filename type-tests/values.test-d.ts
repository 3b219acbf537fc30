import { expectAssignable, expectError, expectType } from "tsd";
import type { DynamicFrame, Frame } from "typeframe";
import { col, frame, len, listOf, lit, schema } from "typeframe";

const Orders = schema({ id: "i64", net: "decimal[2]", day: "date", took: "duration?", tags: listOf("str") });
const orders = Orders.fromRows([{ id: 1, net: "1.50", day: "2026-01-31", took: "1h", tags: [] }]);
type Order = { id: number; net: string; day: Date; took: number | null; tags: string[] };

expectType<Order[]>([...orders]);
expectType<Order>(orders.row(0));
expectType<number>(orders.select(len()).item());
expectType<string>(orders.item(0, "net"));
expectType<string[][]>(orders.getColumn("tags"));
expectType<number[]>(orders.getColumn("net", { decimal: "number" }));
expectType<{ day: string }[]>(orders.select("day").toRows({ date: "text" }));
expectError(orders.getColumn("nope"));

// Rows that are not known are checked at run time, but rows that are known to be wrong do not compile.
declare const parsed: unknown;
expectType<typeof orders>(Orders.fromRows(parsed));
expectError(Orders.pick("id").fromRows([{ id: "1" }]));
expectType<Frame<{ id: "i64"; took: "duration?" }>>(
  Orders.pick("id", "took").fromRows([{ id: "1" }], { coerce: true }),
);

declare const taken: Parameters<typeof Orders.fromRows>[0];
expectAssignable<readonly object[]>(taken);
expectError(frame([{ tags: ["a"] }]));

// A schema stands for its columns.
declare function nets(frame: Frame<typeof Orders>): typeof frame;
expectType<string[]>(nets(orders.withColumns({ extra: lit(1) })).getColumn("net"));
expectAssignable<typeof orders>(nets(orders));
expectAssignable<DynamicFrame>(nets(orders));
expectError(nets(orders.drop("day")));

function firstId<S extends { id: "i64" }>(frame: Frame<S>): number | undefined {
  for (const row of frame.filter(col("id").gt(0))) return row.id;
}
expectType<number | undefined>(firstId(orders));

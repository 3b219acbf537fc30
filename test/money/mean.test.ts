import { col, listOf, schema } from "typeframe";
import { scanParquet, toParquet } from "typeframe/io";
import { expect, it } from "vitest";
import { ENGINES, withEngine } from "../support/engines.js";

// As floats, 0.1, 0.2 and 0.3 have a mean a little over or under 0.2, whichever way they are added.
const Prices = schema({ k: "i64", price: "decimal[2]" });
const prices = Prices.fromColumns({ k: [1, 1, 1], price: ["0.10", "0.20", "0.30"] });
const mean = col("price").mean();

it.each(ENGINES)("the mean of decimals is rounded once, on the %s engine", (engine) => {
  const lists = schema({ price: listOf("decimal[2]") }).fromColumns({ price: [["0.10", "0.20", "0.30"]] });
  const results = withEngine(engine, () => [
    prices.select(mean),
    prices.groupBy("k").agg(mean, { total: col("price").mul(2).sum() }),
    prices.select(mean.over("k")),
    prices.rolling("k", { period: "1i" }).agg(mean),
    lists.select(col("price").list.mean()),
  ]);
  expect(results.map((result) => result.toRows()[0].price)).toEqual([0.2, 0.2, 0.2, 0.2, 0.2]);
});

it("and so it is over the batches of a scan", async () => {
  const scan = scanParquet(toParquet(prices), { schema: Prices, batchRows: 2 });
  expect((await scan.select(mean).collect()).toRows()).toEqual([{ price: 0.2 }]);
});

import { setTimeout as sleep } from "node:timers/promises";
import { schema } from "typeframe";
import { DatabaseError } from "typeframe/trino";
import { expect, it } from "vitest";
import { openTrino } from "../databases/engines.js";
import { failureOf } from "../databases/support.js";

/** The process of a worker that `run.ts` started for this test to stop. */
const WORKER = process.env.TYPEFRAME_TEST_TRINO_WORKER;

it.runIf(WORKER)("fails clearly when a worker stops in the middle of a query", async () => {
  const { db } = await openTrino();
  const orders = db.table(["tpch", "sf10", "orders"], schema({ orderkey: "i64" }));
  let rows = 0;
  async function readAll(): Promise<void> {
    for await (const batch of orders.batches()) {
      if (rows === 0) process.kill(Number(WORKER), "SIGKILL");
      rows += batch.height;
      // The other worker goes on until the coordinator gives up, so its rows are taken slowly.
      await sleep(1000);
    }
  }
  const error = await failureOf(readAll());
  console.log(`After ${rows} rows: ${error.message.split("\n")[0]}`);
  expect(rows).toBeGreaterThan(0);
  expect(error).toBeInstanceOf(DatabaseError);
  expect(error.message).toMatch(/^Trino: .*(worker|node)/is);
});

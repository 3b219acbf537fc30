import { col, len, schema, sum } from "typeframe";
import { describe, expect, it, vi } from "vitest";
import { openTrino, TRINO_URL } from "../databases/engines.js";
import { failureOf, useDatabase } from "../databases/support.js";

const Lines = schema({ orderkey: "i64", returnflag: "str", linenumber: "i64" });

describe.runIf(TRINO_URL)("a Trino cluster", () => {
  const opened = useDatabase(openTrino);

  /** The queries on a table, but for those that ask about it. */
  const queriesOn = (table: string): string =>
    `system.runtime.queries q WHERE q.query LIKE '%${table}%' AND q.query NOT LIKE '%information_schema%' AND q.query NOT LIKE '%system.runtime%'`;
  const statesOf = async (table: string): Promise<unknown[]> =>
    (await opened.execute(`SELECT state FROM ${queriesOn(table)}`)).flat();

  it("shares a query between both workers", async () => {
    const lines = opened.db.table(["tpch", "tiny", "lineitem"], Lines);
    const result = await lines
      .groupBy("returnflag")
      .agg({ shared: len(), total: sum("linenumber") })
      .sort("returnflag")
      .collect();
    const expected = await opened.execute(
      "SELECT returnflag, count(*), sum(linenumber) FROM tpch.tiny.lineitem GROUP BY 1 ORDER BY 1",
    );
    expect(result.toRows().map(Object.values)).toEqual(expected);

    const ours = `SELECT query_id FROM ${queriesOn('"tiny"."lineitem"')}`;
    const work = await opened.execute(
      `SELECT node_id, sum(raw_input_rows) FROM system.runtime.tasks WHERE query_id IN (${ours}) AND raw_input_rows > 1000 GROUP BY 1 ORDER BY 1`,
    );
    console.log(`Rows read: ${work.map(([node, rows]) => `${rows} by ${node}`).join(", ")}`);
    expect(work.map(([node]) => node)).toEqual(["worker1", "worker2"]);
  });

  it("cancels a query that has given no rows yet, when the signal fires", async () => {
    const controller = new AbortController();
    const total = opened.db.table(["tpch", "sf1000", "lineitem"], Lines).select(col("linenumber").sum());
    const failure = failureOf(total.collect({ signal: controller.signal }));
    await vi.waitFor(async () => expect(await statesOf('"sf1000"')).toEqual(["RUNNING"]), {
      timeout: 300_000,
      interval: 500,
    });
    controller.abort(new Error("enough"));
    expect((await failure).message).toBe("enough");
    await vi.waitFor(async () => expect(await statesOf('"sf1000"')).toEqual(["FAILED"]), {
      timeout: 60_000,
      interval: 500,
    });
  });

  it("cancels a query whose batches are left early", async () => {
    for await (const batch of opened.db
      .table(["tpch", "sf300", "lineitem"], Lines)
      .batches({ batchRows: 10 })) {
      expect(batch.height).toBeGreaterThan(0);
      break;
    }
    await vi.waitFor(async () => expect(await statesOf('"sf300"')).toEqual(["FAILED"]), {
      timeout: 60_000,
      interval: 500,
    });
  });
});

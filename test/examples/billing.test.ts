import { col } from "typeframe";
import { describe, expect, test, vi } from "vitest";
import { openOracle } from "../support/duckdb.js";

describe("the billing report", async () => {
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  const { ageing, billed, customers, invoices, monthly } = await import("../../examples/billing.js");
  const printed = log.mock.calls.join("\n");
  log.mockRestore();

  const db = await openOracle({
    invoices: invoices.cast({ price: "str" }),
    customers: customers.cast({ taxRate: "str" }),
  });
  await db.rows(`
    CREATE TABLE billed AS
    SELECT *, price::DECIMAL(9, 2) * qty::INTEGER AS net,
      round(net * taxRate::DECIMAL(5, 4), 2)::DECIMAL(18, 6) AS tax, (net + tax)::DECIMAL(18, 6) AS gross
    FROM invoices JOIN customers USING (customer)`);

  test("rounds tax as DuckDB does", () =>
    db.expectSame(
      billed.select("id", col("net", "tax", "gross").cast("str")),
      "SELECT id, net::TEXT net, tax::TEXT tax, gross::TEXT gross FROM billed ORDER BY id",
    ));

  test("ages what is owed as DuckDB does", () =>
    db.expectSame(
      ageing.cast({ owed: "str" }),
      `SELECT CASE WHEN days <= 30 THEN '0-30' WHEN days <= 60 THEN '31-60' WHEN days <= 90 THEN '61-90'
         ELSE 'over 90' END AS age, count(*) AS invoices, sum(gross)::TEXT AS owed
       FROM (SELECT *, epoch(TIMESTAMP '2026-05-15' - issued) / 86400 AS days FROM billed WHERE paid IS NULL)
       GROUP BY age ORDER BY age`,
    ));

  test("has the months that DuckDB finds in each zone", () =>
    db.expectSame(
      monthly.cast({ net: "str", tax: "str", gross: "str", timeToPay: "i64" }),
      `SELECT customer, strftime(timezone(zone, timezone('UTC', issued)), '%Y-%m') AS month, sum(net)::TEXT net,
         sum(tax)::TEXT tax, sum(gross)::TEXT gross, avg(epoch_us(paid) - epoch_us(issued)) AS timeToPay
       FROM billed GROUP BY 1, 2 ORDER BY 1, 2`,
    ));

  test("prints its tables", () => {
    for (const table of [ageing, monthly]) expect(printed).toContain(`${table}`);
  });
});

import { cachedParquet } from "../data/cached-parquet.js";
import { customer, nation, part, partsupp, region, supplier } from "./dimensions.js";
import { Draws } from "./draws.js";
import { ordersAndLines } from "./orders.js";
import { type Money, TABLE_NAMES, type TableName } from "./schemas.js";

/** Raise it with any change to the data, so that cached files are left behind. */
const GENERATOR_VERSION = 1;

/** A small scale factor at which every query has rows in its answer. */
export const TEST_SCALE = 0.01;

/**
 * The path of each table's Parquet file. The data is seeded, and has the distributions of the specification but not the
 * rows of the TPC's own generator. Both money types hold the same amounts.
 */
export function tpchFiles(scale: number, money: Money): Promise<Record<TableName, string>> {
  const key = `tpch-v${GENERATOR_VERSION}-${scale}-${money === "f64" ? "f64" : "decimal"}`;
  return cachedParquet(key, TABLE_NAMES, () => {
    const draws = new Draws(scale, money);
    return {
      region: region(draws),
      nation: nation(draws),
      supplier: supplier(draws),
      customer: customer(draws),
      part: part(draws),
      partsupp: partsupp(draws),
      ...ordersAndLines(draws),
    };
  });
}

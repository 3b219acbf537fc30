import { type AsyncFrame, type Dtypes, expr, type LazyFrame } from "typeframe";
import type { TableName, Tables } from "./schemas.js";

/** One query, with the parameters that the specification gives for validation. */
export interface TpchQuery {
  /** Such as `"q6"`. */
  readonly name: string;
  /** The query as one plan, on lazy frames or on `AsyncFrame`s, with either type of money. */
  build<Table extends LazyFrame<Dtypes> | AsyncFrame<Dtypes>>(tables: Record<TableName, Table>): Table;
  /** For DuckDB. It gives the same columns, and the same rows in the same order. */
  readonly sql: string;
}

/**
 * Each is written by one rule, so that nothing is tuned by hand: the tables are joined in the order of the
 * specification's FROM clause, passing over one until it shares a key with those before it, and the WHERE clause follows.
 */
export const query = (number: number, sql: string, build: (tables: Tables) => object): TpchQuery => ({
  name: `q${number}`,
  sql,
  build: build as never,
});

/** What a line costs after its discount. */
export const discounted = expr("l_extendedprice * (1 - l_discount)");

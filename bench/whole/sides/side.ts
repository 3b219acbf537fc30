import type { Answer } from "../../harness/fingerprint.js";
import type { ParquetTables, Place, WholeQuery } from "../suites.js";

/** One way to run a query. Every way is checked, and the fastest counts. */
export interface Way<Result = unknown> {
  readonly name: string;
  /** The timed part: it computes the whole result afresh, in the library's own memory. */
  run(): Result | Promise<Result>;
  /** The rows that `checkedWhere` asks for, with decimals as numbers and dates as milliseconds. */
  read(result: Result): Answer;
}

/** A library: it opens the tables, and can then run any query on them. */
export type Side = (
  tables: ParquetTables,
  place: Place,
) => Promise<(query: WholeQuery) => Way[] | Promise<Way[]>>;

import type { AsyncFrame, Dtypes, LazyFrame } from "typeframe";
import { QUESTIONS } from "../h2o/questions.js";
import { QUERIES } from "../tpch/queries/index.js";

export type Planned = LazyFrame<Dtypes> | AsyncFrame<Dtypes>;

export interface WholeQuery {
  readonly name: string;
  readonly sql: string;
  build(tables: Record<string, Planned>): Planned;
  /** Set where the answer is too large to compare whole: only the rows in which this column is 1 are. */
  readonly checkedWhere?: string;
}

export const SUITES = {
  tpch: { queries: QUERIES as readonly WholeQuery[], isOrdered: true },
  h2o: { queries: QUESTIONS as readonly WholeQuery[], isOrdered: false },
};

export type SuiteName = keyof typeof SUITES;

export type ParquetTables = Readonly<Record<string, { readonly path: string; readonly dtypes: Dtypes }>>;

/** Whether a side loads the tables before the clock starts, or reads their files in each query. */
export type Place = "memory" | "files";

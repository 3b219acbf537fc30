import type { Output } from "./checked.js";

/** A pivot is no `Step`: its column names come from the data, so nothing can be planned after it. */
export interface Pivot {
  readonly on: readonly string[];
  readonly index: readonly string[];
  /** For each value column, its name and the aggregate that fills a cell. */
  readonly values: readonly Output[];
  /** Set when the user named no aggregate: then two rows for one cell are an error. */
  readonly oneRowPerCell: boolean;
}

import type { Table } from "../columns/table.js";
import type { Dtypes } from "../core/dtype.js";
import { tableOf } from "../dsl/frame.js";
import type { DynamicFrame, Frame } from "../types/frame.js";

/** The columns of a frame of any schema, for a writer. */
export function frameTable<S extends Dtypes>(frame: Frame<S>): Table {
  return tableOf(frame as unknown as DynamicFrame);
}

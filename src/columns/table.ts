import type { Fields } from "../core/dtype.js";
import type { Column } from "./column.js";

/** The data of a frame. `fields` gives the columns' order and declared dtypes. */
export interface Table {
  readonly fields: Fields;
  readonly columns: ReadonlyMap<string, Column>;
  readonly height: number;
}

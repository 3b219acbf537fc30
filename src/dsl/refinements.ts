import type { Table } from "../columns/table.js";
import type { Dtype } from "../core/dtype.js";

/** A value that fits its dtype but breaks a rule. */
export interface Violation {
  readonly row: number;
  /** The column, and then any struct fields. It is empty for a rule about the whole row. */
  readonly path: readonly string[];
  readonly value: unknown;
  readonly reason: string;
  /** The name of the rule, unless it is one of zod's refinements. */
  readonly rule?: string;
}

/** What the values must be under the keys that an object does not name. They are checked, and left out. */
export interface Catchall {
  /** The nullable dtype that holds them, if one does. */
  readonly dtype: Dtype | undefined;
  /** Why a value is refused, if it is. */
  faultOf(value: unknown): string | undefined;
}

/** Text that is a date or a datetime in ISO 8601, so that a file may hold it as one. */
export interface IsoText {
  readonly dtype: "date" | "datetime";
  /** How many decimals its seconds must have. With -1 it has no seconds. */
  readonly precision: number | undefined;
}

/**
 * What a zod object asks for beyond dtypes. `fromZod` makes these, and every way of loading data applies them.
 * A path has no step for a list: its items go by the list's own path.
 */
export interface Refinements {
  /** The names of the rules that `validate` reports them as. */
  readonly names: readonly string[];
  /** Which of those a violation at `path` counts against. */
  nameAt(path: readonly string[]): string;
  /** The columns and fields, such as `place.note`, that may be absent and are then null. */
  readonly optional: ReadonlySet<string>;
  /** What is asked of the keys that the schema does not name, in the struct at `path` or, with none, in the row. */
  otherKeys(path: readonly string[]): "refused" | Catchall | undefined;
  isoText(path: readonly string[]): IsoText | undefined;
  /** A user's row with null for what is optional and absent. `report` is told of keys that must not be there. */
  completeRow(row: unknown, report: (violation: Omit<Violation, "row">) => void): unknown;
  /** The same for a user's object of arrays. */
  completeColumns(columns: unknown, report: (violation: Violation) => void): unknown;
  /** Reports each of a frame's columns that must not be there. */
  checkNames(names: Iterable<string>, report: (violation: Violation) => void): void;
  /** Checks every row, and holds any other columns to their catchall. `firstRow` is the number of the first, where the table is a batch. */
  check(table: Table, report: (violation: Violation) => void, firstRow?: number): void;
}

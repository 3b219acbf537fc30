import type { Table } from "../columns/table.js";

/** A value that fits its dtype but breaks a rule. */
export interface Violation {
  readonly row: number;
  /** The column, and then any struct fields. It is empty for a rule about the whole row. */
  readonly path: readonly string[];
  readonly value: unknown;
  readonly reason: string;
}

/** What a schema asks for beyond dtypes. `fromZod` makes these, and every way of loading data applies them. */
export interface SchemaRules {
  /** The columns and fields, such as `place.note`, that may be absent and are then null. */
  readonly optional: ReadonlySet<string>;
  /** Whether a column that the schema does not name is a problem. */
  readonly strict: boolean;
  /** A user's row with null for what is optional and absent. `report` is told of keys that must not be there. */
  completeRow(row: unknown, report: (violation: Omit<Violation, "row">) => void): unknown;
  /** The same for a user's object of arrays. */
  completeColumns(columns: unknown, report: (violation: Violation) => void): unknown;
  /** Checks every row. `firstRow` is the number of the first, where the table is a batch. */
  check(table: Table, report: (violation: Violation) => void, firstRow?: number): void;
}

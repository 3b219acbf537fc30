import type { Table } from "../columns/table.js";
import { DataError, type DataProblem } from "../core/errors.js";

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

const LISTED = 10;

/** Builds a table under `rules`, or throws one error with the first several violations and their total. */
export function enforce(rules: SchemaRules, build: (report: (violation: Violation) => void) => Table): Table {
  const problems: DataProblem[] = [];
  let total = 0;
  function report({ row, path, value, reason }: Violation): void {
    if (++total > LISTED) return;
    const column = path.length === 0 ? undefined : path.join(".");
    const place = column === undefined ? `row ${row}` : `column '${column}', row ${row}`;
    problems.push({ message: `${place}: ${reason}`, column, row, value });
  }
  const table = build(report);
  rules.check(table, report);
  if (total === 0) return table;
  const lines = [
    ...problems.map(({ message }) => message),
    ...(total > 1 ? [`${total} problems in all`] : []),
  ];
  const { column, row, value } = problems[0];
  throw new DataError(lines.join("\n"), { column, row, value, problems, total });
}

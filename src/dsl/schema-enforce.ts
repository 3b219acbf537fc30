import type { Table } from "../columns/table.js";
import { DataError, type DataProblem } from "../core/errors.js";
import type { Violation } from "./refinements.js";
import { breachesOf } from "./schema-breaches.js";
import type { Contract } from "./schema-rules.js";

export type Report = (violation: Violation) => void;

const LISTED = 10;

/** Builds a table and holds it to the contract, or throws one error with the first several violations and their total. */
export function enforce({ rules, refinements }: Contract, build: (report: Report) => Table): Table {
  const first: Violation[] = [];
  let total = 0;
  const report: Report = (violation) => void (++total <= LISTED && first.push(violation));
  const table = build(report);
  refinements?.check(table, report);
  const breaches = breachesOf(rules, table);
  for (const { rows, violationAt } of breaches) {
    first.push(...Array.from(rows.subarray(0, LISTED), violationAt));
    total += rows.length;
  }
  if (total === 0) return table;

  if (breaches.length > 0) first.sort((a, b) => a.row - b.row);
  const problems = first.slice(0, LISTED).map(problemOf);
  const lines = problems.map(({ message }) => message);
  const counts = breaches.map(({ rule, rows }) => ({ rule, count: rows.length }));
  if (total > 1) lines.push(`${total} problems in all${tallyOfRules(counts)}`);
  const { message: _first, ...place } = problems[0];
  throw new DataError(lines.join("\n"), { ...place, problems, total });
}

/** The end of an error's last line, so that a rule with many rows against it cannot hide another. */
export function tallyOfRules(counts: readonly { readonly rule: string; readonly count: number }[]): string {
  const parts = counts.map(
    ({ rule, count }) => `${count} ${count === 1 ? "row breaks" : "rows break"} '${rule}'`,
  );
  return parts.length === 0 ? "" : `; ${parts.join(", ")}`;
}

function problemOf({ path, reason, ...detail }: Violation): DataProblem {
  const column = path.length === 0 ? undefined : path.join(".");
  const place = column === undefined ? `row ${detail.row}` : `column '${column}', row ${detail.row}`;
  return { message: `${place}: ${reason}`, column, ...detail };
}

import { type Dtypes, toFields } from "../../core/dtype.js";
import { USUAL_FORMS } from "../../core/js-values.js";
import { tableToRows } from "../../runtime/js/to-rows.js";
import type { RowOf } from "../../types/values.js";
import { printSql } from "../print.js";
import { clause, columnRef, joined, name, type Sql, sql } from "../sql.js";
import { cast } from "../syntax.js";
import type { Driver } from "./driver.js";

/** The few rows of a query of our own, in no order. It has a column for each of `dtypes`, in their order. */
export async function ask<const S extends Dtypes>(
  driver: Pick<Driver, "engine" | "select">,
  query: Sql,
  dtypes: S,
  signal?: AbortSignal,
): Promise<RowOf<S>[]> {
  const { dialect, wire } = driver.engine;
  const fields = toFields(dtypes);
  const outputs = [...fields].flatMap(([column, dtype]) =>
    wire.output(cast(columnRef(column), dialect.types.typeOf(dtype)), dtype),
  );
  const answer = clause(sql`(${query})`, "AS", sql`answer(${[...fields.keys()].map(name)})`);
  const statement = printSql(clause("SELECT", joined(outputs, ", "), "FROM", answer), dialect);
  const rows: unknown[] = [];
  for await (const table of driver.select(statement, fields, { signal, batchRows: null })) {
    for (const row of tableToRows(table, USUAL_FORMS)) rows.push(row);
  }
  return rows as RowOf<S>[];
}

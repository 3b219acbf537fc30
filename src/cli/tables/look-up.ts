import { compareText } from "../../kernels/compare-text.js";
import { ask } from "../../sql/database/ask.js";
import type { Name } from "../../sql/database/driver.js";
import { readName } from "../../sql/database/names.js";
import { STORED, storedColumn, tableSql } from "../../sql/database/readings.js";
import type { StoredColumn } from "../../sql/database/stored.js";
import { clause, type Sql } from "../../sql/sql.js";
import type { Connection } from "./connect.js";

/** A table or a view that is there. */
export interface LiveTable extends Connection {
  readonly name: Name;
  readonly columns: readonly StoredColumn[];
}

/** Dots part a qualified name, unless a table has just that name. */
export async function lookUp(connection: Connection, given: string | Name): Promise<LiveTable | undefined> {
  const isDotted = typeof given === "string" && /^[^.]+(?:\.[^.]+){1,2}$/.test(given);
  for (const name of [readName("table", given), ...(isDotted ? [given.split(".")] : [])]) {
    const columns = await connection.reading(() => connection.driver.describe(name, undefined));
    if (columns !== undefined) return { ...connection, name, columns };
  }
  return undefined;
}

export function fromTable({ name }: LiveTable): Sql {
  return clause("FROM", tableSql(name), `AS ${STORED}`);
}

/** The commonest texts of a column, in the rows that meet a condition. */
export async function commonest(
  table: LiveTable,
  column: string,
  condition: Sql,
  most: number,
): Promise<{ value: string; count: number }[]> {
  const { driver, reading } = table;
  const text = driver.engine.plainText(storedColumn(column));
  const query = clause(
    "SELECT",
    text,
    ", count(*)",
    fromTable(table),
    "WHERE",
    condition,
    `GROUP BY 1 ORDER BY 2 DESC, 1 LIMIT ${most}`,
  );
  const rows = await reading(() => ask(driver, query, { value: "str", count: "i64" }));
  return rows.sort((a, b) => b.count - a.count || compareText(a.value, b.value));
}

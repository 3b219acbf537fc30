import type { Dialect } from "../../sql/dialect.js";
import { sql } from "../../sql/sql.js";
import { cast } from "../../sql/syntax.js";
import { types } from "./types.js";

export const postgresDialect: Dialect = {
  name: "PostgreSQL",
  bindsParameters: true,
  types,
  fail: (message, type) => cast(sql`CAST(CAST((SELECT ${message}) AS integer) AS text)`, type),
};

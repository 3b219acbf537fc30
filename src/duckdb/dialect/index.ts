import type { Dialect } from "../../sql/dialect.js";
import { sql } from "../../sql/sql.js";
import { cast } from "../../sql/syntax.js";
import { types } from "./types.js";

export const duckdbDialect: Dialect = {
  name: "DuckDB",
  bindsParameters: true,
  types,
  fail: (message, type) => cast(sql`error(${message})`, type),
};

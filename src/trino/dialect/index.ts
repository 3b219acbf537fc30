import type { Dialect } from "../../sql/dialect.js";
import { sql } from "../../sql/sql.js";
import { cast } from "../../sql/syntax.js";
import { types } from "./types.js";

export const trinoDialect: Dialect = {
  name: "Trino",
  bindsParameters: false,
  types,
  fail: (message, type) => cast(sql`fail(${message})`, type),
};

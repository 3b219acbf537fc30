import type { Dialect } from "../../sql/dialect.js";
import { sql } from "../../sql/sql.js";
import { cast } from "../../sql/syntax.js";
import { lists, numbers, text, time } from "./functions.js";
import { types } from "./types.js";

export const duckdbDialect: Dialect = {
  name: "DuckDB",
  bindsParameters: true,
  types,
  numbers,
  text,
  time,
  lists,
  refusals: {},
  fail: (message, type) => cast(sql`error(${message})`, type),
  fence: "OFFSET 0",
  inlinesColumns: true,
  pinned: (condition) => condition,
  hasSemiJoins: true,
  sievesGroups: true,
  opaque: (constant) => constant,
  theOnly: (value, _, reduce) => reduce("any_value", value),
};

import { isOf } from "../../core/dtype.js";
import type { Dialect } from "../../sql/dialect.js";
import { sql } from "../../sql/sql.js";
import { cast } from "../../sql/syntax.js";
import { lists, numbers, text, time } from "./functions.js";
import { types } from "./types.js";

export const postgresDialect: Dialect = {
  name: "PostgreSQL",
  bindsParameters: true,
  types,
  numbers,
  text,
  time,
  lists,
  refusals: { product: "it has no aggregate that multiplies" },
  // The message is no integer. As a subquery it is not cast while the statement is planned.
  fail: (message, type) => cast(sql`CAST(CAST((SELECT ${message}) AS integer) AS text)`, type),
  fence: "OFFSET 0",
  inlinesColumns: true,
  pinned: (condition) => condition,
  hasSemiJoins: false,
  sievesGroups: false,
  opaque: (constant) => sql`(SELECT ${constant})`,
  theOnly(value, dtype, reduce) {
    if (dtype === "bool") return reduce("bool_or", value);
    return isOf(dtype, "struct") ? cast(reduce("max", cast(value, "text")), "jsonb") : reduce("max", value);
  },
};

import type { Dialect } from "../../sql/dialect.js";
import { sql } from "../../sql/sql.js";
import { cast, iff } from "../../sql/syntax.js";
import { lists, numbers, text, time } from "./functions.js";
import { types } from "./types.js";

export const trinoDialect: Dialect = {
  name: "Trino",
  bindsParameters: false,
  types,
  numbers,
  text,
  time,
  lists,
  refusals: {},
  fail: (message, type) => cast(sql`fail(${message})`, type),
  // It drops `OFFSET 0`.
  fence: "LIMIT 9223372036854775807",
  inlinesColumns: false,
  // It copies a condition on a join's key to the other side, unless the condition might differ from call to call.
  pinned: (condition) => iff(sql`random() < 2`, condition),
  hasSemiJoins: false,
  sievesGroups: false,
  opaque: (constant) => constant,
  theOnly: (value, _, reduce) => reduce("arbitrary", value),
};

import { castFor } from "./casts.js";
import { rowwise } from "./define.js";
import { MAP } from "./map.js";
import { anything, ordered, STRICT } from "./rule.js";

const NUMBER_TARGETS = ["i64", "u32", "f64", "str", "bool"] as const;
const TEMPORAL_TARGETS = ["i64", "str", "date", "datetime"] as const;

/** The kinds that each kind can be cast to. */
export const CAST_TARGETS = {
  i64: [...NUMBER_TARGETS, "date", "datetime"],
  u32: [...NUMBER_TARGETS, "date", "datetime"],
  f64: NUMBER_TARGETS,
  bool: NUMBER_TARGETS,
  str: ["i64", "u32", "f64", "str", "date", "datetime", "enum"],
  date: TEMPORAL_TARGETS,
  datetime: TEMPORAL_TARGETS,
  enum: ["i64", "u32", "str", "enum"],
  struct: [],
} as const;

const DTYPE = { name: "dtype", accepts: "dtype" } as const;

export const conversion = {
  cast: rowwise(
    {
      operands: 1,
      returns: ordered("same"),
      nulls: "any",
      typing: "cast",
      parameters: [DTYPE],
      settings: [STRICT],
    },
    castFor,
  ),
  map: rowwise(
    {
      operands: 1,
      returns: anything("same"),
      nulls: "any",
      typing: "map",
      parameters: [{ name: "fn", accepts: "function" }, DTYPE],
    },
    MAP,
  ),
};

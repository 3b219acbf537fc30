import { UnsupportedError } from "../../core/errors.js";
import type { OpName } from "../../ops/table.js";
import type { Dialect } from "../dialect.js";
import { aggregates } from "./aggregates.js";
import { arithmetic } from "./arithmetic.js";
import { calendar } from "./calendar.js";
import { conversion } from "./casts.js";
import { lists } from "./lists.js";
import { logic } from "./logic.js";
import { math } from "./math.js";
import { moves } from "./moves.js";
import type { Translation } from "./operation.js";
import { parsing } from "./parse-time.js";
import { patterns } from "./patterns.js";
import { recode } from "./recode.js";
import { reshapes } from "./reshapes.js";
import { statistics } from "./statistics.js";
import { formatting } from "./strftime.js";
import { text } from "./text.js";
import { windows } from "./windows.js";

const OPERATIONS = {
  ...arithmetic,
  ...math,
  ...logic,
  ...recode,
  ...conversion,
  ...text,
  ...patterns,
  ...parsing,
  ...formatting,
  ...calendar,
  ...moves,
  ...lists,
  ...aggregates,
  ...statistics,
  ...windows,
  ...reshapes,
} satisfies { readonly [Op in OpName]: Translation<Op> };

/** How an operation is written, unless the dialect can compute it for no operands at all. */
export function translationOf(op: OpName, dialect: Dialect): unknown {
  const translation = OPERATIONS[op];
  const reason = "refused" in translation ? translation.refused : dialect.refusals[op];
  if (reason !== undefined) throw new UnsupportedError(op, dialect.name, reason);
  return translation;
}

import { aggregates } from "./aggregates.js";
import { arithmetic } from "./arithmetic.js";
import { comparison } from "./comparison.js";
import { conditional } from "./conditional.js";
import { conversion } from "./conversion.js";
import { folds } from "./folds.js";
import { logic } from "./logic.js";
import { math } from "./math.js";
import { missing } from "./missing.js";
import { reshapes } from "./reshapes.js";
import { structs } from "./structs.js";
import { temporal } from "./temporal.js";
import { text } from "./text.js";
import { windows } from "./windows.js";

/** Every operation, by name. */
export const operations = {
  ...arithmetic,
  ...math,
  ...comparison,
  ...logic,
  ...missing,
  ...conditional,
  ...folds,
  ...text,
  ...temporal,
  ...structs,
  ...conversion,
  ...aggregates,
  ...windows,
  ...reshapes,
};

export type OpName = keyof typeof operations;

import type { Call } from "../ops/call.js";
import type { OpsOfReach } from "../ops/table.js";
import { arithmetic } from "./arithmetic.js";
import { castFor } from "./casts.js";
import { comparison } from "./comparison.js";
import { conditional } from "./conditional.js";
import { type Choice, choose, type Implementation, type Implementations } from "./define.js";
import { folds } from "./folds.js";
import { lists } from "./lists.js";
import { logic } from "./logic.js";
import { MAP } from "./map.js";
import { math } from "./math.js";
import { missing } from "./missing.js";
import { recode } from "./recode.js";
import { structs } from "./structs.js";
import { temporal } from "./temporal/index.js";
import { text } from "./text.js";

const IMPLEMENTATIONS: Required<Implementations> = {
  ...arithmetic,
  ...math,
  ...comparison,
  ...logic,
  ...missing,
  ...conditional,
  ...folds,
  ...text,
  ...recode,
  ...temporal,
  ...structs,
  ...lists,
  cast: castFor,
  map: MAP,
};

/** How both engines compute a row-wise call. */
export function implementationOf(call: Call): Implementation {
  return choose<never>(IMPLEMENTATIONS[call.op as OpsOfReach<"row">] as Choice<never>, call as Call<never>);
}

import { decimalOf, type Dtype, MAX_SCALE, scaleOf } from "../../core/dtype.js";
import { SchemaError } from "../../core/errors.js";
import * as messages from "../../core/messages.js";
import { say } from "../../core/say.js";
import type { Options } from "../../ops/parameter.js";
import type { Result } from "../../ops/signature.js";
import type { ResultFunction } from "../../ops/signature.js";
import type { OpName } from "../../ops/table.js";
import { convert, labelOf, withDtype } from "../coerce.js";
import type { Match } from "../match.js";
import { cast } from "./cast.js";
import { allItems, hasItem, item, keptItems, list, ofItems } from "./lists.js";
import { declared, type Outcome, type WorkOut } from "./outcome.js";
import { bucket, mapped, membership, replaced } from "./recode.js";
import { counts, field, struct } from "./structs.js";

/** The results that signatures name. Their twins for the compiler are in `types/results`. */
const RESULTS: Readonly<Record<ResultFunction, WorkOut>> = {
  same: ({ dtype }) => ({ dtype }),
  second: ({ values }) => ({ dtype: values[1].dtype }),
  declared: (_, options) => declared(options.dtype as Dtype),
  stated: ({ values }, options) => ({ ...declared(options.dtype as Dtype), values: values.map(withDtype) }),
  joined: ({ values }, { ignoreNulls }) => ({
    dtype: "str",
    values: values.map((value) => convert(value, "str")),
    ...(ignoreNulls === true && { nulls: "never" }),
  }),
  product({ values: [a, b] }) {
    const scale = scaleOf(a.dtype) + scaleOf(b.dtype);
    if (scale > MAX_SCALE) throw new SchemaError(say(messages.scaleTooLarge, labelOf(a), labelOf(b)));
    return { dtype: decimalOf(scale) };
  },
  cast,
  struct,
  field,
  counts,
  list,
  allItems,
  item,
  hasItem,
  ofItems,
  keptItems,
  membership,
  bucket,
  replaced,
  mapped,
};

export function outcomeOf(match: Match, options: Options, op: OpName): Outcome {
  const { gives } = match;
  return isFunction(gives) ? RESULTS[gives](match, options, op) : { dtype: gives };
}

function isFunction(gives: Result): gives is ResultFunction {
  return typeof gives === "string" && Object.hasOwn(RESULTS, gives);
}

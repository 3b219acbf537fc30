import { optional, required } from "../parameter.js";
import type { Rules } from "../rule.js";
import {
  ANY_TO_COUNT,
  ANY_TO_SAME,
  BOOL_TO_BOOL,
  NUMBER_TO_FLOAT,
  ORDERED_TO_SAME,
  TOTAL,
} from "../signature.js";

const AGGREGATE = { reach: "aggregate", operands: 1, nulls: "empty" } as const;
const COUNT = { ...AGGREGATE, signatures: ANY_TO_COUNT, nulls: "never" } as const;
const AVERAGE = { ...AGGREGATE, signatures: [{ common: ["number", "bool"], gives: "f64" }] } as const;
const EXTREME = { ...AGGREGATE, signatures: ORDERED_TO_SAME } as const;
const END = { ...AGGREGATE, signatures: ANY_TO_SAME, needsOrder: true } as const;
const LOGICAL = { ...AGGREGATE, signatures: BOOL_TO_BOOL, nulls: "never" } as const;
const SPREAD = {
  ...AGGREGATE,
  signatures: NUMBER_TO_FLOAT,
  nulls: "always",
  parameters: [optional("ddof", "count", 1)],
} as const;

export const aggregates = {
  sum: { ...AGGREGATE, signatures: TOTAL, nulls: "never", fails: "outOfRange", verb: "sum" },
  mean: AVERAGE,
  min: EXTREME,
  max: EXTREME,
  median: AVERAGE,
  quantile: {
    ...AGGREGATE,
    signatures: NUMBER_TO_FLOAT,
    parameters: [
      required("quantile", "fraction"),
      optional("interpolation", ["nearest", "lower", "higher", "midpoint", "linear"], "nearest"),
    ],
  },
  std: SPREAD,
  var: SPREAD,
  first: END,
  last: END,
  count: COUNT,
  nullCount: COUNT,
  nUnique: COUNT,
  approxNUnique: COUNT,
  any: LOGICAL,
  all: LOGICAL,
  len: { ...COUNT, operands: 0, signatures: [{ apart: [], gives: "u32" }], isFunction: true },
} as const satisfies Rules;

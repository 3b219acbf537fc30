import { aggregate } from "./define.js";
import { anything, ARITHMETIC, NUMBER_TO_FLOAT, ordered } from "./rule.js";

const COUNT = { operands: 1, returns: anything("u32"), nulls: "never" } as const;
const AVERAGE = { operands: 1, returns: { ...NUMBER_TO_FLOAT, bool: "f64" }, nulls: "empty" } as const;
const EXTREME = { operands: 1, returns: ordered("same"), nulls: "empty" } as const;
const END = { operands: 1, returns: anything("same"), nulls: "empty" } as const;
const SPREAD = {
  operands: 1,
  returns: NUMBER_TO_FLOAT,
  nulls: "always",
  parameters: [{ name: "ddof", accepts: "count", fallback: 1 }],
} as const;
const LOGICAL = { operands: 1, returns: { bool: "bool" }, nulls: "never" } as const;

export const aggregates = {
  sum: aggregate({ operands: 1, returns: { ...ARITHMETIC, bool: "u32" }, nulls: "never", verb: "sum" }),
  mean: aggregate(AVERAGE),
  min: aggregate(EXTREME),
  max: aggregate(EXTREME),
  median: aggregate(AVERAGE),
  quantile: aggregate({
    operands: 1,
    returns: NUMBER_TO_FLOAT,
    nulls: "empty",
    parameters: [
      { name: "quantile", accepts: "fraction" },
      {
        name: "interpolation",
        accepts: ["nearest", "lower", "higher", "midpoint", "linear"],
        fallback: "nearest",
      },
    ],
  }),
  std: aggregate(SPREAD),
  var: aggregate(SPREAD),
  first: aggregate(END),
  last: aggregate(END),
  count: aggregate(COUNT),
  nullCount: aggregate(COUNT),
  nUnique: aggregate(COUNT),
  approxNUnique: aggregate(COUNT),
  any: aggregate(LOGICAL),
  all: aggregate(LOGICAL),
  len: aggregate({ operands: 0, returns: {}, nulls: "never", typing: "len" }),
};

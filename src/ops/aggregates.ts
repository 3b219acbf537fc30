import { takeOrNull } from "../columns/take.js";
import { allTrue, anyTrue, countNulls, countValues } from "../kernels/aggregates/count.js";
import { extreme, GREATEST, LEAST } from "../kernels/aggregates/extreme.js";
import { type Interpolation, quantile } from "../kernels/aggregates/quantile.js";
import { mean, sum } from "../kernels/aggregates/sum.js";
import { standardDeviation, variance } from "../kernels/aggregates/variance.js";
import { estimateDistinct } from "../kernels/distinct/approximate.js";
import { countDistinct } from "../kernels/distinct/exact.js";
import { firstRows, lastRows } from "../kernels/group-rows.js";
import { aggregate, scoping } from "./define-column-op.js";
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
  sum: aggregate(
    { operands: 1, returns: { ...ARITHMETIC, bool: "u32" }, nulls: "never", verb: "sum" },
    (column, groups, _, dtype) => sum(column, groups, dtype),
  ),
  mean: aggregate(AVERAGE, mean),
  min: aggregate(EXTREME, (column, groups) => extreme(column, groups, LEAST)),
  max: aggregate(EXTREME, (column, groups) => extreme(column, groups, GREATEST)),
  median: aggregate(AVERAGE, (column, groups) => quantile(column, groups, 0.5, "linear")),
  quantile: aggregate(
    {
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
    },
    (column, groups, options) =>
      quantile(column, groups, options.quantile as number, options.interpolation as Interpolation),
  ),
  std: aggregate(SPREAD, (column, groups, { ddof }) => standardDeviation(column, groups, ddof as number)),
  var: aggregate(SPREAD, (column, groups, { ddof }) => variance(column, groups, ddof as number)),
  first: aggregate(END, (column, groups) => takeOrNull(column, firstRows(groups))),
  last: aggregate(END, (column, groups) => takeOrNull(column, lastRows(groups))),
  count: aggregate(COUNT, countValues),
  nullCount: aggregate(COUNT, countNulls),
  nUnique: aggregate(COUNT, countDistinct),
  approxNUnique: aggregate(COUNT, estimateDistinct),
  any: aggregate(LOGICAL, anyTrue),
  all: aggregate(LOGICAL, allTrue),
  len: scoping("aggregate", { operands: 0, returns: {}, nulls: "never", typing: "len" }),
};

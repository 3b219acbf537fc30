import { cumSum } from "../kernels/windows/cum-sum.js";
import { diff } from "../kernels/windows/diff.js";
import { rank, type RankMethod } from "../kernels/windows/rank.js";
import { rollingMean, type RollingOptions, rollingSum } from "../kernels/windows/rolling.js";
import { shift } from "../kernels/windows/shift.js";
import { scoping, windowed } from "./define-column-op.js";
import { anything, ARITHMETIC, NUMBER_TO_FLOAT, type Options, ordered } from "./rule.js";

const OFFSET = {
  operands: 1,
  nulls: "always",
  parameters: [{ name: "n", accepts: "integer", fallback: 1 }],
} as const;
const ROLLING = {
  operands: 1,
  nulls: "always",
  parameters: [{ name: "windowSize", accepts: "size" }],
  settings: [
    { name: "minSamples", accepts: "size", fallback: null },
    { name: "center", accepts: "flag", fallback: false },
  ],
} as const;

export const windows = {
  // The operands are the expression, then the keys that part the rows.
  over: scoping("window", { operands: "many", returns: anything("same"), nulls: "first" }),
  cumSum: windowed(
    {
      operands: 1,
      returns: { ...ARITHMETIC, bool: "u32" },
      nulls: "any",
      settings: [{ name: "reverse", accepts: "flag", fallback: false }],
    },
    (column, groups, { reverse }, dtype) => cumSum(column, groups, reverse as boolean, dtype),
  ),
  shift: windowed({ ...OFFSET, returns: anything("same") }, (column, groups, { n }) =>
    shift(column, groups, n as number),
  ),
  diff: windowed({ ...OFFSET, returns: ARITHMETIC }, (column, groups, { n }) =>
    diff(column, groups, n as number),
  ),
  // Every method but "average" gives u32.
  rank: windowed(
    {
      operands: 1,
      returns: ordered("f64"),
      nulls: "any",
      settings: [
        { name: "method", accepts: ["average", "min", "max", "dense", "ordinal"], fallback: "average" },
        { name: "descending", accepts: "flag", fallback: false },
      ],
    },
    (column, groups, { method, descending }) =>
      rank(column, groups, method as RankMethod, descending as boolean),
  ),
  rollingSum: windowed({ ...ROLLING, returns: ARITHMETIC }, (column, groups, options) =>
    rollingSum(column, groups, options as Options & RollingOptions),
  ),
  rollingMean: windowed({ ...ROLLING, returns: NUMBER_TO_FLOAT }, (column, groups, options) =>
    rollingMean(column, groups, options as Options & RollingOptions),
  ),
};

import { cumSum } from "../kernels/windows/cum-sum.js";
import { diff } from "../kernels/windows/diff.js";
import { rank } from "../kernels/windows/rank.js";
import { rollingMean, rollingSum } from "../kernels/windows/rolling.js";
import { shift } from "../kernels/windows/shift.js";
import { scoping, windowed } from "./define-column-op.js";
import { anything, ARITHMETIC, NUMBER_TO_FLOAT, optional, ordered, required } from "./rule.js";

const OFFSET = {
  operands: 1,
  nulls: "always",
  parameters: [optional("n", "integer", 1)],
} as const;
const ROLLING = {
  operands: 1,
  nulls: "always",
  parameters: [required("windowSize", "size")],
  settings: [optional("minSamples", "size", null), optional("center", "flag", false)],
} as const;

export const windows = {
  // The operands are the expression, then the keys that part the rows.
  over: scoping("window", { operands: "many", returns: anything("same"), nulls: "first" }),
  cumSum: windowed(
    {
      operands: 1,
      returns: { ...ARITHMETIC, bool: "u32" },
      nulls: "any",
      settings: [optional("reverse", "flag", false)],
    },
    cumSum,
  ),
  shift: windowed({ ...OFFSET, returns: anything("same") }, shift),
  diff: windowed({ ...OFFSET, returns: ARITHMETIC }, diff),
  // Every method but "average" gives u32.
  rank: windowed(
    {
      operands: 1,
      returns: ordered("f64"),
      nulls: "any",
      settings: [
        optional("method", ["average", "min", "max", "dense", "ordinal"], "average"),
        optional("descending", "flag", false),
      ],
    },
    rank,
  ),
  rollingSum: windowed({ ...ROLLING, returns: ARITHMETIC }, rollingSum),
  rollingMean: windowed({ ...ROLLING, returns: NUMBER_TO_FLOAT }, rollingMean),
};

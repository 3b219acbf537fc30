import { windowed } from "./define.js";
import { anything, ARITHMETIC, NUMBER_TO_FLOAT, ordered } from "./rule.js";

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
  over: windowed({ operands: "many", returns: anything("same"), nulls: "first", typing: "over" }),
  cumSum: windowed({
    operands: 1,
    returns: { ...ARITHMETIC, bool: "u32" },
    nulls: "any",
    settings: [{ name: "reverse", accepts: "flag", fallback: false }],
  }),
  shift: windowed({ ...OFFSET, returns: anything("same") }),
  diff: windowed({ ...OFFSET, returns: ARITHMETIC }),
  // Every method but "average" gives u32.
  rank: windowed({
    operands: 1,
    returns: ordered("f64"),
    nulls: "any",
    typing: "rank",
    settings: [
      { name: "method", accepts: ["average", "min", "max", "dense", "ordinal"], fallback: "average" },
      { name: "descending", accepts: "flag", fallback: false },
    ],
  }),
  rollingSum: windowed({ ...ROLLING, returns: ARITHMETIC }),
  rollingMean: windowed({ ...ROLLING, returns: NUMBER_TO_FLOAT }),
};

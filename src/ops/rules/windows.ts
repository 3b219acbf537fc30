import { optional, required } from "../parameter.js";
import type { Rules } from "../rule.js";
import { ANY_TO_SAME, ARITHMETIC, NUMBER_TO_FLOAT, TOTAL } from "../signature.js";

const IN_ORDER = { reach: "window", operands: 1, needsOrder: true } as const;
const OFFSET = { ...IN_ORDER, nulls: "always", parameters: [optional("n", "integer", 1)] } as const;
const ROLLING = {
  ...IN_ORDER,
  nulls: "always",
  parameters: [required("windowSize", "size")],
  settings: [optional("minSamples", "size", null), optional("center", "flag", false)],
  conflict: ({
    minSamples,
    windowSize,
  }: {
    minSamples: number | null;
    windowSize: number;
  }): string | undefined =>
    (minSamples ?? 0) > windowSize ? "minSamples must not be more than the window's size" : undefined,
} as const;

export const windows = {
  over: { reach: "partition", operands: "many", layout: "keyed", signatures: ANY_TO_SAME, nulls: "grouped" },
  cumSum: {
    ...IN_ORDER,
    signatures: TOTAL,
    nulls: "any",
    settings: [optional("reverse", "flag", false)],
    fails: "outOfRange",
  },
  shift: { ...OFFSET, signatures: ANY_TO_SAME },
  diff: { ...OFFSET, signatures: ARITHMETIC, fails: "outOfRange" },
  rank: {
    reach: "window",
    operands: 1,
    signatures: [{ common: ["ordered"], gives: "ranks" }],
    nulls: "any",
    settings: [
      optional("method", ["average", "min", "max", "dense", "ordinal"], "average"),
      optional("descending", "flag", false),
    ],
    needsOrder: { method: "ordinal" },
  },
  rollingSum: { ...ROLLING, signatures: ARITHMETIC, fails: "outOfRange" },
  rollingMean: { ...ROLLING, signatures: NUMBER_TO_FLOAT },
} as const satisfies Rules;

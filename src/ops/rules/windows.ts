import type { Dtype } from "../../core/dtype.js";
import { optional, required } from "../parameter.js";
import type { Rules } from "../rule.js";
import {
  AMOUNTS,
  ANY_TO_BOOL,
  ANY_TO_COUNT,
  ANY_TO_SAME,
  ARITHMETIC,
  AVERAGE,
  NUMBER_TO_FLOAT,
  ORDERED_TO_SAME,
  TOTAL,
} from "../signature.js";
import { DESCENDING, NULLS_LAST } from "./shared.js";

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

const RUNNING = { ...IN_ORDER, nulls: "any", settings: [optional("reverse", "flag", false)] } as const;
const FILL = {
  ...IN_ORDER,
  signatures: ANY_TO_SAME,
  nulls: "any",
  parameters: [optional("limit", "count", null)],
} as const;
const REORDER = { reach: "window", operands: 1, signatures: ANY_TO_SAME, nulls: "first" } as const;
const REPEATS = { reach: "window", operands: 1, signatures: ANY_TO_BOOL, nulls: "never" } as const;
const ROLLING_SPREAD = { ...ROLLING, settings: [...ROLLING.settings, optional("ddof", "count", 1)] } as const;

export interface Decay {
  readonly alpha: number | null;
  readonly span: number | null;
  readonly com: number | null;
  readonly halfLife: number | null;
}

/** The weight of the newest value, from whichever option gives it. */
function alphaOf({ alpha, span, com, halfLife }: Decay): number {
  if (span !== null) return 2 / (span + 1);
  if (com !== null) return 1 / (com + 1);
  return halfLife === null ? alpha! : 1 - 0.5 ** (1 / halfLife);
}

export const windows = {
  over: {
    reach: "partition",
    operands: "many",
    fewest: 2,
    layout: "keyed",
    signatures: ANY_TO_SAME,
    nulls: "grouped",
    settings: [optional("orderBy", "keys", 0), DESCENDING, NULLS_LAST],
  },
  cumSum: { ...RUNNING, signatures: TOTAL, fails: "outOfRange" },
  cumProd: { ...RUNNING, signatures: ARITHMETIC, fails: "outOfRange" },
  cumMin: { ...RUNNING, signatures: ORDERED_TO_SAME },
  cumMax: { ...RUNNING, signatures: ORDERED_TO_SAME },
  cumCount: { ...RUNNING, signatures: ANY_TO_COUNT, nulls: "never" },
  shift: { ...OFFSET, signatures: ANY_TO_SAME },
  diff: {
    ...OFFSET,
    signatures: [...AMOUNTS, { common: ["instant"], gives: "duration" }],
    fails: "outOfRange",
  },
  pctChange: { ...OFFSET, signatures: NUMBER_TO_FLOAT },
  forwardFill: FILL,
  backwardFill: FILL,
  interpolate: {
    ...IN_ORDER,
    signatures: [...AVERAGE, { common: ["instant"], gives: "same" }],
    nulls: "any",
  },
  rank: {
    reach: "window",
    operands: 1,
    signatures: [{ common: ["ordered"], gives: "declared" }],
    nulls: "any",
    settings: [
      optional("method", ["average", "min", "max", "dense", "ordinal"], "average"),
      optional("descending", "flag", false),
    ],
    needsOrder: { method: "ordinal" },
    derive: ({ method }: { method: string }): { dtype: Dtype } => ({
      dtype: method === "average" ? "f64" : "u32",
    }),
  },
  rollingSum: { ...ROLLING, signatures: AMOUNTS, fails: "outOfRange" },
  rollingMean: { ...ROLLING, signatures: AVERAGE },
  rollingMin: { ...ROLLING, signatures: ORDERED_TO_SAME },
  rollingMax: { ...ROLLING, signatures: ORDERED_TO_SAME },
  rollingStd: { ...ROLLING_SPREAD, signatures: NUMBER_TO_FLOAT },
  rollingVar: { ...ROLLING_SPREAD, signatures: NUMBER_TO_FLOAT },
  ewmMean: {
    ...IN_ORDER,
    signatures: [
      { common: ["number"], gives: "declared" },
      { common: ["decimal"], via: "f64", gives: "declared" },
    ],
    nulls: "any",
    settings: [
      optional("alpha", "number", null),
      optional("span", "number", null),
      optional("com", "number", null),
      optional("halfLife", "number", null),
      optional("adjust", "flag", true),
      optional("ignoreNulls", "flag", false),
      optional("minSamples", "size", null),
    ],
    conflict(decay: Decay): string | undefined {
      const given = [decay.alpha, decay.span, decay.com, decay.halfLife].filter((value) => value !== null);
      if (given.length !== 1) return "give one of alpha, span, com and halfLife";
      return alphaOf(decay) > 0 && alphaOf(decay) <= 1
        ? undefined
        : "the newest value's weight must be above 0, and at most 1";
    },
    derive: (options: Decay & { minSamples: number | null }): { dtype: Dtype; weight: number } => ({
      dtype: options.minSamples === null ? "f64" : "f64?",
      weight: alphaOf(options),
    }),
  },
  sort: {
    ...REORDER,
    settings: [optional("descending", "flag", false), optional("nullsLast", "flag", false)],
    needsOrder: true,
  },
  sortBy: {
    ...REORDER,
    operands: "many",
    fewest: 2,
    layout: "keyed",
    settings: [DESCENDING, NULLS_LAST],
    needsOrder: true,
  },
  reverse: { ...REORDER, needsOrder: true },
  isUnique: REPEATS,
  isDuplicated: REPEATS,
  isFirstDistinct: { ...REPEATS, needsOrder: true },
  isLastDistinct: { ...REPEATS, needsOrder: true },
} as const satisfies Rules;

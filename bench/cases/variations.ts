import type { Variation } from "../data/recipes.js";

/** Other data for the cases that it could affect, to show whether a gain is general. */
export const VARIATIONS: Record<string, { variation: Variation; cases: readonly string[] }> = {
  "integers a million times larger": {
    variation: { stretch: 1_000_000 },
    cases: ["integer mod and floorDiv", "mixed and nullable operands", "comparisons"],
  },
  "8 distinct keys": {
    variation: { distinct: 8 },
    cases: ["nUnique", "group by sparse integers", "group by text", "join"],
  },
  "a million possible keys": {
    variation: { distinct: 1_000_000 },
    cases: ["string contains", "nUnique", "group by sparse integers", "group by text", "join", "sort text"],
  },
  "40% nulls": {
    variation: { nulls: 0.4 },
    cases: ["float chain", "when chain", "filter, then aggregate", "group by dense integers", "sort floats"],
  },
  "Zipf-skewed keys": {
    variation: { skewed: true },
    cases: ["valueCounts", "group by sparse integers", "group by two keys", "join"],
  },
};

import { optional, required } from "../parameter.js";
import type { Rules } from "../rule.js";
import { ANY_TO_COUNT, ANY_TO_SAME, ORDERED_TO_SAME } from "../signature.js";

const RESHAPE = { reach: "reshape", operands: 1, nulls: "never" } as const;

/** Distinct values come in order of first appearance. */
const DISTINCT = { ...RESHAPE, needsOrder: true } as const;

const PART = { ...RESHAPE, signatures: ANY_TO_SAME, nulls: "any", needsOrder: true } as const;
const EXTREMES = {
  ...RESHAPE,
  signatures: ORDERED_TO_SAME,
  nulls: "any",
  parameters: [optional("k", "count", 5)],
} as const;
const RANGE = { ...RESHAPE, isFunction: true, takesScalars: true, fails: "always" } as const;

export interface Counted {
  readonly names: readonly string[];
  readonly name: string | null;
  readonly normalize: boolean;
}

export const reshapes = {
  filter: { ...RESHAPE, operands: 2, layout: "filtered", signatures: ANY_TO_SAME, nulls: "first" },
  dropNulls: { ...RESHAPE, signatures: ANY_TO_SAME },
  // Order is always kept, so `maintainOrder` changes nothing.
  unique: {
    ...DISTINCT,
    signatures: ANY_TO_SAME,
    nulls: "any",
    settings: [optional("maintainOrder", "flag", true)],
  },
  mode: { ...DISTINCT, signatures: ANY_TO_SAME, nulls: "any" },
  head: { ...PART, parameters: [optional("n", "integer", 10)] },
  tail: { ...PART, parameters: [optional("n", "integer", 10)] },
  slice: { ...PART, parameters: [required("offset", "integer"), optional("length", "count", null)] },
  topK: EXTREMES,
  bottomK: EXTREMES,
  // The end, or the start and the end, and then the step.
  intRange: { ...RANGE, operands: "many", most: 3, signatures: [{ apart: ["integer"], gives: "i64" }] },
  dateRange: {
    ...RANGE,
    operands: 2,
    signatures: [{ common: ["instant"], gives: "same" }],
    text: "instant",
    parameters: [optional("every", "span", "1d")],
    settings: [optional("closed", ["both", "left", "right", "none"], "both")],
  },
  uniqueCounts: { ...DISTINCT, signatures: ANY_TO_COUNT },
  valueCounts: {
    ...DISTINCT,
    signatures: [{ apart: ["any"], gives: "counts" }],
    settings: [
      optional("sort", "flag", false),
      optional("name", "text", null),
      optional("normalize", "flag", false),
    ],
    keepsNames: true,
    // The result's two fields are the value, then its count or proportion.
    derive: ({ names, name, normalize }: Counted): { names: readonly [string, string] } => ({
      names: [names[0], name ?? (normalize ? "proportion" : "count")],
    }),
  },
} as const satisfies Rules;

import { optional, required } from "../parameter.js";
import type { Rules } from "../rule.js";
import {
  ANY_TO_COUNT,
  ANY_TO_SAME,
  ARITHMETIC,
  AVERAGE,
  BOOL_TO_BOOL,
  NUMBER_TO_FLOAT,
  ORDERED_TO_SAME,
  TOTAL,
} from "../signature.js";

const AGGREGATE = { reach: "aggregate", operands: 1, nulls: "empty" } as const;
const COUNT = { ...AGGREGATE, signatures: ANY_TO_COUNT, nulls: "never" } as const;
const CENTRE = { ...AGGREGATE, signatures: [...AVERAGE, { common: ["bool"], gives: "f64" }] } as const;
const MEAN = [
  { common: ["number", "decimal", "bool"], gives: "f64" },
  { common: ["duration"], gives: "same" },
] as const;
const SHORTHAND = { isAlsoFunction: true, takesNames: true } as const;
const EXTREME = { ...AGGREGATE, signatures: ORDERED_TO_SAME } as const;
const END = { ...AGGREGATE, signatures: ANY_TO_SAME, needsOrder: true } as const;
const LOGICAL = { ...AGGREGATE, signatures: BOOL_TO_BOOL, nulls: "never" } as const;
const SPREAD = {
  ...AGGREGATE,
  signatures: NUMBER_TO_FLOAT,
  nulls: "always",
  parameters: [optional("ddof", "count", 1)],
} as const;

const SHAPE = { ...AGGREGATE, signatures: NUMBER_TO_FLOAT } as const;
const POSITION = { ...END, signatures: [{ common: ["ordered"], gives: "u32" }] } as const;
const PICK = {
  ...END,
  operands: 2,
  signatures: [{ pair: [["any"], ["ordered"]], gives: "same" }],
  takesNames: true,
} as const;
const TWO_COLUMNS = {
  ...AGGREGATE,
  operands: 2,
  signatures: [
    {
      pair: [
        ["number", "decimal"],
        ["number", "decimal"],
      ],
      via: "f64",
      gives: "f64",
    },
  ],
  nulls: "always",
  isFunction: true,
  takesNames: true,
} as const;

export const aggregates = {
  sum: { ...AGGREGATE, signatures: TOTAL, nulls: "never", fails: "outOfRange", verb: "sum", ...SHORTHAND },
  product: { ...AGGREGATE, signatures: ARITHMETIC, nulls: "never", fails: "outOfRange" },
  // Decimals are added up exactly, and only then divided.
  mean: { ...AGGREGATE, signatures: MEAN, ...SHORTHAND },
  min: { ...EXTREME, ...SHORTHAND },
  max: { ...EXTREME, ...SHORTHAND },
  argMin: POSITION,
  argMax: POSITION,
  minBy: PICK,
  maxBy: PICK,
  median: CENTRE,
  quantile: {
    ...AGGREGATE,
    signatures: AVERAGE,
    parameters: [
      required("quantile", "fraction"),
      optional("interpolation", ["nearest", "lower", "higher", "midpoint", "linear"], "nearest"),
    ],
  },
  std: { ...SPREAD, signatures: AVERAGE, fails: "outOfRange" },
  var: SPREAD,
  skew: SHAPE,
  kurtosis: SHAPE,
  corr: TWO_COLUMNS,
  cov: { ...TWO_COLUMNS, parameters: SPREAD.parameters },
  first: END,
  last: END,
  count: COUNT,
  nullCount: COUNT,
  nUnique: COUNT,
  approxNUnique: COUNT,
  any: LOGICAL,
  all: LOGICAL,
  // With no operand it counts the rows of the frame or the group.
  len: {
    ...COUNT,
    operands: "many",
    fewest: 0,
    most: 1,
    signatures: [{ apart: ["any"], gives: "u32" }],
    ...SHORTHAND,
  },
  implode: { ...END, signatures: [{ common: ["any"], gives: "list" }], nulls: "never" },
} as const satisfies Rules;

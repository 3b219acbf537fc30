import { optional } from "../parameter.js";
import type { Rules } from "../rule.js";
import { AMOUNTS, ARITHMETIC, NUMBER_TO_FLOAT } from "../signature.js";
import { BINARY, UNARY } from "./shared.js";

const EXACT = [...ARITHMETIC, { common: ["decimal"], gives: "same" }] as const;
const REAL = { ...UNARY, signatures: NUMBER_TO_FLOAT } as const;

export const arithmetic = {
  add: {
    ...BINARY,
    signatures: [
      { pair: [["instant"], ["duration"]], gives: "same" },
      { pair: [["duration"], ["instant"]], gives: "second" },
      ...AMOUNTS,
      { common: ["str"], gives: "str" },
    ],
    text: "duration",
    fails: "outOfRange",
    verb: "add",
  },
  sub: {
    ...BINARY,
    signatures: [
      { pair: [["instant"], ["duration"]], gives: "same" },
      // As instants, whatever their zones.
      { pair: [["datetime"], ["datetime"]], gives: "duration" },
      ...AMOUNTS,
      { common: ["instant"], gives: "duration" },
    ],
    text: "durationOrInstant",
    fails: "outOfRange",
    verb: "subtract",
  },
  mul: {
    ...BINARY,
    signatures: [
      { pair: [["decimal"], ["decimal", "integer"]], gives: "product" },
      { pair: [["integer"], ["decimal"]], gives: "second" },
      { pair: [["duration"], ["number"]], gives: "same" },
      { pair: [["number"], ["duration"]], gives: "second" },
      ...ARITHMETIC,
    ],
    fails: "outOfRange",
    verb: "multiply",
  },
  div: {
    ...BINARY,
    signatures: [
      { pair: [["decimal"], ["decimal", "integer"]], gives: "f64" },
      { pair: [["integer"], ["decimal"]], gives: "f64" },
      { pair: [["duration"], ["number"]], gives: "same" },
      { common: ["number", "duration"], gives: "f64" },
    ],
    fails: "outOfRange",
    verb: "divide",
  },
  floorDiv: { ...BINARY, signatures: ARITHMETIC, nulls: "divisor", fails: "outOfRange", verb: "divide" },
  mod: { ...BINARY, signatures: ARITHMETIC, nulls: "divisor" },
  pow: { ...BINARY, signatures: ARITHMETIC, fails: "outOfRange" },
  neg: { ...UNARY, signatures: AMOUNTS, fails: "outOfRange", verb: "negate" },
  abs: { ...UNARY, signatures: AMOUNTS, fails: "outOfRange" },
  sign: { ...UNARY, signatures: [...ARITHMETIC, { common: ["decimal", "duration"], gives: "i64" }] },
  round: {
    ...UNARY,
    signatures: EXACT,
    parameters: [optional("decimals", "count", 0)],
    settings: [optional("mode", ["halfToEven", "halfAwayFromZero"], "halfToEven")],
    fails: "decimalOutOfRange",
  },
  floor: { ...UNARY, signatures: EXACT, fails: "decimalOutOfRange" },
  ceil: { ...UNARY, signatures: EXACT, fails: "decimalOutOfRange" },
  sqrt: REAL,
  cbrt: REAL,
  exp: REAL,
  log: { ...REAL, parameters: [optional("base", "number", null)] },
  log10: REAL,
  log1p: REAL,
  sin: REAL,
  cos: REAL,
  tan: REAL,
  arcsin: REAL,
  arccos: REAL,
  arctan: REAL,
  // A null bound is no bound.
  clip: {
    reach: "row",
    operands: 3,
    signatures: [...AMOUNTS, { common: ["instant"], gives: "same" }],
    nulls: "first",
  },
} as const satisfies Rules;

import { formula, helped, UNCHANGED } from "./common.js";
import { byKind, type Implementation, rowwise } from "./define.js";
import { roundHalfEven, roundToScale } from "./helpers/numbers.js";
import { union } from "./integers/bounds.js";
import { ARITHMETIC, NUMBER_TO_FLOAT, optional } from "./rule.js";
import { type Code, js } from "./template/code.js";
import { isPresent, plainValue, type Value } from "./template/value.js";

type Numeric = number | bigint;

/** A function of floats, which takes integers too. */
function real(evaluate: (x: number) => number, template: (x: Code) => Code): Implementation {
  return { evaluate: (x: Numeric) => evaluate(Number(x)), emit: (w, [x]) => template(w.convert(x, "float")) };
}

const ROUND = helped({ roundHalfEven });

// Parsing gives the nearest float to a power of ten, which `10 ** n` does not always.
const ROUND_TO_DECIMALS: Implementation = {
  prepare({ options }) {
    const scale = Number(`1e${options.decimals}`);
    return (x: number) => roundToScale(x, scale);
  },
  emit: (w, [x]) => w.call({ roundToScale }, x.code, w.hoist(js`Number("1e" + ${w.option("decimals")})`)),
};

export const math = {
  round: rowwise(
    {
      operands: 1,
      returns: ARITHMETIC,
      nulls: "any",
      parameters: [optional("decimals", "count", 0)],
    },
    ({ dtype, options }) =>
      dtype !== "f64" ? UNCHANGED : options.decimals === 0 ? ROUND : ROUND_TO_DECIMALS,
  ),
  floor: rowwise(
    { operands: 1, returns: ARITHMETIC, nulls: "any" },
    byKind({ f64: formula(Math.floor, (x) => js`Math.floor(${x})`), other: UNCHANGED }),
  ),
  ceil: rowwise(
    { operands: 1, returns: ARITHMETIC, nulls: "any" },
    byKind({ f64: formula(Math.ceil, (x) => js`Math.ceil(${x})`), other: UNCHANGED }),
  ),
  sqrt: rowwise(
    { operands: 1, returns: NUMBER_TO_FLOAT, nulls: "any" },
    real(Math.sqrt, (x) => js`Math.sqrt(${x})`),
  ),
  exp: rowwise(
    { operands: 1, returns: NUMBER_TO_FLOAT, nulls: "any" },
    real(Math.exp, (x) => js`Math.exp(${x})`),
  ),
  log: rowwise(
    {
      operands: 1,
      returns: NUMBER_TO_FLOAT,
      nulls: "any",
      parameters: [optional("base", "number", null)],
    },
    {
      prepare({ options }) {
        const divisor = Math.log((options.base as number | null) ?? Math.E);
        return (x: Numeric) => Math.log(Number(x)) / divisor;
      },
      emit: (w, [x]) =>
        js`Math.log(${w.convert(x, "float")}) / ${w.hoist(js`Math.log(${w.option("base")} ?? Math.E)`)}`,
    },
  ),
  // A null bound is no bound.
  clip: rowwise(
    { operands: 3, returns: { ...ARITHMETIC, date: "same", datetime: "same" }, nulls: "first" },
    {
      sees: "nulls",
      evaluate(x: Numeric | null, low: Numeric | null, high: Numeric | null) {
        if (x === null) return null;
        if (low !== null && x < low) return low;
        return high !== null && x > high ? high : x;
      },
      emit(w, operands) {
        const [x, low, high] = operands.map((operand) => plainValue(w.convert(operand, w.form), w.form));
        const passes = (test: Code, bound: Value): Code =>
          w.bind(bound.valid === null ? js`+(${test})` : js`+(${test}) & ${isPresent(bound)}`);
        const capped = w.select(passes(js`${x.code} > ${high.code}`, operands[2]), high, x);
        const clipped = w.select(passes(js`${x.code} < ${low.code}`, operands[1]), low, capped);
        return { ...clipped, valid: operands[0].valid };
      },
      bounds: union,
    },
  ),
};

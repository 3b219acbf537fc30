import { union } from "../core/bounds.js";
import { formula, helped, UNCHANGED } from "./common.js";
import { type Implementation, type Implementations, integers } from "./define.js";
import { roundHalfEven, roundToScale } from "./helpers/numbers.js";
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
  round: {
    byKind: {
      f64: ({ options }) => (options.decimals === 0 ? ROUND : ROUND_TO_DECIMALS),
      ...integers(UNCHANGED),
    },
  },
  floor: { byKind: { f64: formula(Math.floor, (x) => js`Math.floor(${x})`), ...integers(UNCHANGED) } },
  ceil: { byKind: { f64: formula(Math.ceil, (x) => js`Math.ceil(${x})`), ...integers(UNCHANGED) } },
  sqrt: real(Math.sqrt, (x) => js`Math.sqrt(${x})`),
  exp: real(Math.exp, (x) => js`Math.exp(${x})`),
  log: {
    prepare({ options }) {
      const divisor = Math.log((options.base as number | null) ?? Math.E);
      return (x: Numeric) => Math.log(Number(x)) / divisor;
    },
    emit: (w, [x]) =>
      js`Math.log(${w.convert(x, "float")}) / ${w.hoist(js`Math.log(${w.option("base")} ?? Math.E)`)}`,
  },
  // A null bound is no bound.
  clip: {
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
} satisfies Implementations;

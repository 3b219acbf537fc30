import { union } from "../core/bounds.js";
import type { OptionsOf } from "../ops/table.js";
import { callsHelperUnguarded, UNCHANGED } from "./common.js";
import { type Implementation, type Implementations, integers } from "./define.js";
import { roundHalfEven, roundToScale } from "./helpers/numbers.js";
import type { Code, MathFunction } from "./template/code.js";
import * as js from "./template/js.js";
import { isPresent, plainValue, type Value } from "./template/value.js";

type Numeric = number | bigint;

/** One of JavaScript's functions of floats, which takes integers too. */
function mathFunction(name: MathFunction): Implementation {
  const compute = Math[name] as (x: number) => number;
  return {
    evaluate: (x: Numeric) => compute(Number(x)),
    emit: (w, [x]) => js.math(name, w.convert(x, "float")),
  };
}

const ROUND = callsHelperUnguarded({ roundHalfEven });

// Parsing gives the nearest float to a power of ten, which `10 ** n` does not always.
const ROUND_TO_DECIMALS: Implementation<OptionsOf<"round">> = {
  prepare({ options }) {
    const scale = Number(`1e${options.decimals}`);
    return (x: number) => roundToScale(x, scale);
  },
  emit(w, [x]) {
    const scale = w.hoist(js.builtin("Number", js.add(js.literal("1e"), w.option("decimals"))));
    return w.call({ roundToScale }, x.code, scale);
  },
};

const NATURAL_LOG = mathFunction("log");

const LOG_TO_BASE: Implementation<OptionsOf<"log">> = {
  prepare({ options }) {
    const divisor = Math.log(options.base!);
    return (x: Numeric) => Math.log(Number(x)) / divisor;
  },
  emit: (w, [x]) => js.div(js.math("log", w.convert(x, "float")), w.hoist(js.math("log", w.option("base")))),
};

export const math = {
  round: {
    byKind: {
      f64: ({ options }) => (options.decimals === 0 ? ROUND : ROUND_TO_DECIMALS),
      ...integers(UNCHANGED),
    },
  },
  floor: { byKind: { f64: mathFunction("floor"), ...integers(UNCHANGED) } },
  ceil: { byKind: { f64: mathFunction("ceil"), ...integers(UNCHANGED) } },
  sqrt: mathFunction("sqrt"),
  exp: mathFunction("exp"),
  log: ({ options }) => (options.base === null ? NATURAL_LOG : LOG_TO_BASE),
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
      const passes = (test: Code, bound: Value): Code => w.bind(js.and(isPresent(bound), test));
      const capped = w.select(passes(js.gt(x.code, high.code), operands[2]), high, x);
      const clipped = w.select(passes(js.lt(x.code, low.code), operands[1]), low, capped);
      return { ...clipped, valid: operands[0].valid };
    },
    bounds: union,
  },
} satisfies Implementations;

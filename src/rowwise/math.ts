import { union } from "../core/bounds.js";
import { roundHalfEven } from "../core/rounding.js";
import type { FirstKindOf, OptionsOf } from "../ops/table.js";
import { roundDecimal } from "./amounts/decimals.js";
import { powerOfTen } from "./amounts/scales.js";
import { callsHelperUnguarded, UNCHANGED } from "./common.js";
import { type Choice, type Implementation, type Implementations, integers } from "./define.js";
import { roundAwayToScale, roundHalfAway, roundToScale } from "./helpers/numbers.js";
import type { Code, MathFunction } from "./template/code.js";
import * as js from "./template/js.js";
import { isPresent, plainValue, type Value } from "./template/value.js";
import { functionOf, type Helper } from "./template/writer.js";

type Numeric = number | bigint;

/** One of JavaScript's functions of floats, which takes integers too. */
function mathFunction(name: MathFunction): Implementation {
  const compute = Math[name] as (x: number) => number;
  return {
    evaluate: (x: Numeric) => compute(Number(x)),
    emit: (w, [x]) => js.math(name, w.convert(x, "float")),
  };
}

type Round = Implementation<OptionsOf<"round">>;

function toDecimals(helper: Helper<(x: number, scale: number) => number>): Round {
  return {
    prepare({ options }) {
      const [round, scale] = [functionOf(helper), powerOfTen(options.decimals)];
      return (x: number) => round(x, scale);
    },
    emit(w, [x]) {
      const scale = w.hoist(js.builtin("Number", js.add(js.literal("1e"), w.option("decimals"))));
      return w.call(helper, x.code, scale);
    },
  };
}

const ROUND_FLOAT = {
  halfToEven: { whole: callsHelperUnguarded({ roundHalfEven }), decimals: toDecimals({ roundToScale }) },
  halfAwayFromZero: {
    whole: callsHelperUnguarded({ roundHalfAway }),
    decimals: toDecimals({ roundAwayToScale }),
  },
};

function toWhole(rounding: "floor" | "ceil"): Choice<unknown, FirstKindOf<"floor" | "ceil">> {
  return {
    byKind: {
      f64: mathFunction(rounding),
      ...integers(UNCHANGED),
      decimal: (call) => roundDecimal(call, 0, rounding),
    },
  };
}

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
      f64: ({ options }) => ROUND_FLOAT[options.mode][options.decimals === 0 ? "whole" : "decimals"],
      ...integers(UNCHANGED),
      decimal: (call) => roundDecimal(call, call.options.decimals, call.options.mode),
    },
  },
  floor: toWhole("floor"),
  ceil: toWhole("ceil"),
  sqrt: mathFunction("sqrt"),
  cbrt: mathFunction("cbrt"),
  exp: mathFunction("exp"),
  log: ({ options }) => (options.base === null ? NATURAL_LOG : LOG_TO_BASE),
  log10: mathFunction("log10"),
  log1p: mathFunction("log1p"),
  sin: mathFunction("sin"),
  cos: mathFunction("cos"),
  tan: mathFunction("tan"),
  arcsin: mathFunction("asin"),
  arccos: mathFunction("acos"),
  arctan: mathFunction("atan"),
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

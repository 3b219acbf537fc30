import type { Scalar } from "../core/scalar.js";
import type { Call } from "../ops/call.js";
import type { Implementation } from "./define.js";
import { memberSet } from "./helpers/compare.js";
import { type Code, join, js } from "./template/code.js";

const IN_SET: Implementation = {
  prepare({ options }) {
    const members = memberSet(options.values as Scalar[]);
    return (value: Scalar) => members.has(value);
  },
  emit: (w, [operand]) => js`+${w.hoist(w.call({ memberSet }, w.option("values")))}.has(${w.box(operand)})`,
};

/** Comparing with each of a few numbers takes no branch, and less time than one look-up in a Set. */
const AMONG_FEW = Array.from({ length: 12 }, (_, last): Implementation => ({
  ...IN_SET,
  emit(w, [operand]) {
    if (operand.form === "bigint") return IN_SET.emit(w, [operand]);
    const member = (i: number): Code => w.hoist(js`${w.option("values")}[${i}]`);
    return join(
      Array.from({ length: last + 1 }, (_, i) => js`+(${operand.code} === ${member(i)})`),
      js` | `,
    );
  },
}));

export function membership({ options }: Call): Implementation {
  const values = options.values as Scalar[];
  const isNumber = (value: Scalar): boolean => typeof value === "number" && !Number.isNaN(value);
  const few: Implementation | undefined = AMONG_FEW[values.length - 1];
  return few !== undefined && values.every(isNumber) ? few : IN_SET;
}

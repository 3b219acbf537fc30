import type { Scalar } from "../core/scalar.js";
import type { Call, Implementation } from "./define.js";
import { memberSet } from "./helpers/compare.js";
import { type Code, join, js } from "./template/code.js";
import type { Value } from "./template/value.js";
import type { Writer } from "./template/writer.js";

const listOf = (w: Writer): Code => w.option("values");

function emitLookUp(w: Writer, [operand]: readonly Value[]): Code {
  return js`+${w.hoist(w.call({ memberSet }, listOf(w)))}.has(${w.box(operand)})`;
}

const IN_SET: Implementation = {
  prepare({ options }) {
    const members = memberSet(options.values as Scalar[]);
    return (value: Scalar) => members.has(value);
  },
  emit: emitLookUp,
};

/** Comparing with each of a few numbers takes no branch, and less time than one look-up in a Set. */
const AMONG_FEW = Array.from({ length: 12 }, (_, last): Implementation => ({
  ...IN_SET,
  emit(w, [operand]) {
    if (operand.form === "bigint") return emitLookUp(w, [operand]);
    const members = Array.from({ length: last + 1 }, (_, i) => w.hoist(js`${listOf(w)}[${i}]`));
    return join(
      members.map((member) => js`+(${operand.code} === ${member})`),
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

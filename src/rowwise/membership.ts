import type { Scalar } from "../core/scalar.js";
import type { Call } from "../ops/call.js";
import type { OptionsOf } from "../ops/table.js";
import type { Implementation } from "./define.js";
import { memberSet } from "./helpers/compare.js";
import type { Code } from "./template/code.js";
import * as js from "./template/js.js";

type Membership = Implementation<OptionsOf<"isIn">>;

const IN_SET: Membership = {
  prepare({ options }) {
    const members = memberSet(options.values);
    return (value: Scalar) => members.has(value);
  },
  emit: (w, [operand]) =>
    js.fromBoolean(js.method(w.hoist(w.call({ memberSet }, w.option("values"))), "has", w.box(operand))),
};

/** Comparing with each of a few numbers takes no branch, and less time than one look-up in a Set. */
const AMONG_FEW = Array.from({ length: 12 }, (_, last): Membership => ({
  ...IN_SET,
  emit(w, [operand]) {
    if (operand.form === "bigint") return IN_SET.emit(w, [operand]);
    const member = (i: number): Code => w.hoist(js.lookUp(w.option("values"), i));
    return js.or(...Array.from({ length: last + 1 }, (_, i) => js.eq(operand.code, member(i))));
  },
}));

export function membership({ options: { values } }: Call<OptionsOf<"isIn">>): Membership {
  const isNumber = (value: Scalar): boolean => typeof value === "number" && !Number.isNaN(value);
  const few: Membership | undefined = AMONG_FEW[values.length - 1];
  return few !== undefined && values.every(isNumber) ? few : IN_SET;
}

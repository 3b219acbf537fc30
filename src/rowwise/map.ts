import type { Dtype } from "../core/dtype.js";
import { isFailure } from "../core/failure.js";
import type { Implementation } from "./define.js";
import { closureCaller } from "./helpers/closure.js";
import { js } from "./template/code.js";
import { BLANKS } from "./template/value.js";

/** A user's function, which generated code gets by reference. */
export const MAP: Implementation = {
  prepare: ({ args, options }) =>
    closureCaller(options.fn as (value: unknown) => unknown, args[0].dtype, options.dtype as Dtype),
  emit(w, [operand]) {
    const options = [w.option("fn"), w.dtype("operand"), w.option("dtype")];
    const caller = w.hoist(w.call({ closureCaller }, ...options));
    const outcome = w.bind(w.guard(js`${caller}(${w.box(operand)})`, js`null`));
    const failed = w.bind(w.call({ isFailure }, outcome));
    w.failWith(failed, outcome);
    w.nullUnless(js`+(${outcome} !== null)`);
    return js`${failed} || ${outcome} === null ? ${BLANKS[w.form]} : ${w.unbox(outcome)}`;
  },
};

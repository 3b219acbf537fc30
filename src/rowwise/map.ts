import { isFailure } from "../core/failure.js";
import type { OptionsOf } from "../ops/table.js";
import type { Implementation } from "./define.js";
import { closureCaller } from "./helpers/closure.js";
import * as js from "./template/js.js";
import { BLANKS } from "./template/value.js";

/** A user's function, which generated code gets by reference. */
export const MAP: Implementation<OptionsOf<"map">> = {
  prepare: ({ args, options }) => closureCaller(options.fn, args[0].dtype, options.dtype),
  emit(w, [operand]) {
    const options = [w.option("fn"), w.dtype(0), w.option("dtype")];
    const caller = w.hoist(w.call({ closureCaller }, ...options));
    const outcome = w.perform(w.guard(js.call(caller, w.box(operand)), js.NULL));
    const failed = w.bind(js.fromBoolean(w.call({ isFailure }, outcome)));
    w.failWith(failed, outcome);
    w.nullUnless(js.ne(outcome, js.NULL));
    return js.pick(js.or(failed, js.eq(outcome, js.NULL)), BLANKS[w.form], w.unbox(outcome));
  },
};

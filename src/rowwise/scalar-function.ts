import type { Scalar } from "../core/scalar.js";
import type { Call } from "../ops/call.js";
import type { Code } from "./template/code.js";
import * as js from "./template/js.js";
import type { Value } from "./template/value.js";
import { type DtypeOf, functionOf, type Helper, type Writer } from "./template/writer.js";

/** Takes scalars that are not null. It gives undefined where there is no result. */
export type OnScalars<Result = Scalar | undefined> = (...operands: never[]) => Result;

/** One function, as each engine gets at it. */
export interface ScalarFunction<Given = unknown, Result = Scalar | undefined> {
  readonly prepare: (call: Call<Given>) => OnScalars<Result>;
  readonly emitCall: (w: Writer<Given>, operands: readonly Value[]) => Code;
}

/** A helper that is itself the function. */
export function helperFunction<Result>(helper: Helper<OnScalars<Result>>): ScalarFunction<unknown, Result> {
  return {
    prepare: () => functionOf(helper),
    emitCall: (w, operands) => w.call(helper, ...operands.map((operand) => w.box(operand))),
  };
}

/** An option's name, or a dtype: `{ dtypeOf: 0 }` is the first operand's. */
export type Ingredient = string | { readonly dtypeOf: DtypeOf };

/** One for each of a maker's parameters. */
export type IngredientsFor<Args extends unknown[]> = readonly Ingredient[] & {
  readonly length: Args["length"];
};

export type Maker<Args extends unknown[], Result> = Helper<(...args: Args) => OnScalars<Result>>;

/** The options that a rule must have, if they are to be a maker's arguments. */
export type OptionsFor<From extends readonly Ingredient[], Args extends unknown[]> = {
  readonly [I in keyof From & `${number}` as Extract<From[I], string>]: Args[I & keyof Args];
};

/** The function that a helper makes, once for all rows. */
export function functionMadeBy<Args extends unknown[], Result, const From extends IngredientsFor<Args>>(
  maker: Maker<Args, Result>,
  ...from: From
): ScalarFunction<OptionsFor<From, Args>, Result> {
  type Name = keyof OptionsFor<From, Args> & string;
  return {
    prepare({ options, dtype, args }) {
      const dtypeOf = (of: DtypeOf): unknown => (of === "result" ? dtype : args[of].dtype);
      const given = from.map((each) =>
        typeof each === "string" ? options[each as Name] : dtypeOf(each.dtypeOf),
      );
      return functionOf<(...args: Args) => OnScalars<Result>>(maker)(...(given as Args));
    },
    emitCall(w, operands) {
      const given = from.map((each) =>
        typeof each === "string" ? w.option(each as Name) : w.dtype(each.dtypeOf),
      );
      return js.call(w.hoist(w.call(maker, ...given)), ...operands.map((operand) => w.box(operand)));
    },
  };
}

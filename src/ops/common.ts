import type { Scalar } from "../core/scalar.js";
import type { Call, Evaluate, Implement, Implementation } from "./define.js";
import { Failure } from "./helpers/failure.js";
import { type Code, js } from "./template/code.js";
import { BLANKS, type Value } from "./template/value.js";
import type { Writer } from "./template/writer.js";

/** The operand itself. */
export const UNCHANGED: Implementation = {
  evaluate: (value: Scalar) => value,
  emit: (w, [value]) => w.convert(value, w.form),
  bounds: ([operand]) => operand,
};

/** An operation whose template needs only its operands' code. */
export function formula(evaluate: Evaluate, template: (...operands: Code[]) => Code): Implementation {
  return { evaluate, emit: (_, operands) => template(...operands.map(({ code }) => code)) };
}

/** A conversion of one operand that may have no result. */
export interface Conversion extends Pick<Implementation, "bounds" | "specialise"> {
  /** What a strict conversion says. Its `{}` takes the operand. */
  readonly problem: string;
  /** The function gives undefined where there is no result. */
  readonly prepare: (call: Call) => (operand: never) => Scalar | undefined;
  /** Calls `rejectWhen` with a test for "no result". */
  readonly emit: (w: Writer, operand: Value, rejectWhen: (test: Code) => void) => Code;
  /** How a failure shows the operand, where its scalar would mean nothing to a user. */
  readonly shown?: {
    readonly evaluate: (operand: never, call: Call) => Scalar;
    readonly emit: (w: Writer, operand: Value) => Code;
  };
}

/** Fails where there is no result or, with `strict: false`, gives null. */
export function partial(conversion: Conversion): Implement {
  const { problem, prepare, emit, shown } = conversion;
  const variant = (strict: boolean): Implementation => ({
    ...conversion,
    prepare(call) {
      const convert = prepare(call);
      const fail = (operand: never): Failure =>
        new Failure(problem, [shown?.evaluate(operand, call) ?? operand]);
      return (operand: never) => convert(operand) ?? (strict ? fail(operand) : null);
    },
    emit: (w, [operand]) =>
      emit(w, operand, (test) =>
        strict
          ? w.failWhen(test, problem, shown?.emit(w, operand) ?? w.box(operand))
          : w.nullUnless(js`+!(${test})`),
      ),
  });
  const [strict, lenient] = [variant(true), variant(false)];
  return ({ options }) => (options.strict === false ? lenient : strict);
}

/** The template of a `Conversion` that calls the same function as the interpreter does. */
export function calling(converter: (w: Writer, operand: Code) => Code): Conversion["emit"] {
  return (w, operand, rejectWhen) => {
    const result = w.bind(w.guard(converter(w, w.box(operand)), js`undefined`));
    rejectWhen(js`${result} === undefined`);
    return js`${result} === undefined ? ${BLANKS[w.form]} : ${w.unbox(result)}`;
  };
}

import { Failure } from "../core/failure.js";
import type { Scalar } from "../core/scalar.js";
import type { Call } from "../ops/call.js";
import type { Evaluate, Implement, Implementation } from "./define.js";
import { type Code, js, quote } from "./template/code.js";
import { BLANKS, type Value } from "./template/value.js";
import { functionOf, type Helper, type Writer } from "./template/writer.js";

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

/** An operation that is one helper, which both engines call with the operands as they hold them. */
export function helped(helper: Helper<Evaluate>): Implementation {
  return {
    evaluate: functionOf(helper),
    emit: (w, operands) => w.call(helper, ...operands.map(({ code }) => code)),
  };
}

/** A function of one scalar that both engines share. It gives undefined where there is no result. */
export interface Shared {
  readonly prepare: (call: Call) => (operand: never) => Scalar | undefined;
  readonly emitCall: (w: Writer, operand: Code) => Code;
}

export function shared(helper: Helper<(operand: never) => Scalar | undefined>): Shared {
  return { prepare: () => functionOf(helper), emitCall: (w, operand) => w.call(helper, operand) };
}

/** The function that a helper makes, once, from the options with these names. */
export function madeBy(
  helper: Helper<(...options: never[]) => (operand: never) => Scalar | undefined>,
  ...names: string[]
): Shared {
  return {
    prepare: ({ options }) => functionOf(helper)(...(names.map((name) => options[name]) as never[])),
    emitCall: (w, operand) =>
      js`${w.hoist(w.call(helper, ...names.map((name) => w.option(name))))}(${operand})`,
  };
}

/** For a function that always has a result. */
export function total({ prepare, emitCall }: Shared): Implementation {
  return {
    prepare: prepare as (call: Call) => Evaluate,
    emit: (w, [operand]) => w.guard(w.unbox(emitCall(w, w.box(operand))), BLANKS[w.form]),
  };
}

/** A conversion of one operand that may have no result. */
export interface Conversion extends Pick<Implementation, "bounds" | "specialise">, Pick<Shared, "prepare"> {
  /** Calls `rejectWhen` with a test for "no result". */
  readonly emit: (w: Writer, operand: Value, rejectWhen: (test: Code) => void) => Code;
  /** Gives the likely cause for an operand that has no result, as the end of a sentence, or nothing. */
  readonly hint?: Shared;
}

/**
 * Fails where there is no result or, with `strict: false`, gives null.
 * @param problem what the failure says. Its `{}` takes the operand.
 */
export function partial(problem: string, conversion: Conversion): Implement {
  const { hint } = conversion;
  const [strict, lenient] = [true, false].map((isStrict): Implementation => ({
    ...conversion,
    prepare(call) {
      const [convert, hintFor] = [conversion.prepare(call), hint?.prepare(call)];
      return (operand: never) =>
        convert(operand) ??
        (isStrict ? new Failure(`${problem}${hintFor?.(operand) ?? ""}`, [operand]) : null);
    },
    emit: (w, [operand]) =>
      conversion.emit(w, operand, (test) => {
        if (!isStrict) return w.nullUnless(js`+!(${test})`);
        const said =
          hint === undefined ? problem : js`${quote(problem)} + ${hint.emitCall(w, w.box(operand))}`;
        w.failWhen(test, said, w.box(operand));
      }),
  }));
  return ({ options }) => (options.strict === false ? lenient : strict);
}

export function calling({ prepare, emitCall }: Shared): Conversion {
  return {
    prepare,
    emit(w, operand, rejectWhen) {
      const result = w.bind(w.guard(emitCall(w, w.box(operand)), js`undefined`));
      rejectWhen(js`${result} === undefined`);
      return js`${result} === undefined ? ${BLANKS[w.form]} : ${w.unbox(result)}`;
    },
  };
}

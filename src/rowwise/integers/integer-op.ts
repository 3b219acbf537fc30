import { Failure } from "../../core/failure.js";
import { fitsI64, type Integer, toInteger } from "../../core/scalar.js";
import type { Evaluate, Implementation } from "../define.js";
import type { Code } from "../template/code.js";
import * as js from "../template/js.js";
import { type IntForm, plainValue, type Value } from "../template/value.js";
import type { Writer } from "../template/writer.js";

export type IntTemplate = (operands: readonly Code[], w: Writer, values: readonly Value[]) => Code;

/** An integer operation, with a template for each width. The widest operand or the result decides which. */
export interface IntegerOp
  extends Pick<Implementation, "bounds" | "specialise">, Readonly<Record<IntForm, IntTemplate>> {
  readonly evaluate: Evaluate;
  /** What to say when the result is past 64 bits, if it can be. Each `{}` takes an operand. */
  readonly overflow?: string;
}

export function integerOp(op: IntegerOp): Implementation {
  return {
    ...op,
    emit: (w, values) =>
      emitAtWidest(op, w, values, (exact, operands) => toSixtyFourBits(w, exact, op.overflow, operands)),
  };
}

/** @param wrap brings an exact bigint to 64 bits */
export function emitAtWidest(
  op: IntegerOp,
  w: Writer,
  values: readonly Value[],
  wrap: (exact: Code, operands: Code[]) => Code,
): Code {
  const forms = [w.form, ...values.map((value) => value.form)];
  const form = forms.includes("bigint") ? "bigint" : forms.includes("double") ? "double" : "int32";
  const operands = values.map((value) => w.convert(value, form));
  const exact = op[form](operands, w, values);
  const result = form === "bigint" ? wrap(exact, operands) : exact;
  return form === w.form ? result : w.convert(plainValue(w.bind(result), form), w.form);
}

/** Wraps a bigint to 64 bits, and fails if that can change it and does. */
export function toSixtyFourBits(
  w: Writer,
  exact: Code,
  overflow: string | undefined,
  operands: Code[],
): Code {
  if (overflow === undefined || !w.mayOverflow) return js.int64(exact);
  const whole = w.bind(exact);
  const wrapped = w.bind(js.int64(whole));
  w.failWhen(js.ne(wrapped, whole), overflow, ...operands);
  return wrapped;
}

/** Computes with numbers while the result is a safe integer, and otherwise with BigInt. */
export function exactly(
  overflow: string,
  narrow: (a: number, b: number) => number,
  wide: (a: bigint, b: bigint) => bigint,
): (a: Integer, b?: Integer) => Integer | Failure {
  return (a, b) => {
    if (typeof a === "number" && typeof b !== "bigint") {
      const result = narrow(a, b ?? 0);
      if (Number.isSafeInteger(result)) return result + 0;
    }
    const result = wide(BigInt(a), BigInt(b ?? 0));
    return fitsI64(result) ? toInteger(result) : new Failure(overflow, b === undefined ? [a] : [a, b]);
  };
}

import type { Integer } from "../../core/scalar.js";
import type { Relation } from "../order.js";
import * as js from "../template/js.js";
import type { Value } from "../template/value.js";
import type { Writer } from "../template/writer.js";
import { powerOfTen } from "./scales.js";

/**
 * Compares numbers of two scales exactly, by appending zeros to the coarser. That cannot overflow: a bigint grows,
 * and a double that rounds is already past every safe integer.
 *
 * @param shift the second operand's scale less the first's
 */
export function aligned(relation: Relation, shift: number): Relation {
  if (shift === 0) return relation;
  const factor = powerOfTen(Math.abs(shift));

  function scaled(x: Integer): Integer {
    // `eqMissing` is shown nulls.
    if (x === null) return x;
    return typeof x === "number" && Number.isSafeInteger(x * factor)
      ? x * factor
      : BigInt(x) * BigInt(factor);
  }

  function emitScaled(w: Writer, coarse: Value, fine: Value): Value {
    const form = coarse.form === "bigint" || fine.form === "bigint" ? "bigint" : "double";
    const product = js.mul(w.convert(coarse, form), form === "bigint" ? BigInt(factor) : factor);
    return { ...coarse, code: coarse.constant ? w.hoist(product) : w.bind(product), form };
  }

  return {
    ...relation,
    evaluate: (a, b) =>
      shift > 0 ? relation.evaluate(scaled(a as Integer), b) : relation.evaluate(a, scaled(b as Integer)),
    emit: (w, [a, b]) => relation.emit(w, shift > 0 ? [emitScaled(w, a, b), b] : [a, emitScaled(w, b, a)]),
  };
}

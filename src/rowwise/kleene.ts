import type { Implementation } from "./define.js";
import type { Code } from "./template/code.js";
import * as js from "./template/js.js";
import { isPresent, isTrue, type Value } from "./template/value.js";
import type { Writer } from "./template/writer.js";

// Three-valued logic, in which null means "unknown": one operand may decide the result on its own.

export type Truth = boolean | null;

export function kleeneAnd(a: Truth, b: Truth): Truth {
  return a === false || b === false ? false : a && b;
}

export function kleeneOr(a: Truth, b: Truth): Truth {
  return a === true || b === true ? true : a === null ? null : b;
}

export function emitAll(w: Writer, operands: readonly Value[]): Code {
  if (operands.every(({ valid }) => valid === null)) return js.and(...operands.map(isTrue));
  const isFalse = (operand: Value): Code => js.and(isPresent(operand), js.not(operand.code));
  return js.not(emitDecided(w, operands, isFalse));
}

export const ALL = { sees: "nulls", isBitwise: true, emit: emitAll } satisfies Partial<Implementation>;
export const ANY = {
  ...ALL,
  emit: (w, operands): Code =>
    operands.every(({ valid }) => valid === null)
      ? js.or(...operands.map(isTrue))
      : emitDecided(w, operands, isTrue),
} satisfies Partial<Implementation>;

/** Whether some operand decides. If none does, the result is known only when all of them are. */
function emitDecided(w: Writer, operands: readonly Value[], decides: (operand: Value) => Code): Code {
  const decided = w.bind(js.or(...operands.map(decides)));
  w.nullUnless(js.or(decided, js.and(...operands.map(isPresent))));
  return decided;
}

import type { Implementation } from "./define.js";
import { type Code, join, js } from "./template/code.js";
import { isTrue, type Value } from "./template/value.js";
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
  if (operands.every(({ valid }) => valid === null)) return w.connect(operands.map(isTrue), js`&`);
  const isFalse = ({ code, valid }: Value): Code =>
    valid === null ? w.invert(code) : js`(~${code} & ${valid})`;
  return w.invert(emitDecided(w, operands, isFalse));
}

export const ALL = { sees: "nulls", isBitwise: true, emit: emitAll } satisfies Partial<Implementation>;
export const ANY = {
  ...ALL,
  emit: (w, operands): Code =>
    operands.every(({ valid }) => valid === null)
      ? w.connect(operands.map(isTrue), js`|`)
      : emitDecided(w, operands, isTrue),
} satisfies Partial<Implementation>;

/** Whether some operand decides. If none does, the result is known only when all of them are. */
function emitDecided(w: Writer, operands: readonly Value[], decides: (operand: Value) => Code): Code {
  const decided = w.bind(join(operands.map(decides), js` | `));
  const allKnown = join(
    operands.flatMap(({ valid }) => valid ?? []),
    js` & `,
  );
  w.nullUnless(js`${decided} | (${allKnown})`);
  return decided;
}

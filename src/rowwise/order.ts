import { isEqual, isLess, type Ordered } from "./helpers/compare.js";
import type { Code } from "./template/code.js";
import * as js from "./template/js.js";
import { IS_NESTED, type Value } from "./template/value.js";
import type { Writer } from "./template/writer.js";

/** A test of two values, for both engines. */
export interface Relation {
  readonly sees?: "nulls";
  readonly evaluate: (a: Ordered, b: Ordered) => boolean;
  readonly emit: (w: Writer, operands: readonly Value[]) => Code;
}

// The templates of `isLess` and `isEqual`. NaN equals itself and is above infinity. Each gives a flag.

export const emitLess = (w: Writer, a: Value, b: Value): Code => emitOrder(w, a, "<", b);
export const emitGreater = (w: Writer, a: Value, b: Value): Code => emitOrder(w, a, ">", b);

function emitOrder(w: Writer, a: Value, sign: "<" | ">", b: Value): Code {
  const [low, high] = sign === "<" ? [a, b] : [b, a];
  if (a.form === "text" || isWideBesideFloat(a, b))
    return js.fromBoolean(w.call({ isLess }, low.code, high.code));
  const [x, y] = a.form === "bool" ? [js.toNumber(a.code), js.toNumber(b.code)] : inOneForm(w, a, b);
  if (!high.mayBeNaN) return js.compare(x, sign, y, !low.mayBeNaN);
  // Every comparison with NaN is false, so denying the opposite one puts NaN on top.
  const isBelowOrNaN = js.not(js.compare(x, sign === "<" ? ">=" : "<=", y));
  return js.and(isBelowOrNaN, js.not(emitIsNaN(low)));
}

export function emitEqual(w: Writer, a: Value, b: Value): Code {
  if (IS_NESTED[a.form] || isWideBesideFloat(a, b))
    return js.fromBoolean(w.call({ isEqual }, a.code, b.code));
  return js.or(js.eq(...inOneForm(w, a, b)), js.and(emitIsNaN(a), emitIsNaN(b)));
}

export function emitIsNaN({ code, mayBeNaN }: Value): Code {
  return mayBeNaN ? js.isNaN(code) : js.FALSE;
}

/** Neither can be converted to the other without rounding. */
function isWideBesideFloat(a: Value, b: Value): boolean {
  return (a.form === "bigint" && b.form === "float") || (a.form === "float" && b.form === "bigint");
}

function inOneForm(w: Writer, a: Value, b: Value): [Code, Code] {
  const isWide = a.form === "bigint" || b.form === "bigint";
  return isWide ? [w.convert(a, "bigint"), w.convert(b, "bigint")] : [a.code, b.code];
}

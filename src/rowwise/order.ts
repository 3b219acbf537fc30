import { isEqual, isLess } from "./helpers/compare.js";
import { type Code, js } from "./template/code.js";
import type { Value } from "./template/value.js";
import type { Writer } from "./template/writer.js";

// The templates of `isLess` and `isEqual`. NaN equals itself and is above infinity. Both give a flag.

export function emitLess(w: Writer, a: Value, b: Value): Code {
  if (a.form === "text" || isWideBesideFloat(a, b)) return js`+${w.call({ isLess }, a.code, b.code)}`;
  const [x, y] = inOneForm(w, a, b);
  if (!b.mayBeNaN) return js`+(${x} < ${y})`;
  return a.mayBeNaN ? js`(+!(${x} >= ${y}) & +(${x} >= ${x}))` : js`+!(${x} >= ${y})`;
}

export function emitEqual(w: Writer, a: Value, b: Value): Code {
  if (a.form === "struct" || isWideBesideFloat(a, b)) return js`+${w.call({ isEqual }, a.code, b.code)}`;
  const [x, y] = inOneForm(w, a, b);
  const same = js`+(${x} === ${y})`;
  return a.mayBeNaN && b.mayBeNaN ? js`(${same} | (+(${x} !== ${x}) & +(${y} !== ${y})))` : same;
}

/** Neither can be converted to the other without rounding. */
function isWideBesideFloat(a: Value, b: Value): boolean {
  return (a.form === "bigint" && b.form === "float") || (a.form === "float" && b.form === "bigint");
}

function inOneForm(w: Writer, a: Value, b: Value): [Code, Code] {
  const isWide = a.form === "bigint" || b.form === "bigint";
  return isWide ? [w.convert(a, "bigint"), w.convert(b, "bigint")] : [a.code, b.code];
}

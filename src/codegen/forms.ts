import { toInteger } from "../core/scalar.js";
import { fromWide, toWide } from "../rowwise/helpers/wide.js";
import { type Code, js } from "../rowwise/template/code.js";
import type { Form, Value } from "../rowwise/template/value.js";
import type { Unit } from "./unit.js";

/** The value in another form, or its own code if that will do. */
export function convert(unit: Unit, { code, form: from }: Value, to: Form): Code {
  if (from === to) return code;
  if (to === "bigint") return from === "double" ? unit.call({ toWide }, code) : js`BigInt(${code} | 0)`;
  const number = from === "bigint" ? unit.call({ fromWide }, code) : code;
  return to === "int32" && from !== "bool" ? js`${number} | 0` : number;
}

export function box(unit: Unit, { code, form }: Value): Code {
  if (form === "bool") return js`!!${code}`;
  return form === "bigint" ? unit.call({ toInteger }, code) : code;
}

export function unbox(unit: Unit, scalar: Code, form: Form): Code {
  if (form === "bigint") return js`BigInt(${unit.as(scalar, form)})`;
  if (form === "int32" || form === "double") return js`Number(${scalar})`;
  return form === "bool" ? js`+(${scalar} === true)` : unit.as(scalar, form);
}

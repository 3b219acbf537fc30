import { toInteger } from "../core/scalar.js";
import { fromWide, toWide } from "../rowwise/helpers/wide.js";
import type { Code } from "../rowwise/template/code.js";
import * as js from "../rowwise/template/js.js";
import { BLANKS, type Form, type Value } from "../rowwise/template/value.js";
import type { Unit } from "./unit.js";

/** A number or a bool in another form, or its own code if that will do. */
export function convert(unit: Unit, { code, form: from }: Value, to: Form): Code {
  if (from === to) return code;
  const number = from === "bool" ? js.toNumber(code) : code;
  if (to === "bigint") {
    if (from !== "double") return js.builtin("BigInt", js.int32(number));
    return number.kind === "literal" && Number.isSafeInteger(number.value)
      ? js.builtin("BigInt", number)
      : unit.call({ toWide }, number);
  }
  const narrow = from === "bigint" ? unit.call({ fromWide }, number) : number;
  return to === "int32" && from !== "bool" ? js.int32(narrow) : narrow;
}

/** As the interpreter holds it. */
export function box(unit: Unit, { code, form }: Value): Code {
  switch (form) {
    case "bool":
      return js.toBoolean(code);
    case "bigint":
      return unit.call({ toInteger }, code);
    case "int32":
    case "double":
    case "float":
    case "text":
    case "struct":
    case "list":
      return code;
  }
}

/** A scalar that is not null, in a form. */
export function unbox(scalar: Code, form: Form): Code {
  // The result of a call that is never made.
  if (scalar === js.UNDEFINED || scalar === js.NULL) return BLANKS[form];
  switch (form) {
    case "bool":
      return js.fromBoolean(js.typed(scalar, form));
    case "bigint":
      return js.builtin("BigInt", js.typed(scalar, form));
    case "int32":
    case "double":
      return js.builtin("Number", scalar);
    case "float":
    case "text":
    case "struct":
    case "list":
      return js.typed(scalar, form);
  }
}

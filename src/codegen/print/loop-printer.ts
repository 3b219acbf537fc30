import type { Code, Flag } from "../../rowwise/template/code.js";
import * as js from "../../rowwise/template/js.js";
import type { Dialect } from "./dialect.js";
import type { Names } from "./names.js";
import { grouped, PRECEDENCE } from "./precedence.js";
import { Printer } from "./printer.js";

const { unary, primary } = PRECEDENCE;

/** True in each of the four rows of a word. */
export const PACKED_TRUE = 0x01010101;

export const BITWISE = { and: "&", or: "|", xor: "^" } as const;

/** Prints for speed over columns. A flag is 0 or 1, so that logic needs no branch. */
export class LoopPrinter extends Printer {
  readonly #true: number;

  /** @param isPacked whether each flag is a word of four rows */
  constructor(dialect: Dialect, names: Names, isPacked = false) {
    super(dialect, names);
    this.#true = isPacked ? PACKED_TRUE : 1;
  }

  protected flag(flag: Flag, needed: number): string {
    switch (flag.kind) {
      case "truth":
        return String(flag.value ? this.#true : 0);
      case "comparison":
        return grouped(`+${this.test(flag, primary)}`, unary, needed);
      case "fromBoolean":
        return this.expression(js.eq(flag.operand, js.literal(true)), needed);
      case "logic":
        return this.binary(BITWISE[flag.operator], flag.operands, needed);
      case "not":
        if (flag.operand.kind === "comparison") return grouped(`+${this.test(flag, unary)}`, unary, needed);
        return this.binary("^", [flag.operand, js.TRUE], needed);
    }
  }

  protected fromFlag(flag: Code, to: "number" | "boolean", needed: number): string {
    return to === "number"
      ? this.expression(flag, needed)
      : grouped(`!!${this.test(flag, unary)}`, unary, needed);
  }
}

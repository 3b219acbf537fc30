import type { Code, Comparison, Flag } from "../../rowwise/template/code.js";
import * as js from "../../rowwise/template/js.js";
import type { FunctionTree, Statement } from "../statement.js";
import { PRECEDENCE } from "./precedence.js";
import { indent, Printer } from "./printer.js";

/** Prints for people. A flag is a boolean. */
export class RowPrinter extends Printer {
  /** The set-up, and then each function. */
  module(prelude: readonly Statement[], functions: readonly FunctionTree[]): string[] {
    for (const { name } of functions) this.names.of(name);
    const blocks = [this.statements(prelude), ...functions.map((each) => this.#function(each))];
    return blocks
      .filter((lines) => lines.length > 0)
      .flatMap((lines, i) => (i === 0 ? lines : ["", ...lines]));
  }

  #function({ name, parameters, body }: FunctionTree): string[] {
    const inner = new RowPrinter(this.dialect, this.names.inner());
    const row = inner.list(parameters);
    const signature = this.dialect.types === null ? `(${row})` : `(${row}: Record<string, unknown>): unknown`;
    return [`function ${this.names.of(name)}${signature} {`, ...indent(inner.statements(body)), "}"];
  }

  protected flag(flag: Flag, needed: number): string {
    if (flag.kind === "truth") return String(flag.value);
    if (flag.kind !== "logic" || flag.operator !== "xor") return this.test(flag, needed);
    const [a, b] = flag.operands;
    return this.test(js.ne(a, b), needed);
  }

  protected fromFlag(flag: Code, to: "number" | "boolean", needed: number): string {
    return this.expression(to === "number" ? js.builtin("Number", flag) : flag, needed);
  }

  protected override comparison(comparison: Comparison, needed: number): string {
    const { operator, left, right } = comparison;
    if (left !== right || (operator !== "===" && operator !== "!=="))
      return super.comparison(comparison, needed);
    const isNaN = js.fromBoolean(js.builtin("Number.isNaN", left));
    return this.test(operator === "!==" ? isNaN : js.not(isNaN), needed);
  }

  /** A pick with `true` or `false` for a branch is logic. */
  protected override pick(pick: Code & { kind: "pick" }, needed: number): string {
    const { test, ifTrue, ifFalse } = pick;
    if (ifTrue === js.TRUE) return this.expression(js.or(test, ifFalse), needed);
    if (ifTrue === js.FALSE) return this.expression(js.and(js.not(test), ifFalse), needed);
    if (ifFalse === js.TRUE) return this.expression(js.or(js.not(test), ifTrue), needed);
    if (ifFalse === js.FALSE) return this.expression(js.and(test, ifTrue), needed);
    return super.pick(pick, needed);
  }

  /** A chain of picks that is returned takes a line for each. */
  protected override statement(statement: Statement): string[] {
    if (statement.kind !== "return") return super.statement(statement);
    const lines: string[] = [];
    let { value } = statement;
    while (value.kind === "pick" && (lines.length > 0 || value.ifFalse.kind === "pick")) {
      lines.push(`if (${this.test(value.test, PRECEDENCE.any)}) return ${this.expression(value.ifTrue)};`);
      value = value.ifFalse;
    }
    return [...lines, ...super.statement({ kind: "return", value })];
  }
}

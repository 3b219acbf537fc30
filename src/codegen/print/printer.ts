import type { BinaryOperator, Code, Comparison, Flag } from "../../rowwise/template/code.js";
import type { Loop, Statement } from "../statement.js";
import type { Dialect } from "./dialect.js";
import type { Names } from "./names.js";
import { BINDINGS, grouped, PRECEDENCE } from "./precedence.js";

const { any, conditional, equality, relation, unary, primary } = PRECEDENCE;

export function indent(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

/** Prints trees as JavaScript or TypeScript. Each `needed` is the precedence that a place asks of what stands in it. */
export abstract class Printer {
  protected readonly dialect: Dialect;
  protected readonly names: Names;

  constructor(dialect: Dialect, names: Names) {
    this.dialect = dialect;
    this.names = names;
  }

  /** A flag as a value. */
  protected abstract flag(flag: Flag, needed: number): string;
  protected abstract fromFlag(flag: Code, to: "number" | "boolean", needed: number): string;

  expression(code: Code, needed: number = any): string {
    switch (code.kind) {
      case "variable":
        return this.names.of(code);
      case "helper":
        return this.dialect.helperPrefix + code.name;
      case "literal": {
        const isNumber = typeof code.value === "number" || typeof code.value === "bigint";
        return grouped(this.dialect.data(code.value), isNumber ? unary : primary, needed);
      }
      case "unary": {
        const sign = code.operator === "typeof" ? "typeof " : code.operator;
        return grouped(sign + this.expression(code.operand, primary), unary, needed);
      }
      case "binary":
        return this.binary(code.operator, code.operands, needed);
      case "pick":
        return this.pick(code, needed);
      case "builtin":
        return `${code.name}(${this.list(code.operands)})`;
      case "call":
        return `${this.expression(code.callee, primary)}(${this.list(code.operands)})`;
      case "member":
        return `${this.expression(code.object, primary)}.${code.name}`;
      case "element": {
        const assertion = code.isPresent && this.dialect.types !== null ? "!" : "";
        return `${this.expression(code.object, primary)}[${this.expression(code.index)}]${assertion}`;
      }
      case "list":
        return `[${this.list(code.operands)}]`;
      case "typed":
        return this.#asserted(code.operand, this.dialect.types?.[code.type], needed);
      case "fromFlag":
        return this.fromFlag(code.operand, code.to, needed);
      case "truth":
      case "comparison":
      case "logic":
      case "not":
      case "fromBoolean":
        return this.flag(code, needed);
    }
  }

  list(items: readonly Code[]): string {
    return items.map((item) => this.expression(item)).join(", ");
  }

  protected binary(operator: BinaryOperator, operands: readonly Code[], needed: number): string {
    const [own, first, rest] = BINDINGS[operator];
    const texts = operands.map((operand, i) => this.expression(operand, i === 0 ? first : rest));
    return grouped(texts.join(` ${operator} `), own, needed);
  }

  protected pick({ test, ifTrue, ifFalse }: Code & { kind: "pick" }, needed: number): string {
    const branches = `${this.expression(ifTrue, conditional + 1)} : ${this.expression(ifFalse, conditional)}`;
    return grouped(`${this.test(test, conditional + 1)} ? ${branches}`, conditional, needed);
  }

  /** A flag where only its truth counts, so that logic stops at the first operand that decides. */
  protected test(flag: Code, needed: number): string {
    if (flag.kind === "comparison") return this.comparison(flag, needed);
    if (flag.kind === "fromBoolean") return this.expression(flag.operand, needed);
    if (flag.kind === "not") return grouped(`!${this.test(flag.operand, unary)}`, unary, needed);
    if (flag.kind !== "logic" || flag.operator === "xor") return this.expression(flag, needed);
    const { operator, operands } = flag;
    // An `&&` within an `||` is bracketed for the reader's sake.
    const texts = operands.map((operand) => {
      const isSame = operand.kind === "logic" && operand.operator === operator;
      return this.test(operand, isSame ? any : equality);
    });
    return grouped(texts.join(operator === "and" ? " && " : " || "), PRECEDENCE[operator], needed);
  }

  protected comparison({ operator, left, right }: Comparison, needed: number): string {
    const isEquality = operator === "===" || operator === "!==";
    // TypeScript refuses an equality whose answer it can tell, as that of `x === 2` where `x === 1` held.
    const hidesType = isEquality && this.dialect.types !== null && !isTypeCheck(left, right);
    const first = this.#asserted(left, hidesType ? "unknown" : undefined, relation + 1);
    const text = `${first} ${operator} ${this.expression(right, relation + 1)}`;
    return grouped(text, isEquality ? equality : relation, needed);
  }

  #asserted(code: Code, type: string | undefined, needed: number): string {
    if (type === undefined) return this.expression(code, needed);
    return grouped(`${this.expression(code, unary)} as ${type}`, any, needed);
  }

  statements(statements: readonly Statement[]): string[] {
    return statements.flatMap((statement) => this.statement(statement));
  }

  protected statement(statement: Statement): string[] {
    switch (statement.kind) {
      case "declare": {
        const keyword = statement.role === "mutable" ? "let" : "const";
        return [`${keyword} ${this.names.of(statement.variable)} = ${this.expression(statement.value)};`];
      }
      case "assign": {
        const texts = statement.assignments.map(
          ([to, value]) => `${this.expression(to)} = ${this.expression(value)}`,
        );
        return [`${texts.join(", ")};`];
      }
      case "if": {
        const [first, ...rest] = this.statement(statement.then);
        return [`if (${this.test(statement.test, any)}) ${first}`, ...rest];
      }
      case "run":
        return [`${this.expression(statement.value)};`];
      case "return":
        return [`return ${this.expression(statement.value)};`];
      case "loop":
        return this.#loop(statement);
    }
  }

  /** In an unrolled loop, the rows that make no full turn go first. */
  #loop({ copies, ...loop }: Loop): string[] {
    const [row, length] = [this.names.of(loop.row), this.names.of(loop.length)];
    const body = indent(this.statements(loop.body)).join("\n");
    const upTo = (end: string): string[] => [`for (let ${row} = 0; ${row} < ${end}; ${row}++) {`, body, "}"];
    if (copies === null) return upTo(length);
    const first = this.names.of({ kind: "variable", hint: "first" });
    return [
      ...upTo(`${length} % ${copies}`),
      `for (let ${first} = (${length} % ${copies}) | 0; ${first} <= (${length} | 0) - ${copies}; ${first} += ${copies}) {`,
      ...Array.from({ length: copies }, (_, copy) => `{\n  const ${row} = ${first} + ${copy};\n${body}\n}`),
      "}",
    ];
  }
}

/** Whether an equality asks what type a value has, which TypeScript must see. */
function isTypeCheck(left: Code, right: Code): boolean {
  if (left.kind === "unary" && left.operator === "typeof") return true;
  return right.kind === "literal" && (right.value === null || right.value === undefined);
}

import { SchemaError } from "../core/errors.js";
import * as messages from "../core/messages.js";
import { say } from "../core/say.js";
import { required } from "../ops/parameter.js";
import { callNode, columnNode, literalNode } from "../plan/build-expr.js";
import type { ExprNode } from "../plan/expr-node.js";
import type { Renaming } from "../plan/naming.js";
import { literalOf } from "./literal.js";
import { type Outline, outlineOfExpressions } from "./outline.js";
import { readParameter } from "./parameters.js";
import { shower } from "./show.js";

/** The method that Node's `console.log` calls. */
export const INSPECT = Symbol.for("nodejs.util.inspect.custom");

/** What stands behind the `Expr` type. Its methods are made from the table of operations, in `invoke.ts`. */
export class Expression {
  readonly #node: ExprNode | null;

  constructor(node: ExprNode | null) {
    this.#node = node;
    showOutline(this);
  }

  get outline(): Outline {
    return outlineOfExpressions([this.node]);
  }

  get node(): ExprNode {
    return this.#node!;
  }

  alias(name: string): Expression {
    const options = { name: readParameter("alias", required("name", "text"), name) };
    return new Expression(callNode("alias", [this.node], options));
  }

  toString(): string {
    return `Expr(${JSON.stringify(this.node.name)})`;
  }

  [Symbol.toPrimitive](hint: string): string {
    if (hint === "string") return this.toString();
    throw new SchemaError(
      'JavaScript operators do not work on expressions: use a method such as .add() or .gt(), or a formula such as expr("a + b")',
    );
  }

  [INSPECT](): string {
    return this.toString();
  }
}

const showOutline = shower(Expression.prototype, ["outline"]);

/** An argument where an expression takes it: anything that is not an expression is a literal. */
export function operandNode(value: unknown): ExprNode {
  return value instanceof Expression ? value.node : literalNode(literalOf(value));
}

/** An argument where a bare string names a column. */
export function inputNode(value: unknown): ExprNode {
  return typeof value === "string" ? columnNode(value, null) : operandNode(refuseBoolean(value));
}

/** `a > b` on two expressions gives a boolean, which is never what was meant. */
export function refuseBoolean(value: unknown): unknown {
  if (typeof value === "boolean") throw new SchemaError(say(messages.rawBoolean));
  return value;
}

/** What a method of `.name` gives. */
export function renamed(expression: Expression, how: Renaming, text = ""): Expression {
  return new Expression(callNode("rename", [expression.node], { how, text }));
}

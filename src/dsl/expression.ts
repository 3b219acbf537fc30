import { SchemaError } from "../core/errors.js";
import { isPlainObject } from "../core/records.js";
import { say } from "../core/say.js";
import { type Options, required } from "../ops/parameter.js";
import { fewestOperands, type Role, roleOf } from "../ops/rule.js";
import { OP_NAMES, type OpName, ruleOf } from "../ops/table.js";
import { callNode, columnNode, literalNode } from "../plan/build-expr.js";
import type { ExprNode } from "../plan/expr-node.js";
import { NAMESPACES } from "../plan/formula/grammar.js";
import { literalOf } from "./literal.js";
import { type Outline, outlineOfExpressions } from "./outline.js";
import { readAnyOptions, readAnyParameter, readParameter } from "./parameters.js";
import { shower } from "./show.js";
import * as messages from "../core/messages.js";

/** The method that Node's `console.log` calls. */
export const INSPECT = Symbol.for("nodejs.util.inspect.custom");

/** What stands behind the `Expr` type. Its methods are made from the table of operations, below. */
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

const NODE_FOR: Readonly<Record<Role, (value: unknown) => ExprNode>> = {
  value: operandNode,
  condition: (value) => operandNode(refuseBoolean(value)),
  key: inputNode,
};

/** Calls an operation as its rule lays out: operands, then parameters, then an object of settings. */
export function invoke(op: OpName, given: readonly unknown[]): Expression {
  const rule = ruleOf(op);
  const { operands: arity, parameters = [], settings = [] } = rule;
  const takesSettings = settings.length > 0;
  const args = arity === "many" ? given.flat() : given;
  const count = arity === "many" ? args.length - Number(takesSettings && isPlainObject(args.at(-1))) : arity;
  const most = count + parameters.length + Number(takesSettings);
  if (args.length < count || args.length > most || count < fewestOperands(rule)) {
    throw new SchemaError(say(messages.argumentCount, op));
  }
  const operands = args.slice(0, count).map((arg, index) => NODE_FOR[roleOf(rule, index, count)](arg));
  return new Expression(
    callNode(op, operands, most === count ? undefined : optionsOf(op, args.slice(count))),
  );
}

/** @param given the arguments that follow the operands */
function optionsOf(op: OpName, given: unknown[]): Options {
  const { parameters = [], settings = [], conflict } = ruleOf(op);
  // The settings may come early, when the parameters before them are left out.
  const hasSettings =
    settings.length > 0 && (isPlainObject(given.at(-1)) || given.length > parameters.length);
  const options = { ...readAnyOptions(op, settings, hasSettings ? given.pop() : undefined) };
  parameters.forEach((parameter, index) => {
    options[parameter.name] = readAnyParameter(op, parameter, given[index]);
  });
  const problem = conflict?.(options as never);
  if (problem !== undefined) throw new SchemaError(`${op}: ${problem}`);
  return options;
}

/** The prototypes of what `.str`, `.dt` and `.struct` give. */
const namespaces: Record<string, object> = {};

for (const namespace of NAMESPACES) {
  const prototype = (namespaces[namespace] = {});
  Object.defineProperty(Expression.prototype, namespace, {
    get(this: Expression): object {
      return Object.assign(Object.create(prototype) as object, { expression: this });
    },
  });
}

for (const op of OP_NAMES) {
  if (ruleOf(op).isFunction) continue;
  const [name, namespace] = op.split(".").reverse();
  Object.defineProperty(namespaces[namespace] ?? Expression.prototype, name, {
    value(this: { expression?: Expression }, ...args: unknown[]): Expression {
      return invoke(op, [this.expression ?? this, ...args]);
    },
  });
}

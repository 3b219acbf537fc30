import { SchemaError } from "../core/errors.js";
import * as messages from "../core/messages.js";
import { isPlainObject } from "../core/records.js";
import { say } from "../core/say.js";
import { required, type Rule } from "../ops/rule.js";
import { isFunction, operations, type OpName } from "../ops/table.js";
import { callNode, columnNode, literalNode } from "../plan/build-expr.js";
import type { ExprNode } from "../plan/expr-node.js";
import { NAMESPACES } from "../plan/formula/grammar.js";
import { literalOf } from "./literal.js";
import { readOptions, readParameter } from "./parameters.js";

/** The method that Node's `console.log` calls. */
export const INSPECT = Symbol.for("nodejs.util.inspect.custom");

/** What stands behind the `Expr` type. Its methods are made from the table of operations, below. */
export class Expression {
  readonly #node: ExprNode | null;

  constructor(node: ExprNode | null) {
    this.#node = node;
  }

  get node(): ExprNode {
    return this.#node!;
  }

  alias(name: unknown): Expression {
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

/** Calls an operation as its rule lays out: operands, then parameters, then an object of settings. */
export function invoke(op: OpName, given: readonly unknown[]): Expression {
  const { operands: arity, parameters = [], settings = [] }: Rule = operations[op].rule;
  const takesSettings = settings.length > 0;
  const args = arity === "many" ? given.flat() : given;
  const count = arity === "many" ? args.length - Number(takesSettings && isPlainObject(args.at(-1))) : arity;
  const most = count + parameters.length + Number(takesSettings);
  if (args.length < count || args.length > most || (arity === "many" && count < (op === "over" ? 2 : 1))) {
    throw new SchemaError(say(messages.argumentCount, op));
  }

  if (op === "filter") refuseBoolean(args[1]);
  const operands = args.slice(0, count).map(op === "over" ? inputNode : operandNode);
  if (most === count) return new Expression(callNode(op, operands));
  const rest = args.slice(count);
  // The settings may come early, when the parameters before them are left out.
  const hasSettings = takesSettings && (isPlainObject(rest.at(-1)) || rest.length > parameters.length);
  const options = readOptions<Record<string, unknown>>(op, settings, hasSettings ? rest.pop() : undefined);
  parameters.forEach(
    (parameter, index) => (options[parameter.name] = readParameter(op, parameter, rest[index])),
  );
  if ((options.minSamples as number) > (options.windowSize as number)) {
    throw new SchemaError(`${op}: minSamples must not be more than the window's size`);
  }
  if (op === "valueCounts")
    options.names = [operands[0].name, options.name ?? (options.normalize ? "proportion" : "count")];
  return new Expression(callNode(op, operands, options));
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

for (const op of Object.keys(operations) as OpName[]) {
  if (isFunction(op)) continue;
  const [name, namespace] = op.split(".").reverse();
  Object.defineProperty(namespaces[namespace] ?? Expression.prototype, name, {
    value(this: { expression?: Expression }, ...args: unknown[]): Expression {
      return invoke(op, [this.expression ?? this, ...args]);
    },
  });
}

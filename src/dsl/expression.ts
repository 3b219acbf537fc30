import { SchemaError } from "../core/errors.js";
import { say } from "../core/messages.js";
import { isPlainObject } from "../core/records.js";
import type { Options, Rule } from "../ops/rule.js";
import { operations, type OpName } from "../ops/table.js";
import { FUNCTIONS, NAMESPACES } from "../plan/formula/grammar.js";
import { literalOf } from "./literal.js";
import { knownOptions, readParameter } from "./parameters.js";
import { aliasTree, callTree, columnTree, literalTree, type Tree } from "./tree.js";

/** What stands behind the `Expr` type. Its methods are made from the table of operations, below. */
export class Expression {
  readonly #tree: Tree | null;

  constructor(tree: Tree | null) {
    this.#tree = tree;
  }

  get tree(): Tree {
    return this.#tree!;
  }

  alias(name: unknown): Expression {
    return new Expression(
      aliasTree(this.tree, readParameter("alias", { name: "name", accepts: "text" }, name)),
    );
  }

  toString(): string {
    return `Expr(${JSON.stringify(this.tree.node.name)})`;
  }

  [Symbol.toPrimitive](hint: string): string {
    if (hint === "string") return this.toString();
    throw new SchemaError(
      'JavaScript operators do not work on expressions: use a method such as .add() or .gt(), or a formula such as expr("a + b")',
    );
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }
}

/** An argument where an expression takes it: anything that is not an expression is a literal. */
export function operandTree(value: unknown): Tree {
  return value instanceof Expression ? value.tree : literalTree(literalOf(value));
}

/** An argument where a bare string names a column. */
export function inputTree(value: unknown): Tree {
  return typeof value === "string" ? columnTree(value, null) : operandTree(refuseBoolean(value));
}

/** `a > b` on two expressions gives a boolean, which is never what was meant. */
export function refuseBoolean(value: unknown): unknown {
  if (typeof value === "boolean") throw new SchemaError(say("rawBoolean"));
  return value;
}

/** Calls an operation as its rule lays out: operands, then parameters, then an object of settings. */
export function invoke(op: OpName, given: readonly unknown[]): Expression {
  const rule: Rule = operations[op].rule;
  const { parameters = [], settings = [] } = rule;
  const args = rule.operands === "many" ? given.flat() : given;
  const count =
    rule.operands === "many"
      ? args.length - Number(settings.length > 0 && isPlainObject(args.at(-1)))
      : rule.operands;
  const most = count + parameters.length + Number(settings.length > 0);
  if (
    args.length < count ||
    args.length > most ||
    (rule.operands === "many" && count < (op === "over" ? 2 : 1))
  ) {
    throw new SchemaError(say("argumentCount", op));
  }

  if (op === "filter") refuseBoolean(args[1]);
  const operands = args.slice(0, count).map(op === "over" ? inputTree : operandTree);
  if (most === count) return new Expression(callTree(op, operands));
  const options = readOptions(op, rule, args.slice(count));
  if ((options.minSamples as number) > (options.windowSize as number)) {
    throw new SchemaError(`${op}: minSamples must not be more than the window's size`);
  }
  if (op === "valueCounts")
    options.names = [operands[0].node.name, options.name ?? (options.normalize ? "proportion" : "count")];
  return new Expression(callTree(op, operands, options as Options));
}

function readOptions(
  op: OpName,
  { parameters = [], settings = [] }: Rule,
  args: unknown[],
): Record<string, unknown> {
  // The settings may come early, when the parameters before them are left out.
  const settingsLast = settings.length > 0 && (isPlainObject(args.at(-1)) || args.length > parameters.length);
  const named = knownOptions(
    op,
    settings.map(({ name }) => name),
    settingsLast ? args.pop() : undefined,
  );
  return Object.fromEntries([
    ...parameters.map((parameter, index) => [parameter.name, readParameter(op, parameter, args[index])]),
    ...settings.map((setting) => [setting.name, readParameter(op, setting, named[setting.name])]),
  ]);
}

function defineMethod<Self>(
  prototype: object,
  name: string,
  op: OpName,
  receiver: (self: Self) => Expression,
): void {
  Object.defineProperty(prototype, name, {
    value(this: Self, ...args: unknown[]): Expression {
      return invoke(op, [receiver(this), ...args]);
    },
  });
}

function defineNamespace(namespace: string, ops: readonly OpName[]): void {
  class Namespace {
    constructor(readonly expression: Expression) {}
  }
  for (const op of ops)
    defineMethod<Namespace>(
      Namespace.prototype,
      op.slice(namespace.length + 1),
      op,
      (self) => self.expression,
    );
  Object.defineProperty(Expression.prototype, namespace, {
    get(this: Expression): Namespace {
      return new Namespace(this);
    },
  });
}

const methods = (Object.keys(operations) as OpName[]).filter(
  (op) => op !== "when" && !(FUNCTIONS as readonly string[]).includes(op),
);
for (const op of methods)
  if (!op.includes(".")) defineMethod<Expression>(Expression.prototype, op, op, (self) => self);
for (const namespace of NAMESPACES)
  defineNamespace(
    namespace,
    methods.filter((op) => op.startsWith(`${namespace}.`)),
  );

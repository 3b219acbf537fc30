import { SchemaError } from "../core/errors.js";
import * as messages from "../core/messages.js";
import { isPlainObject } from "../core/records.js";
import { say } from "../core/say.js";
import type { Options, Parameter } from "../ops/parameter.js";
import type { Role } from "../ops/rule.js";
import { fewestOperands, roleOf, type Rule } from "../ops/rule.js";
import { MISNAMED, OP_NAMES, type OpName, ruleOf } from "../ops/table.js";
import { callNode } from "../plan/build-expr.js";
import type { ExprNode } from "../plan/expr-node.js";
import { BUILT_IN, NAMESPACES } from "../plan/formula/grammar.js";
import { type Renaming, RENAMINGS } from "../plan/naming.js";
import { Expression, inputNode, operandNode, refuseBoolean, renamed } from "./expression.js";
import { knownOptions, readAnyParameter } from "./parameters.js";

/** Calls an operation as its rule lays out: operands, then parameters, then an object of settings. */
export function invoke(op: OpName, given: readonly unknown[]): Expression {
  const rule = ruleOf(op);
  if (rule.operandNames !== undefined) return new Expression(callNode(op, namedOperands(op, given)));
  const { operands: arity, parameters = [], settings = [] } = rule;
  const args = arity === "many" ? (given.some(Array.isArray) ? given.flat() : given) : given;
  const count = arity === "many" ? args.length - Number(settings.length > 0 && endsInSettings(args)) : arity;
  const most = count + parameters.length + Number(settings.length > 0);
  if (args.length < count || args.length > most) throw new SchemaError(say(messages.argumentCount, op));

  const operands = args.slice(0, count).map((arg, index) => nodeFor(rule, roleOf(rule, index, count), arg));
  const options = most === count ? undefined : optionsOf(op, args.slice(count), operands);
  if (operands.length < fewestOperands(rule) || operands.length > (rule.most ?? Infinity)) {
    throw new SchemaError(say(messages.argumentCount, op));
  }
  return new Expression(callNode(op, operands, options));
}

function endsInSettings(args: readonly unknown[]): boolean {
  return args.length > 0 && (args.at(-1) === undefined || isPlainObject(args.at(-1)));
}

function nodeFor({ takesNames }: Rule, role: Role, value: unknown): ExprNode {
  switch (role) {
    case "value":
      return takesNames ? inputNode(value) : operandNode(value);
    case "condition":
      return operandNode(refuseBoolean(value));
    case "key":
      return inputNode(value);
  }
}

/** The members of one object, each under its key, in the order of the rule. */
function namedOperands(op: OpName, given: readonly unknown[]): ExprNode[] {
  const names = ruleOf(op).operandNames!;
  const members = knownOptions(op, names, given[0]);
  const present = names.filter((name) => members[name] !== undefined);
  if (given.length !== 1 || present.length === 0) throw new SchemaError(say(messages.argumentCount, op));
  return present.map((name) => callNode("alias", [inputNode(members[name])], { name }));
}

/**
 * @param given the arguments that follow the operands
 * @param operands it gains the keys that a setting holds
 */
function optionsOf(op: OpName, given: unknown[], operands: ExprNode[]): Options {
  const { parameters = [], settings = [], takesMapping, conflict } = ruleOf(op);
  const options: Record<string, unknown> = {};
  if (takesMapping && (isPlainObject(given[0]) || given[0] instanceof Map)) {
    const entries = given[0] instanceof Map ? [...given[0]] : Object.entries(given[0]);
    if (given.length > 1 + Number(settings.length > 0))
      throw new SchemaError(say(messages.argumentCount, op));
    options.isKeyedByText = isPlainObject(given[0]);
    given.splice(
      0,
      1,
      entries.map(([old]) => old),
      entries.map(([, value]) => value),
    );
  }
  // The settings may come early, when the parameters before them are left out.
  const hasSettings =
    settings.length > 0 && (isPlainObject(given.at(-1)) || given.length > parameters.length);
  const named = knownOptions(
    op,
    settings.map(({ name }) => name),
    hasSettings ? given.pop() : undefined,
  );
  const read = (parameter: Parameter, value: unknown): void => {
    options[parameter.name] = readAnyParameter(op, parameter, withoutExpressions(parameter, value, operands));
  };
  for (const setting of settings) read(setting, named[setting.name]);
  parameters.forEach((parameter, index) => read(parameter, given[index]));
  const problem = conflict?.(options as never);
  if (problem !== undefined) throw new SchemaError(`${op}: ${problem}`);
  return options;
}

/** A body becomes its node. Keys join the operands, and leave their number. */
function withoutExpressions({ accepts }: Parameter, value: unknown, operands: ExprNode[]): unknown {
  if (accepts === "body" && value instanceof Expression) return value.node;
  if (accepts !== "keys" || value === undefined) return value;
  const keys = [value].flat().map(inputNode);
  if (keys.some(({ hasSelector }) => hasSelector)) throw new SchemaError(say(messages.straySelector));
  operands.push(...keys);
  return keys.length;
}

// Every method of an expression is such a call. They are defined here, so that no bundler can drop them.

type Method = (receiver: Expression, args: unknown[]) => Expression;

/** The prototypes of what `.str`, `.dt` and the like give. */
const namespaces: Record<string, object> = {};

for (const namespace of NAMESPACES) {
  const prototype = (namespaces[namespace] = {});
  Object.defineProperty(Expression.prototype, namespace, {
    get(this: Expression): object {
      return Object.assign(Object.create(prototype) as object, { expression: this });
    },
  });
}

function define(fullName: string, method: Method): void {
  const [name, namespace] = fullName.split(".").reverse();
  Object.defineProperty(namespaces[namespace] ?? Expression.prototype, name, {
    value(this: Expression & { expression?: Expression }, ...args: unknown[]): Expression {
      return method(this.expression ?? this, args);
    },
  });
}

for (const op of OP_NAMES) {
  if (!ruleOf(op).isFunction) define(op, (receiver, args) => invoke(op, [receiver, ...args]));
}

for (const how of Object.keys(RENAMINGS) as Renaming[]) {
  const { parameters = [] }: Pick<Rule, "operands" | "parameters"> = BUILT_IN.method[`name.${how}`];
  define(`name.${how}`, (receiver, args) => {
    const [text] = parameters.map((parameter, i) => readAnyParameter(`name.${how}`, parameter, args[i]));
    return renamed(receiver, how, text as string | undefined);
  });
}

for (const [wrong, right] of Object.entries(MISNAMED)) {
  define(wrong, () => {
    throw new SchemaError(say(messages.misnamed, wrong, right));
  });
}

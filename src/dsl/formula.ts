import type { Fields } from "../core/dtype.js";
import { SchemaError } from "../core/errors.js";
import * as messages from "../core/messages.js";
import { didYouMean } from "../core/nearest.js";
import { buildUp } from "../core/post-order.js";
import { say } from "../core/say.js";
import type { Parameter } from "../ops/parameter.js";
import type { Rule } from "../ops/rule.js";
import { OP_NAMES, type OpName, ruleOf } from "../ops/table.js";
import { callNode, columnNode } from "../plan/build-expr.js";
import type { ExprNode } from "../plan/expr-node.js";
import type { Form } from "../plan/formula/grammar.js";
import { BUILT_IN, WRITTEN_AS } from "../plan/formula/grammar.js";
import { parseFormula, type Syntax } from "../plan/formula/parse.js";
import { ELEMENT } from "../plan/items.js";
import type { Renaming } from "../plan/naming.js";
import { Expression, operandNode, renamed } from "./expression.js";
import { invoke } from "./invoke.js";

type Call = Extract<Syntax, { kind: "function" | "method" }>;
export type Signature = Pick<Rule, "operands"> & Partial<Rule>;

/** What a formula can call, by name. Maps, so that no inherited property passes for an operation. */
export const CALLABLE = {
  function: new Map<string, Signature>(Object.entries(BUILT_IN.function)),
  method: new Map<string, Signature>(Object.entries(BUILT_IN.method)),
};
for (const op of OP_NAMES) {
  const rule = ruleOf(op);
  if (rule.notInFormulas) continue;
  if (rule.isFunction || rule.isAlsoFunction) CALLABLE.function.set(op, rule);
  if (!rule.isFunction) CALLABLE.method.set(op, rule);
}

/** Builds a formula with the same builders as the method form. The text is never evaluated. */
export function formulaNode(text: string, fields: Fields | null): ExprNode {
  const root = parseFormula(text);
  const [built] = buildUp<Syntax, unknown>([root], (syntax, args) => buildPart(syntax, args, fields));
  refuseStray(root);
  return operandNode(built);
}

/** Gives an expression, or a plain value for a literal, a list or an object. */
export function buildPart(syntax: Syntax, args: readonly unknown[], fields: Fields | null): unknown {
  switch (syntax.kind) {
    case "literal":
      return syntax.value;
    case "list":
      if (syntax.args.some(({ kind }) => kind !== "literal")) throw new SchemaError(say(messages.listItem));
      return args;
    case "object":
      return Object.fromEntries(syntax.keys.map((key, index) => [key, args[index]]));
    case "column":
      return new Expression(columnNode(syntax.name, fields));
    case "operator":
      syntax.args.forEach(refuseStray);
      return new Expression(callNode(syntax.op, args.map(operandNode)));
    case "function":
    case "method":
      return buildCall(syntax, args, fields);
  }
}

function buildCall(syntax: Call, args: readonly unknown[], fields: Fields | null): unknown {
  checkCallForm(syntax);
  const [first, ...rest] = args;
  const { kind, name } = syntax;
  if (name === "col") return new Expression(columnNode(first as string, fields));
  if (name === "element") return new Expression(columnNode(ELEMENT, null));
  if (kind === "function" && name !== "lit") return invoke(name as OpName, args);
  const receiver = new Expression(operandNode(first));
  if (name === "lit") return receiver;
  if (name.startsWith("name."))
    return renamed(receiver, name.slice("name.".length) as Renaming, rest[0] as string);
  return name === "alias" ? receiver.alias(rest[0] as string) : invoke(name as OpName, [receiver, ...rest]);
}

function checkCallForm({ kind, name, args }: Call): void {
  const signature = CALLABLE[kind].get(name);
  if (signature === undefined) {
    const sentence = say(kind === "method" ? messages.unknownMethod : messages.unknownFunction, name);
    throw new SchemaError(sentence + didYouMean(name, CALLABLE[kind].keys()));
  }
  const { operands, parameters = [], settings = [], takesMapping, operandNames } = signature;
  if (operandNames !== undefined) return checkNamedOperands(name, args);
  // A mapping stands for the first two parameters.
  const isMapped = takesMapping && args[1]?.kind === "object";
  const [given, wanted] = isMapped ? [args.toSpliced(1, 1), []] : [args, parameters];
  const last = given.at(-1);
  const options = settings.length > 0 && last?.kind === "object" ? last : null;
  const positional = options === null ? given : given.slice(0, -1);

  const count = operands === "many" ? positional.length : operands;
  const fewest = count + wanted.filter(({ fallback }) => fallback === undefined).length;
  if (positional.length < fewest || positional.length > count + wanted.length) {
    throw new SchemaError(say(messages.argumentCount, name));
  }
  positional.slice(0, count).forEach(refuseStray);
  positional.slice(count).forEach((arg, index) => checkForm(name, wanted[index], arg));
  options?.keys.forEach((key, index) => {
    const setting = settings.find((each) => each.name === key);
    if (setting !== undefined) checkForm(name, setting, options.args[index]);
  });
}

function checkNamedOperands(name: string, args: readonly Syntax[]): void {
  if (args.length !== 1 || args[0].kind !== "object")
    throw new SchemaError(say(messages.argumentCount, name));
  args[0].args.forEach(refuseStray);
}

function checkForm(callee: string, { name, accepts }: Parameter, arg: Syntax): void {
  const { says, forms } = WRITTEN_AS[typeof accepts === "string" ? accepts : "text"];
  if (!(forms as readonly Form[]).includes(formOf(arg)))
    throw new SchemaError(say(messages.notALiteral, callee, says, name));
}

function formOf(syntax: Syntax): Form {
  if (syntax.kind === "list" || syntax.kind === "object") return syntax.kind;
  if (syntax.kind !== "literal") return "expression";
  return syntax.value === null ? "null" : ((typeof syntax.value).replace("bigint", "number") as Form);
}

/** Refuses a list or an object where an expression must stand. */
function refuseStray({ kind }: Syntax): void {
  if (kind === "list") throw new SchemaError(say(messages.strayList));
  if (kind === "object") throw new SchemaError(say(messages.strayObject));
}

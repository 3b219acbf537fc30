import type { Fields } from "../core/dtype.js";
import { SchemaError } from "../core/errors.js";
import { didYouMean } from "../core/nearest.js";
import { buildUp } from "../core/post-order.js";
import { say } from "../core/say.js";
import { fewestOperands, type Rule } from "../ops/rule.js";
import { OP_NAMES, type OpName, ruleOf } from "../ops/table.js";
import { callNode, columnNode } from "../plan/build-expr.js";
import type { ExprNode } from "../plan/expr-node.js";
import { BUILT_IN, NUMBER_PARAMETERS } from "../plan/formula/grammar.js";
import { parseFormula, type Syntax } from "../plan/formula/parse.js";
import { Expression, invoke, operandNode } from "./expression.js";
import * as messages from "../core/messages.js";

type Call = Extract<Syntax, { kind: "function" | "method" }>;
type Signature = Pick<Rule, "operands" | "layout" | "parameters">;

/** What a formula can call, by name. Maps, so that no inherited property passes for an operation. */
const CALLABLE = {
  function: new Map<string, Signature>(Object.entries(BUILT_IN.function)),
  method: new Map<string, Signature>(Object.entries(BUILT_IN.method)),
};
for (const op of OP_NAMES) {
  const rule = ruleOf(op);
  if (!rule.notInFormulas) CALLABLE[rule.isFunction ? "function" : "method"].set(op, rule);
}

/** Builds a formula with the same builders as the method form. The text is never evaluated. */
export function formulaNode(text: string, fields: Fields | null): ExprNode {
  const root = parseFormula(text);
  const [built] = buildUp<Syntax, unknown>([root], (syntax, args) => build(syntax, args, fields));
  refuseList(root);
  return operandNode(built);
}

/** Gives an expression, or a plain value for a literal or a list. */
function build(syntax: Syntax, args: readonly unknown[], fields: Fields | null): unknown {
  switch (syntax.kind) {
    case "literal":
      return syntax.value;
    case "list":
      if (syntax.args.some(({ kind }) => kind !== "literal")) throw new SchemaError(say(messages.listItem));
      return args;
    case "column":
      return new Expression(columnNode(syntax.name, fields));
    case "operator":
      syntax.args.forEach(refuseList);
      return new Expression(callNode(syntax.op, args.map(operandNode)));
    case "function":
    case "method":
      return buildCall(syntax, args, fields);
  }
}

function buildCall(syntax: Call, args: readonly unknown[], fields: Fields | null): unknown {
  checkCallForm(syntax);
  const [first, ...rest] = args;
  const { name } = syntax;
  if (name === "col") return new Expression(columnNode(first as string, fields));
  if (syntax.kind === "function" && name !== "lit") return invoke(name as OpName, args);
  const receiver = new Expression(operandNode(first));
  if (name === "lit") return receiver;
  return name === "alias" ? receiver.alias(rest[0] as string) : invoke(name as OpName, [receiver, ...rest]);
}

function checkCallForm({ kind, name, args }: Call): void {
  const signature = CALLABLE[kind].get(name);
  if (signature === undefined) {
    const sentence = say(kind === "method" ? messages.unknownMethod : messages.unknownFunction, name);
    throw new SchemaError(sentence + didYouMean(name, CALLABLE[kind].keys()));
  }
  const { operands, parameters = [] } = signature;
  const count = operands === "many" ? Math.max(args.length, fewestOperands(signature)) : operands;
  const fewest = count + parameters.filter(({ fallback }) => fallback === undefined).length;
  if (args.length < fewest || args.length > count + parameters.length) {
    throw new SchemaError(say(messages.argumentCount, name));
  }
  args.slice(0, count).forEach(refuseList);
  args.slice(count).forEach((arg, index) => {
    const { name: parameter, accepts } = parameters[index];
    const isNumber = (NUMBER_PARAMETERS as readonly unknown[]).includes(accepts);
    const wanted = accepts === "list" ? accepts : isNumber ? "number" : "string";
    const found = arg.kind === "literal" ? (typeof arg.value).replace("bigint", "number") : arg.kind;
    if (found !== wanted) throw new SchemaError(say(messages.notALiteral, name, wanted, parameter));
  });
}

function refuseList({ kind }: Syntax): void {
  if (kind === "list") throw new SchemaError(say(messages.strayList));
}

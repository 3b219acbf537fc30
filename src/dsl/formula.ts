import type { Fields } from "../core/dtype.js";
import { SchemaError } from "../core/errors.js";
import { say } from "../core/messages.js";
import { didYouMean } from "../core/nearest.js";
import { postOrder } from "../core/post-order.js";
import type { Parameter, Rule } from "../ops/rule.js";
import { operations, type OpName } from "../ops/table.js";
import { BUILT_IN, FUNCTIONS, NUMBER_PARAMETERS, UNREACHABLE } from "../plan/formula/grammar.js";
import { parseFormula, type Syntax } from "../plan/formula/parse.js";
import { Expression, invoke, operandTree } from "./expression.js";
import { callTree, columnTree, type Tree } from "./tree.js";

type Call = Extract<Syntax, { kind: "function" | "method" }>;
type Signature = Pick<Rule, "operands" | "parameters">;

/** What a formula can call, by name. Maps, so that no inherited property passes for an operation. */
const CALLABLE = {
  function: new Map<string, Signature>(Object.entries(BUILT_IN.function)),
  method: new Map<string, Signature>(Object.entries(BUILT_IN.method)),
};
for (const [name, { rule }] of Object.entries(operations)) {
  if ((UNREACHABLE as readonly string[]).includes(name)) continue;
  CALLABLE[(FUNCTIONS as readonly string[]).includes(name) ? "function" : "method"].set(name, rule);
}

/** Builds a formula with the same builders as the method form. The text is never evaluated. */
export function formulaTree(text: string, fields: Fields | null): Tree {
  const root = parseFormula(text);
  const built = new Map<Syntax, unknown>();
  for (const syntax of postOrder([root], argsOf)) {
    checkForm(syntax);
    const args = argsOf(syntax).map((arg) => built.get(arg));
    built.set(syntax, build(syntax, args, fields));
  }
  refuseList(root);
  return operandTree(built.get(root));
}

function argsOf(syntax: Syntax): readonly Syntax[] {
  return "args" in syntax ? syntax.args : [];
}

/** Gives an expression, or a plain value for a literal or a list. */
function build(syntax: Syntax, args: readonly unknown[], fields: Fields | null): unknown {
  const [first, ...rest] = args;
  switch (syntax.kind) {
    case "literal":
      return syntax.value;
    case "list":
      return args;
    case "column":
      return new Expression(columnTree(syntax.name, fields));
    case "operator":
      return new Expression(callTree(syntax.op, args.map(operandTree)));
    case "function":
      if (syntax.name === "col") return new Expression(columnTree(first as string, fields));
      return syntax.name === "lit" ? new Expression(operandTree(first)) : invoke(syntax.name as OpName, args);
    case "method": {
      const receiver = new Expression(operandTree(first));
      return syntax.name === "alias"
        ? receiver.alias(rest[0])
        : invoke(syntax.name as OpName, [receiver, ...rest]);
    }
  }
}

function checkForm(syntax: Syntax): void {
  if (syntax.kind === "function" || syntax.kind === "method") checkCallForm(syntax);
  else if (syntax.kind === "operator") syntax.args.forEach(refuseList);
  else if (syntax.kind === "list" && syntax.args.some(({ kind }) => kind !== "literal")) {
    throw new SchemaError(say("listItem"));
  }
}

function checkCallForm({ kind, name, args }: Call): void {
  const signature = CALLABLE[kind].get(name);
  if (signature === undefined) {
    const sentence = say(kind === "method" ? "unknownMethod" : "unknownFunction", name);
    throw new SchemaError(sentence + didYouMean(name, CALLABLE[kind].keys()));
  }
  const { operands, parameters = [] } = signature;
  const count = operands === "many" ? Math.max(args.length, kind === "method" ? 2 : 1) : operands;
  const required = parameters.filter(({ fallback }) => fallback === undefined).length;
  if (args.length < count + required || args.length > count + parameters.length) {
    throw new SchemaError(say("argumentCount", name));
  }
  args.slice(0, count).forEach(refuseList);
  args.slice(count).forEach((arg, index) => {
    const wanted = formOfParameter(parameters[index]);
    if (formOf(arg) !== wanted)
      throw new SchemaError(say("notALiteral", name, wanted, parameters[index].name));
  });
}

function formOfParameter({ accepts }: Parameter): string {
  if (accepts === "list") return "list";
  return (NUMBER_PARAMETERS as readonly unknown[]).includes(accepts) ? "number" : "string";
}

function formOf(syntax: Syntax): string {
  if (syntax.kind !== "literal") return syntax.kind;
  return typeof syntax.value === "bigint" ? "number" : typeof syntax.value;
}

function refuseList({ kind }: Syntax): void {
  if (kind === "list") throw new SchemaError(say("strayList"));
}

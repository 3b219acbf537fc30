import type ts from "typescript";
import { dtypeLabel, withNullability } from "../core/dtype.js";
import * as messages from "../core/messages.js";
import { say } from "../core/say.js";
import { OP_NAMES } from "../ops/table.js";
import { coercionOf } from "../plan/match.js";
import { apiName } from "./api.js";
import type { Code } from "./code.js";
import { dtypeIn } from "./dtypes.js";

/**
 * The sentence for a method that a bound expression lacks, since its dtype has no use for it.
 * @param name what the compiler marks: the method, or its namespace
 */
export function lackedMethod(code: Code, name: ts.Node): string | undefined {
  const { ts, checker } = code;
  const access = name.parent;
  if (!ts.isIdentifier(name) || !ts.isPropertyAccessExpression(access) || access.name !== name)
    return undefined;
  const receiver = checker.getTypeAtLocation(access.expression);
  if (receiver.getProperty(name.text) !== undefined) return undefined;
  const method = apiName(
    code,
    ts.isPropertyAccessExpression(access.parent) ? access.parent.parent : access.parent,
  );
  const op = OP_NAMES.find((each) => method === `.${each}`);
  const label = op && labelOf(code, receiver);
  return label && say(messages.cannotApply, coercionOf(op).verb, label);
}

/** An expression holds its dtype under the symbol `known`, by which the compiler names the property. */
function labelOf(code: Code, expression: ts.Type): string | undefined {
  const { checker } = code;
  const known = expression.getProperties().find(({ name }) => name.startsWith("__@known"));
  const [base, nulls] = ["dtype", "nulls"].map((name) => {
    const property = known && checker.getTypeOfSymbol(known).getProperty(name);
    return property && checker.getTypeOfSymbol(property);
  });
  const dtype = base && dtypeIn(code, base);
  return dtype && dtypeLabel(withNullability(dtype, !nulls?.isStringLiteral() || nulls.value !== "never"));
}

import type ts from "typescript";
import { NULL_TESTS } from "../plan/formula/grammar.js";
import { apiName, isExpression, isExpressionType } from "./api.js";
import type { Code } from "./code.js";
import type { Fix } from "./edit.js";
import { punctuationOf, wordsOf } from "./formula/words.js";
import { Written } from "./formula/written.js";
import { constantValue, nodesIn, spanOf, symbolOf, takesMethod } from "./syntax.js";

/** A mistake that compiles, since no type can see it. */
export interface Warning {
  readonly kind: "always-truthy" | "null-comparison";
  readonly message: string;
  readonly span: ts.TextSpan;
  readonly fix?: Fix | undefined;
}

const OPERATORS = new Map([
  ["&&", { drops: "left", method: "and" }],
  ["||", { drops: "right", method: "or" }],
  ["??", { drops: "right", method: "fillNull" }],
]);

export function warningsIn(code: Code, file: ts.SourceFile): Warning[] {
  const { ts } = code;
  if (!code.hasTypeframe) return [];
  return [...nodesIn(file)].flatMap((node): Warning[] => {
    if (ts.isBinaryExpression(node)) return inOperator(code, node);
    if (ts.isPrefixUnaryExpression(node)) return inNegation(code, node);
    if (ts.isCallExpression(node)) return [...inComparison(code, node), ...inFormula(code, node)];
    if (ts.isConditionalExpression(node))
      return inTest(code, node.condition, "?: always takes its first branch: use when().then().otherwise()");
    if (ts.isIfStatement(node) || ts.isWhileStatement(node) || ts.isDoStatement(node))
      return inTest(
        code,
        node.expression,
        "this test looks at no row: use filter(), or when().then().otherwise()",
      );
    return [];
  });
}

function alwaysTruthy(outcome: string, marked: ts.Node, fix?: Fix): Warning[] {
  return [
    {
      kind: "always-truthy",
      message: `an expression is always truthy, so ${outcome}`,
      span: spanOf(marked),
      fix,
    },
  ];
}

function inOperator(code: Code, { left, operatorToken, right }: ts.BinaryExpression): Warning[] {
  const operator = code.ts.tokenToString(operatorToken.kind)!;
  const advice = OPERATORS.get(operator.replace(/=$/, ""));
  if (advice === undefined || !isSurelyExpression(code, left)) return [];
  const { drops, method } = advice;
  const [open, close] = takesMethod(code.ts, left) ? ["", ""] : ["(", ")"];
  const changes = [
    insertion(left.getStart(), open),
    { span: { start: left.end, length: right.getStart() - left.end }, newText: `${close}.${method}(` },
    insertion(right.end, ")"),
  ].filter(({ newText }) => newText !== "");
  const between = left.getSourceFile().text.slice(left.end, right.getStart());
  const canMend =
    between.trim() === operator &&
    OPERATORS.has(operator) &&
    (operator === "??" || isExpression(code, right));
  const fix = canMend ? { title: `Use .${method}()`, changes } : undefined;
  return alwaysTruthy(`${operator} drops its ${drops} side: use .${method}()`, operatorToken, fix);
}

function inNegation(code: Code, node: ts.PrefixUnaryExpression): Warning[] {
  const { operator, operand } = node;
  if (operator !== code.ts.SyntaxKind.ExclamationToken || !isSurelyExpression(code, operand)) return [];
  const changes = [
    { span: { start: node.getStart(), length: 1 }, newText: "" },
    insertion(node.end, ".not()"),
  ];
  const fix = takesMethod(code.ts, operand) ? { title: "Use .not()", changes } : undefined;
  return alwaysTruthy("! always gives false: use .not()", node.getFirstToken()!, fix);
}

/** The left side of `&&` or `||` has a warning of its own, but the right is tested only here. */
function inTest(code: Code, test: ts.Expression, outcome: string): Warning[] {
  const { ts } = code;
  if (ts.isParenthesizedExpression(test)) return inTest(code, test.expression, outcome);
  if (!ts.isBinaryExpression(test)) return isSurelyExpression(code, test) ? alwaysTruthy(outcome, test) : [];
  const isChain = ["&&", "||"].includes(test.operatorToken.getText());
  return isChain && !isSurelyExpression(code, test.left) ? inTest(code, test.right, outcome) : [];
}

/** Whether `node` is an expression, and cannot be absent. A test of one that may be is no mistake. */
function isSurelyExpression(code: Code, node: ts.Node, seen: readonly ts.Node[] = []): boolean {
  const { ts, checker } = code;
  const isOnlyExpression = (type: ts.Type): boolean =>
    (type.isUnion() ? type.types : [type]).every((part) => isExpressionType(code, part));
  if (seen.includes(node) || !isOnlyExpression(checker.getTypeAtLocation(node))) return false;
  const isSure = (inner: ts.Node): boolean => isSurelyExpression(code, inner, [...seen, node]);
  if (ts.isParenthesizedExpression(node)) return isSure(node.expression);
  if (ts.isBinaryExpression(node)) return isSure(node.left) || isSure(node.right);
  if (apiName(code, node) !== undefined) return !ts.isOptionalChain(node);
  const value = constantValue(code, node);
  if (value !== undefined) return isSure(value);
  // Without this option, no type says that a value may be absent.
  if (checker.getNullableType(checker.getStringType(), ts.TypeFlags.Undefined) === checker.getStringType())
    return false;
  if (ts.isCallExpression(node)) return true;
  // Nor does the type of an item of an array or a record, which has no declaration of its own.
  const symbol =
    ts.isIdentifier(node) || ts.isPropertyAccessExpression(node) ? symbolOf(code, node) : undefined;
  const declaration = symbol?.valueDeclaration;
  if (declaration === undefined || (ts.isBindingElement(declaration) && !isDeclaredMember(code, declaration)))
    return false;
  const isAssignedLater =
    ts.isVariableDeclaration(declaration) &&
    !(declaration.initializer && isSure(declaration.initializer)) &&
    !ts.isForOfStatement(declaration.parent.parent);
  return !isAssignedLater && isOnlyExpression(checker.getTypeOfSymbol(symbol!));
}

function isDeclaredMember({ ts, checker }: Code, { parent, propertyName, name }: ts.BindingElement): boolean {
  return (
    ts.isObjectBindingPattern(parent) &&
    checker.getTypeAtLocation(parent).getProperty((propertyName ?? name).getText()) !== undefined
  );
}

function nullComparison(method: keyof typeof NULL_TESTS, span: ts.TextSpan): Warning {
  const test = `${NULL_TESTS[method]}()`;
  const fix = { title: `Use .${test}`, changes: [{ span, newText: test }] };
  return {
    kind: "null-comparison",
    message: `.${method}(null) is null in every row, so it is never true: use .${test}`,
    span,
    fix,
  };
}

function comparesForEquality(method: string): method is keyof typeof NULL_TESTS {
  return Object.hasOwn(NULL_TESTS, method);
}

function inComparison(code: Code, call: ts.CallExpression): Warning[] {
  const { ts, checker } = code;
  const [callee, [argument]] = [call.expression, call.arguments];
  if (argument === undefined || !ts.isPropertyAccessExpression(callee)) return [];
  const method = callee.name.text;
  if (!comparesForEquality(method) || !isExpression(code, callee.expression)) return [];
  const [value = argument] =
    apiName(code, argument) === "Lit" ? (argument as ts.CallExpression).arguments : [];
  if (!(checker.getTypeAtLocation(value).flags & ts.TypeFlags.Null)) return [];
  const start = callee.name.getStart();
  return [nullComparison(method, { start, length: call.end - start })];
}

function inFormula(code: Code, call: ts.CallExpression): Warning[] {
  const [text] = call.arguments;
  if (text === undefined || !code.ts.isStringLiteralLike(text) || !text.text.includes("null")) return [];
  if (!apiName(code, call)?.endsWith("expr")) return [];
  const written = new Written(code.ts, text);
  return wordsOf(written.text).flatMap(({ kind, text: method, start }, index, words) => {
    const [, value, closer] = words.slice(index + 1, index + 4);
    const isWithNull = value?.kind === "value" && value.text === "null" && punctuationOf(closer) === ")";
    return kind === "method" && comparesForEquality(method) && isWithNull
      ? nullComparison(method, written.spanOf({ start, end: closer.end }))
      : [];
  });
}

function insertion(start: number, newText: string): ts.TextChange {
  return { span: { start, length: 0 }, newText };
}

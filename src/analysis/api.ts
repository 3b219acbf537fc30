import type ts from "typescript";
import { NAMESPACES } from "../plan/formula/grammar.js";
import type { Code, Compiler } from "./code.js";

// How the compiler sees typeframe. All of it goes by declarations, so local names make no difference.

/**
 * The functions that are declared by a type of their own, under the names that the analysis knows them by.
 * Those "with columns", such as `corr`, take a string for a column's name.
 */
const NAME_OF_TYPE = new Map([
  ["FreeCol", "col"],
  ["BoundCol", "bound col"],
  ["FreeFormula", "expr"],
  ["BoundFormula", "bound expr"],
  ["CompileFunction", "compile"],
  ["SchemaFunction", "schema"],
  ["StructFunction", "struct"],
  ["Shorthand", "col"],
  ["FrameFunction", "frame"],
  ["OfTwoColumns", "with columns"],
  ["FromIntegers", "with columns"],
  ["DurationFunction", "with columns"],
]);

/**
 * Which of typeframe's functions or methods `node` calls, if it is such a call. The name of an expression's
 * method starts with a dot, as in `.over` and `.str.slice`, so that `.filter` is not taken for the verb.
 */
export function apiName(code: Code, node: ts.Node): string | undefined {
  if (!code.ts.isCallExpression(node)) return undefined;
  const method = methodOf(code, node.expression);
  return method === undefined ? functionName(code, node.expression) : `.${method}`;
}

function methodOf(code: Code, callee: ts.Node): string | undefined {
  const { ts } = code;
  if (!ts.isPropertyAccessExpression(callee)) return undefined;
  const { expression: owner, name } = callee;
  if (isExpression(code, owner)) return name.text;
  const isNamespace =
    ts.isPropertyAccessExpression(owner) &&
    (NAMESPACES as readonly string[]).includes(owner.name.text) &&
    isExpression(code, owner.expression);
  return isNamespace ? `${owner.name.text}.${name.text}` : undefined;
}

/** Which of typeframe's functions or verbs the value of `node` is. */
export function functionName(code: Code, node: ts.Node): string | undefined {
  const declaration = signaturesOf(code, node)[0]?.declaration;
  if (declaration === undefined || !code.isInTypeframe(declaration)) return undefined;
  const named = code.ts.findAncestor(
    declaration,
    (ancestor) => "name" in ancestor && ancestor.name !== undefined,
  );
  const name = (named as ts.NamedDeclaration | undefined)?.name?.getText();
  return name && (NAME_OF_TYPE.get(name) ?? name);
}

/** Whether `node` is one of typeframe's expressions, unless it is absent. */
export function isExpression(code: Code, node: ts.Node): boolean {
  return isExpressionType(code, code.checker.getTypeAtLocation(node).getNonNullableType());
}

/** Every expression has `alias`, whatever its dtype. */
export function isExpressionType(code: Code, type: ts.Type): boolean {
  return code.isDeclaredByTypeframe(code.checker.getApparentType(type).getProperty("alias"));
}

export function signaturesOf(code: Code, node: ts.Node): readonly ts.Signature[] {
  const { checker } = code;
  return checker.getTypeAtLocation(node).getNonNullableType().getCallSignatures();
}

/** The `x` of `x.method(...)`. */
export function receiverOf(
  ts: Compiler,
  { expression }: ts.CallExpression | ts.NewExpression,
): ts.Expression | undefined {
  return ts.isPropertyAccessExpression(expression) || ts.isElementAccessExpression(expression)
    ? expression.expression
    : undefined;
}

/** The types that have columns but no `dtypes`, and which of their type arguments those are. */
const COLUMNS_ARGUMENT = new Map([
  ["BoundCol", 0],
  ["BoundFormula", 0],
  ["Scope", 0],
  ["Grouped", 1],
  ["Windowed", 1],
]);

/** The `S` of a schema, a frame, a query, groups, a callback's scope, or a bound `col` or `expr`. */
export function columnsOf(code: Code, node: ts.Node): ts.Type | undefined {
  const { checker } = code;
  const type = checker.getApparentType(checker.getTypeAtLocation(node).getNonNullableType());
  const index = code.isDeclaredByTypeframe(type.symbol) ? COLUMNS_ARGUMENT.get(type.symbol.name) : undefined;
  if (index === undefined) return dtypesOf(code, type);
  return checker.getApparentType(checker.getTypeArguments(type as ts.TypeReference)[index]);
}

/** The `S` of a schema, a frame or a query. */
export function dtypesOf(code: Code, type: ts.Type): ts.Type | undefined {
  const { checker } = code;
  const dtypes = checker.getApparentType(type.getNonNullableType()).getProperty("dtypes");
  return code.isDeclaredByTypeframe(dtypes)
    ? checker.getApparentType(checker.getTypeOfSymbol(dtypes!))
    : undefined;
}

/** The names of the columns, unless they are known only at run time. */
export function namesIn(columns: ts.Type | undefined): string[] | undefined {
  if (columns === undefined || columns.getStringIndexType() !== undefined) return undefined;
  return columns.getProperties().map((property) => property.name);
}

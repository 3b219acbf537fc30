import type ts from "typescript";
import type { Code, Compiler } from "./code.js";

// How the compiler sees typeframe. All of it goes by declarations, so local names make no difference.

/**
 * The functions that are declared by a type of their own, under the names that the analysis knows them by.
 * Those "with columns", such as `over` and `corr`, take a string for a column's name.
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
  ["Combining", "byName"],
  ["Keyed", "with columns"],
  ["ByColumn", "with columns"],
  ["OfTwoColumns", "with columns"],
  ["FromIntegers", "with columns"],
  ["DurationFunction", "with columns"],
]);

/** Which of typeframe's functions or methods `node` calls, if it is such a call. */
export function apiName(code: Code, node: ts.Node): string | undefined {
  const { ts } = code;
  if (!ts.isCallExpression(node)) return undefined;
  const declaration = signaturesOf(code, node.expression)[0]?.declaration;
  if (declaration === undefined || !code.isInTypeframe(declaration)) return undefined;
  const named = ts.findAncestor(declaration, (ancestor) => "name" in ancestor && ancestor.name !== undefined);
  const name = (named as ts.NamedDeclaration | undefined)?.name?.getText();
  return name && (NAME_OF_TYPE.get(name) ?? name);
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
  const dtypes = type.getProperty("dtypes");
  if (code.isDeclaredByTypeframe(dtypes)) return checker.getApparentType(checker.getTypeOfSymbol(dtypes!));
  const index = code.isDeclaredByTypeframe(type.symbol) ? COLUMNS_ARGUMENT.get(type.symbol.name) : undefined;
  if (index === undefined) return undefined;
  return checker.getApparentType(checker.getTypeArguments(type as ts.TypeReference)[index]);
}

/** The names of the columns, unless they are known only at run time. */
export function namesIn(columns: ts.Type | undefined): string[] | undefined {
  if (columns === undefined || columns.getStringIndexType() !== undefined) return undefined;
  return columns.getProperties().map((property) => property.name);
}

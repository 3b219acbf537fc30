import { readFileSync } from "node:fs";
import { ts } from "ts-morph";
import { isFile } from "../paths.js";

/** How the compiler sees typeframe. All of it goes by declarations, so local names make no difference. */

const libraryFiles = new WeakMap<ts.SourceFile, boolean>();

/** Whether `node` is in typeframe's own code, wherever the package is installed or linked. */
export function isInTypeframe(node: ts.Node): boolean {
  const file = node.getSourceFile();
  if (!libraryFiles.has(file)) {
    const manifest = file.fileName.replace(/^(.*)\/(?:dist|src)\/.*$/, "$1/package.json");
    const isOurs =
      manifest !== file.fileName && isFile(manifest) && NAMED_TYPEFRAME.test(readFileSync(manifest, "utf8"));
    libraryFiles.set(file, isOurs);
  }
  return libraryFiles.get(file)!;
}

const NAMED_TYPEFRAME = /"name"\s*:\s*"typeframe"/;

export function isDeclaredByTypeframe(symbol: ts.Symbol | undefined): boolean {
  return symbol?.declarations?.some(isInTypeframe) ?? false;
}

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
export function apiName(checker: ts.TypeChecker, node: ts.Node): string | undefined {
  if (!ts.isCallExpression(node)) return undefined;
  const declaration = signaturesOf(checker, node.expression)[0]?.declaration;
  if (declaration === undefined || !isInTypeframe(declaration)) return undefined;
  const named = ts.findAncestor(declaration, (ancestor) => "name" in ancestor && ancestor.name !== undefined);
  const name = (named as ts.NamedDeclaration | undefined)?.name?.getText();
  return name && (NAME_OF_TYPE.get(name) ?? name);
}

export function signaturesOf(checker: ts.TypeChecker, node: ts.Node): readonly ts.Signature[] {
  return checker.getTypeAtLocation(node).getNonNullableType().getCallSignatures();
}

/** The `x` of `x.method(...)`. */
export function receiverOf({ expression }: ts.CallExpression | ts.NewExpression): ts.Expression | undefined {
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
export function columnsOf(checker: ts.TypeChecker, node: ts.Node): ts.Type | undefined {
  const type = checker.getApparentType(checker.getTypeAtLocation(node).getNonNullableType());
  const dtypes = type.getProperty("dtypes");
  if (isDeclaredByTypeframe(dtypes)) return checker.getApparentType(checker.getTypeOfSymbol(dtypes!));
  const index = isDeclaredByTypeframe(type.symbol) ? COLUMNS_ARGUMENT.get(type.symbol.name) : undefined;
  if (index === undefined) return undefined;
  return checker.getApparentType(checker.getTypeArguments(type as ts.TypeReference)[index]);
}

/** The names of the columns, unless they are known only at run time. */
export function namesIn(columns: ts.Type | undefined): string[] | undefined {
  if (columns === undefined || columns.getStringIndexType() !== undefined) return undefined;
  return columns.getProperties().map((property) => property.name);
}

import type ts from "typescript";
import type { Code } from "../code.js";
import { keyOf, nodesIn, symbolOf } from "../syntax.js";

/** Every part of some types, through the project's own aliases. */
export function* partsOfTypes(code: Code, roots: readonly ts.Node[]): Generator<ts.Node> {
  const { ts } = code;
  const types = new Set(roots);
  for (const type of types) {
    for (const node of nodesIn(type)) {
      yield node;
      const alias = ts.isTypeReferenceNode(node) ? symbolOf(code, node.typeName) : undefined;
      const [named] = code.isDeclaredByTypeframe(alias) ? [] : (alias?.declarations ?? []);
      if (named !== undefined && ts.isTypeAliasDeclaration(named)) types.add(named.type);
    }
  }
}

/** The `x` of each `typeof x` in some types, as in `Row<typeof Weather>`. */
export function valuesBehind(code: Code, types: readonly ts.Node[]): ts.Node[] {
  const { ts } = code;
  return [...partsOfTypes(code, types)]
    .filter(ts.isTypeQueryNode)
    .map(({ exprName }) => (ts.isIdentifier(exprName) ? exprName : exprName.left));
}

/** The type that is written for a variable or a parameter, or for the property that `props.row` or `{ row }` reads. */
export function annotationsOf(code: Code, node: ts.Node): ts.TypeNode[] {
  const { ts, checker } = code;
  if (ts.isParameter(node) || ts.isVariableDeclaration(node) || ts.isAssertionExpression(node))
    return node.type ? [node.type] : [];
  let property: ts.Symbol | undefined;
  if (ts.isPropertyAccessExpression(node)) property = symbolOf(code, node.name);
  else if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent)) {
    const key = keyOf(code, node.propertyName ?? node.name);
    property = key === undefined ? undefined : checker.getTypeAtLocation(node.parent).getProperty(key);
  }
  const declarations = code.isDeclaredByTypeframe(property) ? [] : (property?.declarations ?? []);
  return declarations.flatMap((declaration) =>
    ts.isPropertySignature(declaration) || ts.isPropertyDeclaration(declaration)
      ? (declaration.type ?? [])
      : [],
  );
}

/** Where an interface, a class or a type literal declares a property of `type`, unless typeframe does. */
export function declaredNames(code: Code, type: ts.Type | undefined, name: string): ts.Node[] {
  const { ts } = code;
  return (type?.getProperty(name)?.declarations ?? []).flatMap((declaration) =>
    (ts.isPropertySignature(declaration) || ts.isPropertyDeclaration(declaration)) &&
    !code.isInTypeframe(declaration)
      ? declaration.name
      : [],
  );
}

/** What is in a promise or an array, or else the type itself. */
export function itemOf({ checker }: Code, type: ts.Type): ts.Type {
  const awaited = (checker.getAwaitedType(type) ?? type).getNonNullableType();
  return (checker.isArrayLikeType(awaited) && awaited.getNumberIndexType()) || awaited;
}

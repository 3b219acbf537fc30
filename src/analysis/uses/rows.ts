import type ts from "typescript";
import type { Code } from "../code.js";
import { keyOf } from "../syntax.js";
import type { Flow } from "./flow.js";
import type { Mentions, Reading } from "./mentions.js";
import { reachable, type Site } from "./site.js";

export const GIVING_ROWS = ["toRows", "toColumns", "toJSON", "iterRows", "row"];

type PropertyRead = ts.PropertyAccessExpression | ts.ElementAccessExpression | ts.BindingElement;

/** Whether `node` is like `row.wind` or `{ wind } = row`, or like `row[name]` where the name may be that. */
export function mayReadProperty(code: Code, node: ts.Node, name: string): boolean {
  const { ts, checker } = code;
  if (ts.isPropertyAccessExpression(node)) return node.name.text === name;
  if (ts.isElementAccessExpression(node)) {
    const key = checker.getTypeAtLocation(node.argumentExpression);
    return checker.isTypeAssignableTo(
      checker.getStringLiteralType(name),
      checker.getBaseConstraintOfType(key) ?? key,
    );
  }
  if (!ts.isBindingElement(node) || !ts.isObjectBindingPattern(node.parent)) return false;
  return keyOf(code, node.propertyName ?? node.name) === name;
}

/** For a site that `mayReadProperty` accepts, the rows in which it looks the column up. */
export function readingsOfRow(flow: Flow, mentions: Mentions, site: Site, column: string): Reading[] {
  const { code } = flow;
  const { ts } = code;
  const [node, stack] = [site.node as PropertyRead, site.stack];
  const found = ts.isElementAccessExpression(node)
    ? mentions.in([stack.at(node.argumentExpression)], "name")
    : mentions.ofKey(stack.at(ts.isBindingElement(node) ? (node.propertyName ?? node.name) : node.name));
  if (found.length === 0) return [];
  // A pattern has the type, and its declaration has the value.
  const [typed, value] = ts.isBindingElement(node)
    ? [node.parent, node.parent.parent]
    : [node.expression, node.expression];
  if (isStructOfRow(code, value)) return [];
  const rows = isRowType(code, code.checker.getTypeAtLocation(typed), column)
    ? [stack.at(value)]
    : rowsBehind(flow, stack.at(value), column);
  return rows.map((row) => [row, found]);
}

/** typeframe's rows are mapped types, and so are `Pick` and `Readonly` of them. */
export function isRowType(code: Code, optional: ts.Type, column: string): boolean {
  const { ts } = code;
  const type = optional.getNonNullableType();
  const isMapped = type.getSymbol()?.declarations?.some(ts.isMappedTypeNode) ?? false;
  return isMapped && (code.isDeclaredByTypeframe(type.symbol) || type.getProperty(column) !== undefined);
}

/** Whether `node` is like `row.place`, whose properties are the fields of a struct and no columns. */
function isStructOfRow(code: Code, node: ts.Node): boolean {
  if (!code.ts.isPropertyAccessExpression(node)) return false;
  const owner = code.checker.getTypeAtLocation(node.expression).getNonNullableType().getSymbol();
  return code.isDeclaredByTypeframe(owner) && owner!.declarations!.some(code.ts.isMappedTypeNode);
}

/** The calls of `toRows` and its like that give the column to an object of the project's own type, or to a copy. */
export function rowsBehind(flow: Flow, object: Site, column: string): Site[] {
  return copiedBy(flow, object, column).filter(({ node }) =>
    GIVING_ROWS.includes(flow.index.apiCalls.get(node) ?? ""),
  );
}

/** Where an object comes from in the end, and what it copies the column from, as `{ ...row }` does. */
export function copiedBy(flow: Flow, object: Site, column: string): Site[] {
  const { ts } = flow.code;
  const spreadInto = (site: Site): Site[] => {
    const { node, stack } = site;
    if (!ts.isObjectLiteralExpression(node) || flow.members(site, column).length > 0) return [];
    return node.properties
      .filter(ts.isSpreadAssignment)
      .flatMap(({ expression }) => flow.origins(stack.at(expression)));
  };
  return [...reachable(flow.origins(object), spreadInto)];
}

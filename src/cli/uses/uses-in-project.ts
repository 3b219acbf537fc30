import { ts } from "ts-morph";
import { isDeclaredByTypeframe, receiverOf } from "../source/api.js";
import { hasBody, keyOf, literalOf, nodesIn } from "../source/syntax.js";
import { type Flow, sitesOf } from "./flow.js";
import { Lineage, type Subject } from "./lineage.js";
import { type Mention, mentionAt, Mentions } from "./mentions.js";
import { CallStack, type Site } from "./site.js";

/** Code that names a column, and the frame, schema or row in which that name is looked up. */
type Reading = readonly [holder: ts.Node | undefined, mentions: readonly Mention[]];

/** Everywhere that one project uses the subject's column. */
export function usesInProject(flow: Flow, subject: Subject): Mention[] {
  const { apiCalls, files } = flow.index;
  const mentions = new Mentions(flow, subject.column);
  const lineage = new Lineage(flow, mentions, subject);
  const top = new CallStack();
  const uses: Mention[] = [];
  for (const node of files.flatMap((file) => [...nodesIn(file)])) {
    const isCall = apiCalls.has(node);
    const rowReadings = isCall ? [] : readingsOfRow(flow, node, subject.column);
    if (!isCall && rowReadings.length === 0) continue;
    for (const stack of stacksAround(flow, node, top)) {
      const readings = isCall ? readingsOfCall(flow, mentions, stack.at(node), subject.column) : rowReadings;
      for (const [holder, found] of readings) {
        if (holder !== undefined && found.length > 0 && lineage.carries(stack.at(holder)))
          uses.push(...found);
      }
    }
  }
  // A free expression that no frame is seen to take could be meant for any.
  const loose = [...apiCalls].filter(
    ([node, name]) => (name === "col" || name === "expr") && !mentions.visited.has(node),
  );
  return [
    ...uses,
    ...mentions.in(
      loose.map(([node]) => top.at(node)),
      "literal",
    ),
  ];
}

/** Code in a helper is judged once for each call, so that one call's names are not matched with another's frame. */
function stacksAround({ index }: Flow, node: ts.Node, top: CallStack): CallStack[] {
  const helper = ts.findAncestor(
    node,
    (ancestor) => hasBody(ancestor) && !ts.isCallExpression(ancestor.parent),
  );
  return (helper && index.callers.get(helper))?.map((call) => top.enter(call)) ?? [top];
}

function readingsOfCall(flow: Flow, mentions: Mentions, site: Site, column: string): Reading[] {
  const call = site.node as ts.CallExpression;
  const receiver = receiverOf(call);
  const args = sitesOf(call.arguments, site.stack);
  const keyed = (...keys: string[]): Site[] => args.flatMap((arg) => flow.members(arg, ...keys));
  const inOptions = (...keys: string[]): Mention[] => mentions.in(keyed(...keys), "name");
  switch (flow.index.apiCalls.get(call)) {
    case "select":
    case "withColumns":
    case "filter":
    case "sort":
    case "groupBy":
    case "agg":
      return [[receiver, mentions.in(args, "input")]];
    case "drop":
    case "dropNulls":
    case "unnest":
    case "unique":
      return [[receiver, [...mentions.in(args, "name"), ...inOptions("subset")]]];
    case "pivot":
    case "unpivot":
      return [[receiver, inOptions("on", "index", "values")]];
    case "rename":
      return [[receiver, keyed(column).map(({ node }) => mentionAt(node))]];
    case "join":
      return [
        [receiver, inOptions("on", "leftOn")],
        [call.arguments[0], inOptions("on", "rightOn")],
      ];
    case "compile":
      return [[call.arguments[0], mentions.in(args.slice(1), "input")]];
    case "bound col":
    case "bound expr":
      return [[call.expression, mentions.in([site], "literal")]];
    default:
      return [];
  }
}

/** `row.wind`, `row["wind"]` and `{ wind } = row`, on what `toRows` or `toColumns` gave. */
function readingsOfRow({ index: { checker } }: Flow, node: ts.Node, column: string): Reading[] {
  let read: [row: ts.Node, key: ts.Node, name: string | undefined];
  if (ts.isPropertyAccessExpression(node)) read = [node.expression, node.name, node.name.text];
  else if (ts.isElementAccessExpression(node)) {
    read = [node.expression, node.argumentExpression, literalOf(checker, node.argumentExpression)];
  } else if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent)) {
    read = [node.parent.parent, node, keyOf(checker, node.propertyName ?? node.name)];
  } else return [];
  const [row, key, name] = read;
  if (name !== column) return [];
  const { symbol } = checker.getTypeAtLocation(row).getNonNullableType();
  const isRow = isDeclaredByTypeframe(symbol) && symbol.declarations!.some(ts.isMappedTypeNode);
  return isRow ? [[row, [mentionAt(key)]]] : [];
}
